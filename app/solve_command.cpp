#include "app/solve_command.h"

#include "app/console.h"
#include "app/problem_flags.h"
#include "core/base/error.h"
#include "core/base/files.h"
#include "core/exact/penalty_path.h"
#include "core/io/data/weights.h"
#include "core/io/json.h"

#include <fmt/core.h>

#include <chrono>

namespace lambdascope {
namespace {

struct SolveReport {
    LoadedProblem loaded;
    Curvature curvature;
    ExactSolution solution;
    std::vector<PenaltyPoint> path;
    double loadSeconds = 0;
    double solveSeconds = 0;
};

SolveReport solveAndTime(const ProblemSpec& spec, const std::vector<double>& lambdas) {
    using Clock = std::chrono::steady_clock;
    const Progress progress = consoleProgress();
    SolveReport report;
    const auto start = Clock::now();
    report.loaded = loadProblem(spec, progress);
    const auto loaded = Clock::now();
    const DataProblem& problem = report.loaded.problem;
    report.solution = solveExactly(problem, progress);
    report.solveSeconds = std::chrono::duration<double>(Clock::now() - loaded).count();
    report.loadSeconds = std::chrono::duration<double>(loaded - start).count();

    report.curvature = problem.objective->curvature(progress);
    if (report.solution.status != ExactStatus::NoMinimiser) {
        const auto keep = [&](PenaltyPoint point) { report.path.push_back(std::move(point)); };
        tracePenaltyPath(problem, report.solution.optimum, lambdas, keep, progress);
    }
    return report;
}

Json solveJson(const SolveReport& report) {
    const ProblemRecord& record = report.loaded.record;
    Json json;
    json["n"] = record.n;
    json["d"] = record.d;
    json["m"] = record.m;
    json["L"] = report.curvature.smoothness;
    json["L_max"] = report.curvature.termSmoothness;
    json["mu"] = report.curvature.strongConvexity;
    json["optimum"] = nullptr;
    if (const auto& optimum = report.solution.optimum) {
        json["optimum"] = {{"x", toJson(optimum->x)},
                           {"f", optimum->f},
                           {"kkt", optimum->kkt},
                           {"active_inequalities", optimum->activeInequalities},
                           {"accuracy", report.loaded.problem.objective->accuracy(optimum->x)}};
    }
    Json& path = json["path"] = Json::array();
    for (const PenaltyPoint& point : report.path) {
        const Measures& measures = point.measures;
        path.push_back({{"lambda", measures.lambda},
                        {"f", measures.f},
                        {"h", measures.h},
                        {"dist2_optimum", toJson(measures.dist2Optimum)},
                        {"dist2_feasible", toJson(measures.dist2Feasible)},
                        {"gap_projected", toJson(measures.gapProjected)},
                        {"accuracy", point.accuracy},
                        {"x", toJson(point.x)}});
    }
    json["seconds"] = {{"load", report.loadSeconds}, {"solve", report.solveSeconds}};
    return json;
}

std::string percentOf(double share) {
    return fmt::format("{:.2f}%", 100 * share);
}

void printSolveReport(const SolveReport& report) {
    std::vector<std::vector<std::string>> rows{
        {"problem", report.loaded.record.title()},
        {"L", tableNumber(report.curvature.smoothness)},
        {"L_max", tableNumber(report.curvature.termSmoothness)},
        {"μ", tableNumber(report.curvature.strongConvexity)},
    };
    if (const auto& optimum = report.solution.optimum) {
        const double accuracy = report.loaded.problem.objective->accuracy(optimum->x);
        rows.push_back({"f*", tableNumber(optimum->f, 12)});
        rows.push_back({"‖x*‖", tableNumber(optimum->x.norm(), 12)});
        rows.push_back({"KKT residual", tableNumber(optimum->kkt, 2)});
        rows.push_back({"active inequalities", std::to_string(optimum->activeInequalities)});
        rows.push_back({"training accuracy", percentOf(accuracy)});
    }
    rows.push_back(
        {"seconds", fmt::format("{} to load, {} to solve", tableNumber(report.loadSeconds, 2),
                                tableNumber(report.solveSeconds, 2))});
    printTable(rows);
    if (report.path.empty()) {
        return;
    }

    rows = {{"λ", "f", "h", "‖x − x*‖²", "‖x − Πx‖²", "f(Πx) − f*", "accuracy"}};
    for (const PenaltyPoint& point : report.path) {
        const Measures& measures = point.measures;
        rows.push_back({tableNumber(measures.lambda), tableNumber(measures.f, 12),
                        tableNumber(measures.h), tableNumber(measures.dist2Optimum),
                        tableNumber(measures.dist2Feasible), tableNumber(measures.gapProjected),
                        percentOf(point.accuracy)});
    }
    fmt::print("\n");
    printTable(rows);
}

void runSolve(const Arguments& arguments) {
    const std::vector<double> lambdas = arguments.positiveNumbers("lambda");
    const SolveReport report = solveAndTime(problemSpecFrom(arguments), lambdas);
    const std::optional<ExactOptimum>& optimum = report.solution.optimum;
    for (const PenaltyPoint& point : report.path) {
        if (!point.caveat.empty()) {
            printNotice(
                fmt::format("at λ = {}: {}", tableNumber(point.measures.lambda), point.caveat));
        }
    }
    // xλ* exists even where x* does not, so what was asked for is printed before the error.
    if (optimum || !report.path.empty()) {
        if (arguments.has("json")) {
            fmt::print("{}", formatJson(solveJson(report)));
        } else {
            printSolveReport(report);
        }
    }
    if (!optimum) {
        throw InputError(report.solution.reason);
    }
    if (const auto file = arguments.text("weights")) {
        writeFileAtomically(*file, weightsCsv(*report.loaded.data.dataset, optimum->x));
    }
}

} // namespace

Command solveCommand() {
    return {"solve", "DATA", "find x* to full precision",
            withProblemFlags({{"lambda", "1,100", "also find xλ* at these values of λ"},
                              {"weights", "FILE", "save x* as CSV, with the features' names"}}),
            runSolve};
}

} // namespace lambdascope
