#include "tests/bench/support/bench.h"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <fstream>
#include <limits>

namespace lambdascope::bench {

double secondsOf(const std::function<void()>& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

double bestSeconds(int repeats, const std::function<void()>& work) {
    double best = std::numeric_limits<double>::infinity();
    for (int repeat = 0; repeat < repeats; ++repeat) {
        best = std::min(best, secondsOf(work));
    }
    return best;
}

double percentile(std::vector<double> samples, double share) {
    std::ranges::sort(samples);
    const double rank = std::ceil(share * static_cast<double>(samples.size()));
    return samples.at(static_cast<std::size_t>(std::max(rank, 1.0)) - 1);
}

std::int64_t peakBytes() {
    std::ifstream status("/proc/self/status");
    std::string word;
    while (status >> word && word != "VmHWM:") {
    }
    std::int64_t kibibytes = 0;
    status >> kibibytes;
    return 1024 * kibibytes;
}

std::int64_t matrixBytes(const RowMatrix& matrix) {
    return matrix.isDense() ? 8 * matrix.storedEntries()
                            : 12 * matrix.storedEntries() + 8 * matrix.rows();
}

std::string formatSeconds(double seconds) {
    double value = seconds * 1e9;
    for (const char* unit : {"ns", "µs", "ms"}) {
        if (value < 999.5) {
            return fmt::format("{:.3g} {}", value, unit);
        }
        value /= 1000;
    }
    return fmt::format("{:.3g} s", value);
}

void printRatio(std::string_view label, double ratio, Goal goal, double target) {
    const bool met = goal == Goal::AtLeast ? ratio >= target : ratio <= target;
    fmt::print("{}: {:.2f}x (target: {} {:g}x, {})\n", label, ratio,
               goal == Goal::AtLeast ? "at least" : "at most", target, met ? "met" : "MISSED");
    std::fflush(stdout);
}

std::filesystem::path dataPath(const std::string& relative) {
    return std::filesystem::path(LAMBDASCOPE_SOURCE_DIR).parent_path() / "shared/data" / relative;
}

} // namespace lambdascope::bench
