#pragma once

#include "core/methods/options.h"

// What the files of the methods share to describe their options and to read them.

namespace lambdascope {

/// The range of an option that need only be positive.
inline constexpr double tinyOption = 1e-30;
inline constexpr double hugeOption = 1e30;

/// The objective's constants, with L = 1 standing in where f is linear and any step is safe.
Curvature curvatureOf(const Problem& problem);

/// n + m.
double termTotal(const Problem& problem);

OptionInfo positiveOption(std::string key, std::string symbol, std::string help,
                          std::string defaultText, std::function<double(const Problem&)> value);

OptionInfo countOption(std::string key, std::string symbol, std::string help,
                       std::string defaultText, std::function<double(const Problem&)> value);

/// The first choice is the default.
OptionInfo choiceOption(std::string key, std::string symbol, std::string help,
                        std::vector<std::string> choices);

/// `step`: a multiple of `unit`, so that it stays sensible when λ or the problem changes.
OptionInfo stepOption(const std::string& unit, double multiple);

/// `inner`: the steps between two full gradients, 2(n + m) with the sets and 2n without.
OptionInfo epochOption(bool withSets);

double numberOf(const MethodOptions& options, const std::string& key);
/// Zero where the method has no such option.
std::int64_t countOf(const MethodOptions& options, const std::string& key);
bool isChosen(const MethodOptions& options, const std::string& key, const std::string& choice);

} // namespace lambdascope
