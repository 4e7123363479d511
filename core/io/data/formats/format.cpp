#include "core/io/data/formats/format.h"

#include "core/io/text/words.h"

namespace lambdascope {

std::vector<NamedValue<const Format*>> formatNames() {
#define LAMBDASCOPE_NAME_FORMAT(format) {(format).name, &(format)},
    return {LAMBDASCOPE_FORMATS(LAMBDASCOPE_NAME_FORMAT)};
#undef LAMBDASCOPE_NAME_FORMAT
}

const Format& detectFormat(const Reading& reading) {
    for (const auto& [name, format] : formatNames()) {
        if (format->sniff(reading)) {
            return *format;
        }
    }
    throw InputError(reading.file(), 1, "the file is in no format that can be read");
}

std::vector<std::string> openingLines(const Reading& reading) {
    LineReader lines = reading.firstLines();
    std::vector<std::string> first;
    while (first.size() < 50) {
        const std::optional<std::string_view> line = lines.next();
        if (!line) {
            break;
        }
        const std::string_view text = trimmed(*line);
        if (!text.empty() && lines.line() > reading.options.skipLines.value_or(0)) {
            first.emplace_back(text.substr(0, 1000));
        }
    }
    if (first.empty()) {
        throw InputError(reading.file(), 1, "the file is empty");
    }
    const std::string start = lowerCase(first.front());
    if (start.starts_with("<!doctype") || start.starts_with("<html") ||
        start.starts_with("<?xml")) {
        throw InputError(reading.file(), 1,
                         "this is a web page or XML, not data; save the data as CSV");
    }
    if (start == "{" || start == "[" || start.starts_with("{\"") || start.starts_with("[{")) {
        throw InputError(reading.file(), 1, "this is JSON, not a table or LIBSVM data");
    }
    return first;
}

} // namespace lambdascope
