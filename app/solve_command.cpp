#include "app/commands.h"

#include "app/console.h"
#include "app/problem_flags.h"
#include "core/base/error.h"
#include "core/base/files.h"
#include "core/exact/penalty_path.h"
#include "core/experiment/solved_problem.h"
#include "core/io/data/weights.h"
#include "core/io/json.h"

#include <fmt/core.h>

namespace lambdascope {
namespace {

struct SolveReport {
    SolvedProblem solved;
    std::vector<PenaltyPoint> path = {};
    double loadSeconds = 0;
};

SolveReport solveWithPath(const ProblemSpec& spec, const std::vector<double>& lambdas) {
    const Progress progress = consoleProgress();
    const auto start = std::chrono::steady_clock::now();
    SolveReport report{solveProblem(spec, loadDataWithNotices(spec, progress), progress)};
    report.loadSeconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() -
        report.solved.solveSeconds;
    if (report.solved.exact.status != ExactStatus::NoMinimiser) {
        const auto keep = [&](PenaltyPoint point) { report.path.push_back(std::move(point)); };
        tracePenaltyPath(report.solved.problem, report.solved.exact.optimum, lambdas, keep,
                         progress);
    }
    return report;
}

Json solveJson(const SolveReport& report) {
    const ProblemRecord& record = report.solved.record;
    Json json;
    json["n"] = record.n;
    json["d"] = record.d;
    json["m"] = record.m;
    json["L"] = report.solved.curvature.smoothness;
    json["L_max"] = report.solved.curvature.termSmoothness;
    json["mu"] = report.solved.curvature.strongConvexity;
    json["optimum"] = nullptr;
    if (const auto& optimum = report.solved.exact.optimum) {
        json["optimum"] = {{"x", toJson(optimum->x)},
                           {"f", optimum->f},
                           {"kkt", optimum->kkt},
                           {"active_inequalities", optimum->activeInequalities},
                           {"accuracy", report.solved.problem.objective->accuracy(optimum->x)}};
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
    json["seconds"] = {{"load", report.loadSeconds}, {"solve", report.solved.solveSeconds}};
    return json;
}

std::string percentOf(double share) {
    return fmt::format("{:.2f}%", 100 * share);
}

void printSolveReport(const SolveReport& report) {
    std::vector<std::vector<std::string>> rows{
        {"problem", report.solved.record.title()},
        {"L", tableNumber(report.solved.curvature.smoothness)},
        {"L_max", tableNumber(report.solved.curvature.termSmoothness)},
        {"μ", tableNumber(report.solved.curvature.strongConvexity)},
    };
    if (const auto& optimum = report.solved.exact.optimum) {
        const double accuracy = report.solved.problem.objective->accuracy(optimum->x);
        rows.push_back({"f*", tableNumber(optimum->f, 12)});
        rows.push_back({"‖x*‖", tableNumber(optimum->x.norm(), 12)});
        rows.push_back({"KKT residual", tableNumber(optimum->kkt, 2)});
        rows.push_back({"active inequalities", std::to_string(optimum->activeInequalities)});
        rows.push_back({"training accuracy", percentOf(accuracy)});
    }
    rows.push_back(
        {"seconds", fmt::format("{} to load, {} to solve", tableNumber(report.loadSeconds, 2),
                                tableNumber(report.solved.solveSeconds, 2))});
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
    const SolveReport report = solveWithPath(problemSpecFrom(arguments), lambdas);
    const std::optional<ExactOptimum>& optimum = report.solved.exact.optimum;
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
        throw InputError(report.solved.exact.reason);
    }
    if (const auto file = arguments.text("weights")) {
        writeFileAtomically(*file, weightsCsv(*report.solved.data.dataset, optimum->x));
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
