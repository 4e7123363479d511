#include "core/base/numbers.h"

#include <fmt/format.h>

#include <cassert>
#include <charconv>
#include <cmath>

namespace lambdascope {

std::optional<double> parseNumber(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-")) {
        text.remove_prefix(1);
    }
    double value = 0;
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, value);
    if (error != std::errc() || stop != end || !std::isfinite(value)) {
        return std::nullopt;
    }
    return value;
}

std::string formatNumber(double value, int digits) {
    if (value == 0) {
        return "0";
    }
    std::string text = fmt::format("{:.{}g}", value, digits);
    const std::size_t mark = text.find('e');
    if (mark == std::string::npos) {
        return text;
    }
    const int exponent = std::stoi(text.substr(mark + 1));
    if (exponent > 0 && exponent < 5) {
        return fmt::format("{:.0f}", parseNumber(text).value_or(value));
    }
    return fmt::format("{}e{}", text.substr(0, mark), exponent);
}

double roundedToDigits(double value, int digits) {
    return parseNumber(formatNumber(value, digits)).value_or(value);
}

std::vector<double> logSpaced(double first, double last, int count) {
    assert(first > 0 && last > 0 && count >= 1);
    std::vector<double> values{first};
    const double start = std::log10(first);
    const double span = std::log10(last) - start;
    for (int i = 1; i < count - 1; ++i) {
        values.push_back(std::pow(10.0, start + span * i / (count - 1)));
    }
    if (count > 1) {
        values.push_back(last);
    }
    return values;
}

} // namespace lambdascope
