#pragma once

#include "core/model/problem.h"

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace lambdascope {

/// A number, or one of an option's choices.
using OptionValue = std::variant<double, std::string>;

/// Values by their option's key. One that is left out takes its default.
using MethodOptions = std::map<std::string, OptionValue>;

/// The key of the fixed λ, in the methods that have one.
inline constexpr const char* lambdaKey = "lambda";
/// The key of the way to compute Π, in the projected methods: "active-set" or "dykstra".
inline constexpr const char* projectionKey = "projection";

enum class OptionKind { Number, WholeNumber, Choice };

/// One editable option, described so that a form or a help page can be made from it.
struct OptionInfo {
    std::string key;         ///< On the command line and in files, such as "lambda".
    std::string symbol;      ///< Its short name in a form or a legend, such as "λ".
    std::string help;        ///< One sentence.
    std::string defaultText; ///< The default for any problem, such as "100L".
    OptionKind kind = OptionKind::Number;
    double least = 0; ///< The range of a number, ends included.
    double most = 0;
    std::vector<std::string> choices = {};
    /// The default for one problem. Absent where no value stands for it; `defaultText` then tells
    /// what happens. It is quick once the objective's curvature() has been called.
    std::function<std::optional<OptionValue>(const Problem&)> defaultFor = {};

    bool accepts(const OptionValue& value) const;
    /// What it accepts, in words: "a number from 0 to 1".
    std::string acceptedText() const;
};

/// A value for people: a number to four digits, or the choice itself.
std::string formatOption(const OptionValue& value);

} // namespace lambdascope
