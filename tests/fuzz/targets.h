#pragma once

#include <string_view>
#include <vector>

namespace lambdascope::fuzz {

/// Gives any bytes to one parser. It returns whether they were accepted, and throws only if the
/// parser broke a promise: by a fault that is not an InputError, or by an unsound result.
struct Target {
    std::string_view name; ///< Also the folder of its seeds in corpus/.
    bool (*run)(std::string_view bytes);
};

const std::vector<Target>& targets();

} // namespace lambdascope::fuzz
