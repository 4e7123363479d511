// Our side of solver_bench.py, big_constraints_bench.py and lattice_bench.py. It times the exact
// solver, and any methods named, and leaves the problem in a folder for the peers. It prints one
// JSON object.

#include "core/base/numbers.h"
#include "core/solver/exact/optimum.h"
#include "core/solver/methods/registry.h"
#include "core/text/json.h"
#include "tests/bench/support/bench.h"
#include "tests/bench/support/instance.h"

#include <fmt/format.h>

#include <fstream>

namespace lambdascope::bench {
namespace {

void appendDoubles(std::ofstream& file, const Vector& values) {
    file.write(reinterpret_cast<const char*>(values.data()), values.size() * 8);
}

void saveVector(const std::filesystem::path& path, const Vector& values) {
    std::ofstream file(path, std::ios::binary);
    appendDoubles(file, values);
}

void saveDensely(const std::filesystem::path& path, const RowMatrix& matrix) {
    std::ofstream file(path, std::ios::binary);
    Vector row(matrix.cols());
    for (Index i = 0; i < matrix.rows(); ++i) {
        row.setZero();
        addScaled(matrix.row(i), 1, row);
        appendDoubles(file, row);
    }
}

/// Row, column and value for each entry.
void saveSparsely(const std::filesystem::path& path, const RowMatrix& matrix) {
    std::ofstream file(path, std::ios::binary);
    for (Index i = 0; i < matrix.rows(); ++i) {
        const Row row = matrix.row(i);
        for (Index k = 0; k < row.size(); ++k) {
            appendDoubles(file, Eigen::Vector3d(static_cast<double>(i),
                                                static_cast<double>(row.column(k)), row.values[k]));
        }
    }
}

void saveForPeers(const std::filesystem::path& folder, const DataProblem& problem,
                  const Vector& optimum) {
    const auto save = problem.constraints->linear.normals.isDense() ? saveDensely : saveSparsely;
    save(folder / "features", problem.objective->data().features);
    saveVector(folder / "labels", problem.objective->data().labels);
    save(folder / "normals", problem.constraints->linear.normals);
    saveVector(folder / "offsets", problem.constraints->linear.offsets);
    saveVector(folder / "optimum", optimum);
}

/// Pairs of the method's own seconds, set-up included, and its error, until the accuracy or the
/// limit.
Json traceMethod(const std::string& name, const DataProblem& problem, const Vector& optimum,
                 double accuracy, double limit) {
    std::unique_ptr<Method> method;
    double seconds =
        secondsOf([&] { method = makeMethod(parseChoice(name), {problem.general()}); });
    Json trace = Json::array();
    std::int64_t steps = 1;
    for (double error = 1; error > accuracy && seconds < limit;) {
        const double turn = secondsOf([&] { method->advance(steps); });
        seconds += turn;
        error = relativeError(method->x(), optimum);
        trace.push_back({seconds, error});
        steps = turn < 0.02 * seconds ? 2 * steps : std::max<std::int64_t>(steps / 2, 1);
    }
    return trace;
}

void timeOurSolvers(std::span<const std::string> arguments) {
    const DataProblem problem = problemFromArguments(arguments);
    const std::string& folder = arguments[4];
    const double limit = parseNumber(arguments[5]).value();

    ExactSolution solution;
    const auto solve = [&] { solution = solveExactly(problem); };
    const double first = secondsOf(solve);
    const int repeats = std::clamp(static_cast<int>(1 / first), 1, 40);
    Json json;
    json["peak_bytes"] = peakBytes();
    json["seconds"] = first > 3 ? first : std::min(first, bestSeconds(repeats, solve));
    json["first_seconds"] = first;
    const ExactOptimum& optimum = solution.optimum.value();
    json["f"] = optimum.f;
    json["kkt"] = optimum.kkt;
    json["methods"] = Json::object();
    for (const std::string& name : arguments.subspan(7)) {
        // A new objective, so that every method pays for its own estimate of L.
        const auto data =
            std::shared_ptr<const Dataset>(problem.objective, &problem.objective->data());
        const DataProblem fresh{std::make_shared<RowObjective>(data, problem.objective->l2()),
                                problem.constraints};
        json["methods"][name] =
            traceMethod(name, fresh, optimum.x, parseNumber(arguments[6]).value(), limit);
    }
    if (folder != "-") {
        saveForPeers(folder, problem, optimum.x);
    }
    fmt::print("{}", formatJson(json));
}

} // namespace
} // namespace lambdascope::bench

int main(int count, char** words) try {
    const std::vector<std::string> arguments(words + 1, words + count);
    if (arguments.size() < 7) {
        throw std::runtime_error(
            "usage: solver_bench FILE SCALE M SHARE FOLDER|- SECONDS ACCURACY [METHOD...]");
    }
    lambdascope::bench::timeOurSolvers(arguments);
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
