#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lambdascope {

/// Reads all of `text` as a finite number, whatever the locale. A leading `+` is allowed.
std::optional<double> parseNumber(std::string_view text);

/// A number for people, to so many significant digits: 0.25, 1200, 3.5e-7.
std::string formatNumber(double value, int digits = 4);

/// The number that formatNumber shows, so that what is shown can be the very number in use.
double roundedToDigits(double value, int digits);

/// `count` values from `first` to `last` in equal ratios. Powers of ten among them are exact.
std::vector<double> logSpaced(double first, double last, int count);

} // namespace lambdascope
