// Time a pass and peak memory at ten times the rows and at ten times the constraints. Each size is
// a process of its own, which reads a LIBSVM file, draws its constraints and runs penalty-svrg.

#include "core/base/random.h"
#include "core/io/problem/problem_spec.h"
#include "core/race/race.h"
#include "tests/bench/support/bench.h"

#include <fmt/core.h>
#include <fmt/os.h>

#include <cstdio>
#include <fstream>
#include <sys/wait.h>
#include <unistd.h>

namespace lambdascope {
namespace {

constexpr Index features = 120;
constexpr Index entriesInARow = 15;
constexpr double megabyte = 1e6;

struct Cost {
    double passSeconds = 0;
    double peakBytes = 0;
    double problemBytes = 0; ///< Of the data and the constraints, as they are stored.
};

/// Rows like a1a's: one indicator from each of 15 groups.
void writeRows(const std::filesystem::path& path, Index rows) {
    Random random(1);
    auto file = fmt::output_file(path.string());
    for (Index i = 0; i < rows; ++i) {
        file.print("{}", random.uniform() < 0.3 ? 1 : -1);
        for (Index group = 0; group < entriesInARow; ++group) {
            constexpr Index width = features / entriesInARow;
            file.print(" {}:1", 1 + group * width + random.index(width));
        }
        file.print("\n");
    }
}

double storedBytes(const RowMatrix& matrix) {
    const Index entryBytes = matrix.isDense() ? 8 : 12;
    return static_cast<double>(entryBytes * matrix.storedEntries() + 8 * matrix.rows());
}

double peakResidentBytes() {
    std::ifstream status("/proc/self/status");
    std::string word;
    while (status >> word && word != "VmHWM:") {
    }
    double kilobytes = 0;
    status >> kilobytes;
    return 1024 * kilobytes;
}

Cost measureHere(const std::filesystem::path& path, Index m) {
    ProblemSpec spec;
    spec.data.source = path.string();
    spec.random = {.count = m, .equalityShare = 0};
    const DataProblem problem = buildProblem(spec, loadData(spec.data));
    runRace(problem.general(), std::nullopt,
            {.entries = {{"penalty-svrg"}}, .budget = {BudgetUnit::Passes, 1}});

    const auto method = makeMethod({"penalty-svrg"}, {problem.general()});
    const Index epoch = 2 * (problem.objective->termCount() + m);
    const int epochs = epoch < 100'000 ? 40 : 5;
    const double seconds = bench::bestSeconds(epochs, [&] { method->advance(epoch); });
    return {.passSeconds = seconds * epochs / method->passes(),
            .peakBytes = peakResidentBytes(),
            .problemBytes = storedBytes(problem.objective->data().features) +
                            storedBytes(problem.constraints->linear.normals)};
}

Cost measureInChild(const std::filesystem::path& path, Index m) {
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) {
        throw std::runtime_error("cannot make a pipe");
    }
    Cost cost;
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

Cost measureSize(Index n, Index m) {
    const auto path =
        std::filesystem::temp_directory_path() / fmt::format("lambdascope-rows-{}", getpid());
    writeRows(path, n);
    std::fflush(stdout);
    const Cost cost = measureInChild(path, m);
    std::filesystem::remove(path);
    fmt::print("n = {}, m = {}: {} a pass, peak {:.0f} MB for {:.0f} MB of data and constraints\n",
               n, m, bench::formatSeconds(cost.passSeconds), cost.peakBytes / megabyte,
               cost.problemBytes / megabyte);
    return cost;
}

void compareSizes(const std::string& what, const Cost& small, const Cost& large) {
    using bench::Goal;
    bench::printRatio("  ten times the " + what + ", time a pass",
                      large.passSeconds / small.passSeconds, Goal::AtMost, 12);
    bench::printRatio("  ten times the " + what + ", peak memory",
                      large.peakBytes / small.peakBytes, Goal::AtMost, 12);
    bench::printRatio("  peak memory over twice the problem plus 150 MB",
                      large.peakBytes / (2 * large.problemBytes + 150 * megabyte), Goal::AtMost, 1);
}

} // namespace
} // namespace lambdascope

int main() {
    using namespace lambdascope;
    fmt::print(
        "penalty-svrg on synthetic sparse rows (d = {}) with dense inequalities; the best of "
        "several epochs.\n",
        features);
    Cost smaller = measureSize(10'000, 100);
    for (const Index n : {100'000, 1'000'000}) {
        const Cost larger = measureSize(n, 100);
        compareSizes("rows", std::exchange(smaller, larger), larger);
    }
    smaller = measureSize(10'000, 30'000);
    compareSizes("constraints", smaller, measureSize(10'000, 300'000));
    return 0;
}
