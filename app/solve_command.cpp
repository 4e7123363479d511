#include "app/commands.h"
#include "app/console.h"
#include "app/problem_flags.h"
#include "app/solve_report.h"
#include "core/base/error.h"
#include "core/base/files.h"
#include "core/io/data/weights.h"

#include <fmt/core.h>

#include <chrono>

namespace lambdascope {
namespace {

SolveReport solveWithPath(const ProblemSpec& spec, const std::vector<double>& lambdas) {
    using Clock = std::chrono::steady_clock;
    const Progress progress = consoleProgress();
    const auto start = Clock::now();
    SolveReport report{solveProblem(spec, loadDataWithNotices(spec.data, progress), progress)};
    const SolvedProblem& solved = report.solved;
    report.loadSeconds =
        std::chrono::duration<double>(Clock::now() - start).count() - solved.solveSeconds;
    if (solved.exact.status == ExactStatus::NoMinimiser) {
        return report;
    }
    report.model = reportModel(solved, progress);
    const auto keep = [&](const PenaltyPoint& point) {
        report.path.push_back({point.measures, assessFit(solved, point.x), point.caveat});
    };
    tracePenaltyPath(solved.problem, solved.exact.optimum, lambdas, keep, progress);
    return report;
}

void saveModelFiles(const Arguments& arguments, const LoadedData& data, const Vector& x) {
    if (const auto file = arguments.text("weights")) {
        writeFileAtomically(*file, weightsCsv(*data.dataset, x));
    }
    if (const auto file = arguments.text("model")) {
        writeFileAtomically(*file, scoringCsv(data, x));
    }
    if (const auto file = arguments.text("predictions")) {
        if (!data.heldOut) {
            printNotice("note: no rows are held out, so the predictions are for the training rows "
                        "(--test FILE or --holdout SHARE)");
        }
        writeFileAtomically(*file, predictionsCsv(data.heldOut ? *data.heldOut : *data.dataset, x));
    }
}

void runSolve(const Arguments& arguments) {
    const std::vector<double> lambdas = arguments.positiveNumbers("lambda");
    const ProblemSpec spec = problemSpecFrom(arguments);
    for (const char* const flag : {"weights", "model", "predictions"}) {
        if (const auto file = arguments.text(flag)) {
            requireWritablePlace(*file, flag);
        }
    }
    const SolveReport report = solveWithPath(spec, lambdas);
    for (const DataPoint& point : report.path) {
        if (!point.caveat.empty()) {
            printNotice(
                fmt::format("at λ = {}: {}", tableNumber(point.measures.lambda), point.caveat));
        }
    }
    // xλ* exists even where x* does not, so what was asked for is printed before the error.
    const std::optional<Fit>& best = report.model.best;
    if (best || !report.path.empty()) {
        if (arguments.has("json")) {
            fmt::print("{}", formatJson(solveJson(report)));
        } else {
            printSolveReport(report);
        }
    }
    if (best) {
        saveModelFiles(arguments, report.solved.data, best->x);
    }
    if (!report.model.isCertified) {
        throw InputError(report.solved.exact.reason +
                         (best ? "; the best feasible point found is given, uncertified" : ""));
    }
}

} // namespace

Command solveCommand() {
    return {"solve", "DATA", "find x* to full precision",
            withProblemFlags(
                {{"lambda", "1,100", "also find xλ* at these values of λ"},
                 {"weights", "FILE", "save x* as CSV, with the features' names"},
                 {"model", "FILE", "save x* in the file's units, with all that scores a new row"},
                 {"predictions", "FILE", "save the held-out rows' probabilities as CSV"}}),
            runSolve};
}

} // namespace lambdascope
