#pragma once

#include <lambdascope/vector.h>

#include <nlohmann/json.hpp>

#include <optional>
#include <string>
#include <string_view>

namespace lambdascope {

/// Keys keep the order in which they were written.
using Json = nlohmann::ordered_json;

Json toJson(const Vector& vector);
Json toJson(std::optional<double> value);

enum class JsonDigits {
    Seventeen, ///< What scripts are promised.
    Shortest,  ///< The fewest that read back to the same number, for files that people edit.
};

/// Indented JSON with each array of numbers on one line. A number that is not finite is `null`.
std::string formatJson(const Json& json, JsonDigits digits = JsonDigits::Seventeen);

/// Parses the UTF-8 text of `file`. Throws InputError with the line of the fault.
Json parseJson(std::string_view text, const std::string& file);

/// Throws InputError unless `json` says that it is a `format` file no newer than `newestVersion`.
void requireFormat(const Json& json, std::string_view format, int newestVersion,
                   const std::string& file);

} // namespace lambdascope
