// Time a pass and peak memory at ten times the rows and at ten times the constraints. Each size is
// a process of its own, which reads a LIBSVM file, draws its constraints and runs penalty-svrg.

#include "core/base/random.h"
#include "core/data/problem/problem_spec.h"
#include "core/solver/race/race.h"
#include "tests/bench/support/bench.h"

#include <fmt/format.h>
#include <fmt/os.h>

#include <cstdio>
#include <sys/wait.h>
#include <unistd.h>

namespace lambdascope {
namespace {

constexpr Index features = 120;
constexpr Index entriesInARow = 15;
constexpr int rounds = 5;
constexpr double megabyte = 1e6;

enum class Values { Indicators, Reals };

struct Size {
    Index n = 0;
    Index m = 0;
};

struct Cost {
    double passSeconds = std::numeric_limits<double>::infinity();
    double peakBytes = 0;
    double problemBytes = 0; ///< Of the data and the constraints.
};

std::filesystem::path rowsFile(Index n) {
    return std::filesystem::temp_directory_path() /
           fmt::format("lambdascope-rows-{}-{}", n, getpid());
}

/// Rows like a1a's: one entry from each of 15 groups.
void writeRows(Index n, Values values) {
    Random random(1);
    auto file = fmt::output_file(rowsFile(n).string());
    for (Index i = 0; i < n; ++i) {
        file.print("{}", random.uniform() < 0.3 ? 1 : -1);
        for (Index group = 0; group < entriesInARow; ++group) {
            constexpr Index width = features / entriesInARow;
            const Index feature = 1 + group * width + random.index(width);
            const double value = values == Values::Reals ? random.uniform(0.5, 1.5) : 1;
            file.print(" {}:{:.3g}", feature, value);
        }
        file.print("\n");
    }
}

Cost measureHere(const std::filesystem::path& path, Index m) {
    ProblemSpec spec;
    spec.data.source = path.string();
    spec.random = {.count = m, .equalityShare = 0};
    const DataProblem problem = buildProblem(spec, loadData(spec.data));
    runRace(problem.general(), std::nullopt,
            {.entries = {{"penalty-svrg"}}, .budget = {BudgetUnit::Passes, 1}});

    // Every size is timed over whole epochs and about as many steps. The best of shorter timings
    // would catch quiet moments of the machine that a long one cannot.
    constexpr Index stepsTimed = 2'000'000;
    constexpr int timings = 3;
    const Index epoch = 2 * (problem.objective->termCount() + m);
    const Index steps = (stepsTimed + epoch - 1) / epoch * epoch;
    const auto method = makeMethod({"penalty-svrg"}, {problem.general()});
    const double seconds = bench::bestSeconds(timings, [&] { method->advance(steps); });
    const std::int64_t bytes = bench::matrixBytes(problem.objective->data().features) +
                               bench::matrixBytes(problem.constraints->linear.normals);
    return {.passSeconds = seconds * timings / method->passes(),
            .peakBytes = static_cast<double>(bench::peakBytes()),
            .problemBytes = static_cast<double>(bytes)};
}

Cost measureInChild(const std::filesystem::path& path, Index m) {
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) {
        throw std::runtime_error("cannot make a pipe");
    }
    Cost cost;
    std::fflush(stdout);
    const pid_t child = fork();
    if (child == 0) {
        cost = measureHere(path, m);
        _exit(write(ends[1], &cost, sizeof cost) == sizeof cost ? 0 : 1);
    }
    close(ends[1]);
    const bool answered = read(ends[0], &cost, sizeof cost) == sizeof cost;
    close(ends[0]);
    waitpid(child, nullptr, 0);
    if (!answered) {
        throw std::runtime_error("the measuring process failed");
    }
    return cost;
}

/// The sizes take turns, so that a slow spell of the machine cannot fall on one alone.
std::vector<Cost> measureSizes(const std::vector<Size>& sizes, Values values) {
    for (const Size size : sizes) {
        writeRows(size.n, values);
    }
    std::vector<Cost> costs(sizes.size());
    for (int round = 0; round < rounds; ++round) {
        for (std::size_t k = 0; k < sizes.size(); ++k) {
            const Cost cost = measureInChild(rowsFile(sizes[k].n), sizes[k].m);
            costs[k] = {.passSeconds = std::min(costs[k].passSeconds, cost.passSeconds),
                        .peakBytes = std::max(costs[k].peakBytes, cost.peakBytes),
                        .problemBytes = cost.problemBytes};
        }
    }
    for (const Size size : sizes) {
        std::filesystem::remove(rowsFile(size.n));
    }
    return costs;
}

void compareSizes(const std::string& what, const std::vector<Size>& sizes, Values values) {
    using bench::Goal;
    fmt::print("\nTen times the {}\n", what);
    const std::vector<Cost> costs = measureSizes(sizes, values);
    for (std::size_t k = 0; k < sizes.size(); ++k) {
        const Cost& cost = costs[k];
        fmt::print("n = {}, m = {}: {} a pass, peak {:.0f} MB for {:.0f} MB of data and "
                   "constraints\n",
                   sizes[k].n, sizes[k].m, bench::formatSeconds(cost.passSeconds),
                   cost.peakBytes / megabyte, cost.problemBytes / megabyte);
        if (k == 0) {
            continue;
        }
        const Cost& tenth = costs[k - 1];
        bench::printRatio("  time a pass", cost.passSeconds / tenth.passSeconds, Goal::AtMost, 12);
        bench::printRatio("  peak memory", cost.peakBytes / tenth.peakBytes, Goal::AtMost, 12);
        bench::printRatio("  peak memory over twice the problem plus 150 MB",
                          cost.peakBytes / (2 * cost.problemBytes + 150 * megabyte), Goal::AtMost,
                          1);
    }
}

} // namespace
} // namespace lambdascope

int main() {
    using namespace lambdascope;
    fmt::print("penalty-svrg on synthetic sparse rows (d = {}) with dense inequalities; the best "
               "of {} rounds.\n",
               features, rounds);
    const std::vector<Size> moreRows{{10'000, 100}, {100'000, 100}, {1'000'000, 100}};
    compareSizes("rows, of indicators", moreRows, Values::Indicators);
    compareSizes("rows, of real values", moreRows, Values::Reals);
    compareSizes("constraints", {{10'000, 30'000}, {10'000, 300'000}}, Values::Indicators);
    return 0;
}
