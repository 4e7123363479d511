#pragma once

#include "core/solver/model/problem.h"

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
/// The key of the step, a multiple of the method's natural unit.
inline constexpr const char* stepKey = "step";
/// The key of the rule for drawing sets, in the methods that have a choice.
inline constexpr const char* samplingKey = "sampling";
/// The key of the way to compute Π, in the projected methods: "active-set" or "dykstra".
inline constexpr const char* projectionKey = "projection";

enum class OptionKind { Number, WholeNumber, Choice };

/// An option's default for one problem, if some value stands for it.
using OptionDefault = std::function<std::optional<OptionValue>(const Problem&)>;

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
    /// Where it gives none, `defaultText` tells what happens. It is quick once the objective's
    /// curvature() has been called.
    OptionDefault defaultFor = {};
    /// The default under a working set, where that differs.
    OptionDefault workingSetDefault = {};

    bool accepts(const OptionValue& value) const;
    /// What it accepts, in words: "a number from 0 to 1".
    std::string acceptedText() const;
};

/// A value for people: a number to four digits, or the choice itself.
std::string formatOption(const OptionValue& value);

// What the methods share to describe their options and to read them.

/// The objective's constants, with L = 1 standing in where f is linear and any step is safe.
Curvature curvatureOf(const Problem& problem);

/// n + m.
double termTotal(const Problem& problem);

OptionInfo positiveOption(std::string key, std::string symbol, std::string help,
                          std::string defaultText, OptionDefault value);

OptionInfo countOption(std::string key, std::string symbol, std::string help,
                       std::string defaultText, OptionDefault value);

/// The first choice is the default.
OptionInfo choiceOption(std::string key, std::string symbol, std::string help,
                        std::vector<std::string> choices);

/// `step`: a multiple of `unit`, so that it stays sensible when λ or the problem changes.
OptionInfo stepOption(const std::string& unit, double multiple);

/// The same, where the multiple depends on the problem.
OptionInfo stepOption(const std::string& unit, std::string defaultText, OptionDefault multiple);

/// `sampling`, uniform by default.
OptionInfo samplingOption();
/// The same, but by default a working set where the sets far outnumber the features, unless they
/// are many and sparse. Then most of them bind, and it is `forSparseSets`.
OptionInfo samplingOption(const std::string& forSparseSets);

/// The option, with another default under a working set.
OptionInfo withWorkingSetDefault(OptionInfo option, const std::string& text, OptionDefault value);

/// 2(n + 10d), which stands in for 2(n + m) as a working set seldom has more than 10d members.
double workingSetEpoch(const Problem& problem);

/// c: see RowObjective::leastCurvature. Absent for other f.
std::optional<double> leastCurvature(const Problem& problem);

/// `inner`: the steps between two full gradients, 2(n + m) with the sets and 2n without.
OptionInfo epochOption(bool withSets);

double numberOf(const MethodOptions& options, const std::string& key);
double numberOr(const MethodOptions& options, const std::string& key, double fallback);
/// Zero where the method has no such option.
std::int64_t countOf(const MethodOptions& options, const std::string& key);
bool isChosen(const MethodOptions& options, const std::string& key, const std::string& choice);

} // namespace lambdascope
