#include "core/methods/options.h"

#include "core/base/numbers.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace lambdascope {

bool OptionInfo::accepts(const OptionValue& value) const {
    if (const auto* const word = std::get_if<std::string>(&value)) {
        return std::ranges::count(choices, *word) > 0;
    }
    const double number = std::get<double>(value);
    return kind != OptionKind::Choice && number >= least && number <= most &&
           (kind == OptionKind::Number || number == std::floor(number));
}

std::string OptionInfo::acceptedText() const {
    if (kind == OptionKind::Choice) {
        return fmt::format("{}", fmt::join(choices, " or "));
    }
    return fmt::format("a {}number from {} to {}", kind == OptionKind::WholeNumber ? "whole " : "",
                       formatNumber(least), formatNumber(most));
}

std::string formatOption(const OptionValue& value) {
    const auto* const word = std::get_if<std::string>(&value);
    return word != nullptr ? *word : formatNumber(std::get<double>(value));
}

} // namespace lambdascope
