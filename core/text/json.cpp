#include "core/text/json.h"

#include "core/base/error.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace lambdascope {
namespace {

/// Far deeper than any of our formats, and shallow enough for recursive readers.
constexpr int maxJsonDepth = 100;

void appendJsonScalar(std::string& text, const Json& json, JsonDigits digits) {
    if (!json.is_number_float()) {
        text += json.dump(-1, ' ', false, Json::error_handler_t::replace);
    } else if (const auto value = json.get<double>(); !std::isfinite(value)) {
        text += "null";
    } else if (digits == JsonDigits::Seventeen) {
        text += fmt::format("{:.17g}", value);
    } else {
        text += fmt::format("{}", value);
    }
}

void appendJson(std::string& text, const Json& json, JsonDigits digits, std::size_t depth) {
    if (json.is_primitive()) {
        appendJsonScalar(text, json, digits);
        return;
    }
    const bool oneLine =
        json.empty() || (json.is_array() && std::ranges::all_of(json, &Json::is_primitive));
    const std::string lineBreak = oneLine ? "" : '\n' + std::string(2 * depth, ' ');
    const std::string itemBreak = oneLine ? "" : lineBreak + "  ";

    text += json.is_array() ? '[' : '{';
    for (auto item = json.begin(); item != json.end(); ++item) {
        if (item != json.begin()) {
            text += oneLine ? ", " : ",";
        }
        text += itemBreak;
        if (json.is_object()) {
            appendJsonScalar(text, item.key(), digits);
            text += ": ";
        }
        appendJson(text, item.value(), digits, depth + 1);
    }
    text += lineBreak;
    text += json.is_array() ? ']' : '}';
}

/// The library's message without its error code and position.
std::string jsonFault(std::string_view message) {
    for (const std::string_view prefixEnd : {"] ", ": ", " - "}) {
        if (const std::size_t at = message.find(prefixEnd); at != std::string_view::npos) {
            message.remove_prefix(at + prefixEnd.size());
        }
    }
    return fmt::format("not valid JSON: {}", message.substr(0, message.find("; last read")));
}

/// The library's own callback could do this, but it takes quadratic time on a list of objects.
void requireShallowJson(std::string_view text, const std::string& file) {
    int depth = 0;
    bool inString = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char c = text[i];
        if (inString || c == '"') {
            i += c == '\\' ? 1 : 0;
            inString = inString != (c == '"');
        } else if (c == ']' || c == '}') {
            --depth;
        } else if ((c == '[' || c == '{') && ++depth > maxJsonDepth) {
            throw InputError(file, fmt::format("nested more than {} deep", maxJsonDepth));
        }
    }
}

} // namespace

Json toJson(const Vector& vector) {
    return std::vector<double>(vector.begin(), vector.end());
}

Json toJson(std::optional<double> value) {
    return value ? Json(*value) : Json(nullptr);
}

std::string formatJson(const Json& json, JsonDigits digits) {
    std::string text;
    appendJson(text, json, digits, 0);
    return text + '\n';
}

Json parseJson(std::string_view text, const std::string& file) {
    requireShallowJson(text, file);
    try {
        return Json::parse(text);
    } catch (const Json::parse_error& error) {
        const std::string_view read = text.substr(0, error.byte > 0 ? error.byte - 1 : 0);
        throw InputError(file, 1 + std::ranges::count(read, '\n'), jsonFault(error.what()));
    } catch (const Json::exception& error) {
        throw InputError(file, jsonFault(error.what()));
    }
}

void requireFormat(const Json& json, std::string_view format, int newestVersion,
                   const std::string& file) {
    if (!json.is_object() || json.value("format", Json()) != std::string(format)) {
        throw InputError(file, fmt::format(R"(this is not a file with "format": "{}")", format));
    }
    const Json version = json.value("version", Json());
    if (!version.is_number() || version < 1) {
        throw InputError(file, R"("version" must be a whole number from 1)");
    }
    if (version > newestVersion) {
        throw InputError(file, fmt::format("this is version {} of {}, from a newer Lambdascope; "
                                           "this one reads up to version {}, so update it",
                                           version.dump(), format, newestVersion));
    }
}

} // namespace lambdascope
