// usage: step_bench DATA M none|standard
// Prints the seconds of one penalty-svrg step, full gradients included. See step_bench.py.

#include "core/data/problem/problem_spec.h"
#include "core/solver/methods/registry.h"
#include "tests/bench/support/bench.h"

#include <fmt/format.h>

#include <string>
#include <vector>

int main(int argc, char** argv) {
    using namespace lambdascope;
    const std::vector<std::string> words(argv + 1, argv + argc);
    if (words.size() != 3) {
        fmt::print(stderr, "usage: step_bench DATA M none|standard\n");
        return 2;
    }
    ProblemSpec spec;
    spec.data.source = words[0];
    spec.random.count = std::stol(words[1]);
    spec.data.options.scaling = words[2] == "standard" ? Scaling::Standard : Scaling::None;
    const Problem problem = buildProblem(spec, loadData(spec.data)).general();

    // Each timing is of a whole epoch, so it has its full gradient. A fresh method
    // every few timings keeps them far from xλ*, where steps could be unusually cheap.
    const Index steps = 2 * (problem.objective->termCount() + problem.constraints->count());
    double best = std::numeric_limits<double>::infinity();
    for (std::uint64_t seed = 1; seed <= 10; ++seed) {
        const auto method = makeMethod({"penalty-svrg"}, {.problem = problem, .seed = seed});
        best = std::min(best, bench::bestSeconds(20, [&] { method->advance(steps); }));
    }
    fmt::print("{}\n", best / static_cast<double>(steps));
    return 0;
}
