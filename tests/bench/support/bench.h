#pragma once

#include "core/solver/linalg/row_matrix.h"

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace lambdascope::bench {

/// The wall-clock seconds of one call.
double secondsOf(const std::function<void()>& work);

/// The shortest of so many calls, which is the one least disturbed by the rest of the machine.
double bestSeconds(int repeats, const std::function<void()>& work);

/// The value that a `share` of the samples do not exceed.
double percentile(std::vector<double> samples, double share);

/// The peak resident memory of this process. getrusage would count the one that started it.
std::int64_t peakBytes();

/// The size of a matrix as plain dense or compressed rows, which the memory allowance is based on.
std::int64_t matrixBytes(const RowMatrix& matrix);

/// Three digits and a unit, such as "81.4 ns" or "1.15 s".
std::string formatSeconds(double seconds);

enum class Goal { AtLeast, AtMost };

/// Prints a line such as "a1a, against Ipopt: 12.30x (target: at least 5x, met)".
void printRatio(std::string_view label, double ratio, Goal goal, double target);

/// A path inside ../shared/data, the real data sets that the project may not carry.
std::filesystem::path dataPath(const std::string& relative);

} // namespace lambdascope::bench
