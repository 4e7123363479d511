#include "app/commands.h"
#include "app/console.h"
#include "app/plot_flags.h"
#include "app/problem_flags.h"
#include "app/solve_report.h"
#include "core/base/error.h"
#include "core/base/files.h"
#include "core/data/scoring/model_file.h"
#include "ui/experiment/sheets/model_sheet.h"

#include <fmt/format.h>

#include <chrono>

namespace lambdascope {
namespace {

SolveReport solveWithPath(const ProblemRecord& problem, const std::vector<double>& lambdas) {
    using Clock = std::chrono::steady_clock;
    const Progress progress = consoleProgress();
    const auto start = Clock::now();
    SolveReport report{
        solveProblem(problem.spec, loadDataWithNotices(problem, progress), progress)};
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
    tracePenaltyPath(solved.problem, solved.exact.optimum, lambdas, keep, progress, Projecting::Yes,
                     solved.bestFeasible);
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

/// The page of the Model tab that has this number, or else the first with these words in its name.
ModelPage pageNamed(const SolvedProblem& solved, const std::string& wanted) {
    std::string known;
    int number = 0;
    for (const ModelPage& page : modelPages(solved)) {
        const QString words = QString::fromStdString(wanted);
        if (++number == words.toInt() ||
            (words.toInt() == 0 && page.name.contains(words, Qt::CaseInsensitive))) {
            return page;
        }
        known += fmt::format("{}{} {}", known.empty() ? "" : "; ", number, page.name.toStdString());
    }
    throw InputError(fmt::format("--picture: this model has no '{}', only {}", wanted, known));
}

/// A page at `lambda`, or for a GIF its sweep.
void drawModel(ExportRequest request, const SolvedProblem& solved, const ModelPage& page,
               double lambda) {
    const Progress progress = consoleProgress();
    const DataPath path =
        traceDataPath(solved, PathPurpose::Model, pathLambdas(solved), {}, progress);
    const DataPointPtr near = path.nearest(lambda);
    const DataPointPtr point =
        solveDataPoint(solved, PathPurpose::Model, lambda, near ? near->fit.x : Vector(), progress);

    if (request.format != ExportFormat::Gif) {
        request.subject.sheet = modelSheet(solved, path, *point, page);
        request.subject.webPage = modelWebPage(solved, path, *point, page);
    } else if (const std::optional<Exportable> sweep = modelSweep(solved, path, *point, page)) {
        request.subject = *sweep;
    } else {
        throw InputError(request.path.string(),
                         fmt::format("a sweep needs constraints, and at most {} features",
                                     DataPath::maxKeptDimension));
    }
    writePlot(request);
}

void solveAndReport(const Arguments& arguments, const ProblemSpec& usual) {
    const std::vector<double> lambdas = arguments.positiveNumbers("lambda");
    SavedResult setUp = setUpFrom(arguments, usual);
    for (const char* const flag : {"weights", "model", "predictions", "out"}) {
        if (const auto file = arguments.text(flag)) {
            requireWritablePlace(*file, flag);
        }
    }
    const std::optional<ExportRequest> plot = plotRequestFrom(arguments, true);
    const SolveReport report = solveWithPath(setUp.problem, lambdas);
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
    if (const auto file = arguments.text("out")) {
        setUp.problem = report.solved.record;
        saveResult(*file, setUp);
    }
    if (plot && report.solved.canRace()) {
        drawModel(*plot, report.solved,
                  pageNamed(report.solved, arguments.text("picture").value_or("1")),
                  lambdas.empty() ? lambdaRangeOf(report.solved).high : lambdas.back());
    }
    if (!report.model.isCertified) {
        throw InputError(report.solved.verdict("--l2") +
                         (best ? "; the best feasible point found is given, uncertified" : ""));
    }
}

std::vector<Flag> solveFlags(const ProblemSpec& usual) {
    std::vector<Flag> flags{
        {"lambda", "1,100", "also find xλ* at these values of λ"},
        {"weights", "FILE", "save x* as CSV, with the features' names"},
        {"model", "FILE", "save x* in the file's units, with all that scores a new row"},
        {"predictions", "FILE", "save the held-out rows' predictions as CSV"},
        {"out", "SETUP.json", "save the set-up, for the window or in place of DATA"},
        {"picture", "NAME",
         "what --plot draws: surface, curve, fairness, loss or calibration, a column's name, or a "
         "number"}};
    std::ranges::copy(
        plotFlags(
            "draw the model at the last λ: .png .jpg .pdf .svg .csv; .gif or .html for every λ"),
        std::back_inserter(flags));
    return withProblemFlags(std::move(flags), usual);
}

} // namespace

Command fitCommand() {
    return {
        "fit",
        "DATA",
        "fit a model to a table, as the window does",
        solveFlags(modelSpec({})),
        [](const Arguments& arguments) { solveAndReport(arguments, modelSpec({})); },
        "A saved set-up may stand in place of DATA. Its choices then replace these defaults.\n"};
}

Command solveCommand() {
    return {"solve", "DATA", "find x* with the paper's defaults, which add random constraints",
            solveFlags({}), [](const Arguments& arguments) { solveAndReport(arguments, {}); }};
}

} // namespace lambdascope
