#pragma once

#include <lambdascope/vector.h>

#include <optional>
#include <string>

namespace lambdascope {

constexpr Index maxFeatures = 10'000'000;
constexpr Index maxRows = 100'000'000;
constexpr Index maxTableColumns = 1'000'000;

/// The most numbers in one matrix: the data's nonzeros, n·d once dense, or m·d.
constexpr Index maxStoredNumbers = 500'000'000;

/// A format that leaves empty cells out can stand for far more than it holds, and each takes time.
constexpr Index maxImpliedCells = 2'000'000'000;

/// Why so many numbers cannot be stored, if they are past the limit or this computer's memory.
/// The count is a double, so that a product of sizes cannot overflow.
std::optional<std::string> tooManyNumbers(double count);

} // namespace lambdascope
