#include "app/commands.h"

#include "app/console.h"
#include "app/path_report.h"
#include "app/plot_flags.h"
#include "core/base/files.h"
#include "core/base/numbers.h"
#include "core/plane/files/scene_file.h"
#include "ui/explore/sheets/scene_web_page.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace lambdascope {
namespace {

/// The penalties that `--beside` names.
std::vector<const Penalty*> penaltiesBeside(const Arguments& arguments) {
    std::vector<const Penalty*> penalties;
    for (const std::string& name : arguments.list("beside")) {
        if (name == "all") {
            std::ranges::copy(allPenalties(), std::back_inserter(penalties));
        } else if (const Penalty* const penalty = findPenalty(name)) {
            penalties.push_back(penalty);
        } else {
            throw UsageError(fmt::format(R"(--beside takes all, or some of {}, not "{}")",
                                         fmt::join(penaltyNames(), ", "), name));
        }
    }
    return penalties;
}

/// The scene with the penalty and the view that the flags ask for.
Scene withPathFlags(Scene scene, const Arguments& arguments) {
    SceneView& view = scene.view;
    if (const std::optional<std::size_t> penalty = arguments.choice("penalty", penaltyNames())) {
        scene.penalty = allPenalties()[*penalty];
    }
    scene.convention.sums = scene.convention.sums || arguments.has("sum");
    if (const std::optional<std::string> name = arguments.text("weight")) {
        scene.convention.weight = findWeightName(*name);
        if (scene.convention.weight == nullptr) {
            throw UsageError(
                fmt::format(R"(--weight takes lambda, mu, c, rho or t, not "{}")", *name));
        }
    }
    if (arguments.has("beside")) {
        view.beside = penaltiesBeside(arguments);
    }
    if (const std::optional<std::uint64_t> rounds = arguments.wholeNumber("rounds")) {
        if (*rounds > SceneView::maxRounds || (*rounds > 0 && !scene.penalty->hasRounds())) {
            throw UsageError(
                fmt::format("--rounds needs the squared or the classic penalty, and is {} at most",
                            SceneView::maxRounds));
        }
        view.rounds = static_cast<int>(*rounds);
    }
    if (const auto plots =
            arguments.choice("plots", {"rates", "multipliers", "curvature", "table"})) {
        view.showTab(std::array{SideTab::Rates, SideTab::Multipliers, SideTab::Curvature,
                                SideTab::Table}[*plots]);
    }
    view.layers.contourValues = view.layers.contourValues || arguments.has("contour-values");
    return handoutOf({{}, {std::move(scene)}}, answersFrom(arguments)).scenes.front();
}

/// The place of the parameter that `--play` names.
std::optional<std::size_t> playedParameter(const Scene& scene, const Arguments& arguments) {
    if (!arguments.has("play")) {
        return std::nullopt;
    }
    if (formatOfFile(arguments.text("plot").value_or("")) != ExportFormat::Gif) {
        throw UsageError("--play needs --plot FILE.gif");
    }
    if (scene.parameters.empty()) {
        throw UsageError("--play names a parameter, and this scene has none");
    }
    std::vector<std::string> names;
    for (const Parameter& parameter : scene.parameters) {
        names.push_back(typedName(parameter.name));
    }
    return arguments.choice("play", names);
}

std::optional<std::filesystem::path> tableFile(const Arguments& arguments,
                                               const std::string& input) {
    std::optional<std::filesystem::path> path = arguments.text("table");
    if (path && path->extension() != ".csv" && path->extension() != ".tex") {
        throw UsageError("--table takes a file that ends in .csv or .tex");
    }
    if (path) {
        requireNotAnInput(*path, {input});
    }
    return path;
}

struct FigureChoice {
    ExploreFigure parts;
    std::optional<LookKind> look; ///< Without it, the scene's own.
};

std::optional<FigureChoice> figureFrom(const Arguments& arguments) {
    constexpr std::array choices{FigureChoice{ExploreFigure::Canvas, LookKind::Map},
                                 FigureChoice{ExploreFigure::Canvas, LookKind::Slice},
                                 FigureChoice{ExploreFigure::Canvas, LookKind::Surface},
                                 FigureChoice{ExploreFigure::Rates, std::nullopt},
                                 FigureChoice{ExploreFigure::Both, std::nullopt}};
    const std::optional<std::size_t> place =
        arguments.choice("figure", {"canvas", "slice", "surface", "rates", "both"});
    return place ? std::optional(choices[*place]) : std::nullopt;
}

void runPath(const Arguments& arguments) {
    std::optional<ExportRequest> plot = plotRequestFrom(arguments, true);
    const std::optional<FigureChoice> figure = figureFrom(arguments);
    std::vector<double> lambdas = arguments.positiveNumbers("lambda");

    const std::string& name = arguments.operands().front();
    const std::optional<std::filesystem::path> table = tableFile(arguments, name);
    const Progress progress = consoleProgress();
    Scene scene = withPathFlags(openScene(name, progress), arguments);
    if (figure && figure->look) {
        scene.view.looking.kind = *figure->look;
    }
    if (!lambdas.empty()) {
        scene.lambda = lambdas.back();
        scene.view.earlierWeights.assign(lambdas.begin(), lambdas.end() - 1);
    }
    const std::optional<std::size_t> played = playedParameter(scene, arguments);
    const ShownScene shown = solveToShow(scene, progress);
    const Analysis& analysis = *shown.answer.analysis;
    if (!analysis.obstacle.empty()) {
        throw InputError(name, analysis.obstacle);
    }
    if (lambdas.empty()) {
        const auto decades =
            static_cast<int>(std::lround(std::log10(analysis.lambdas.high / analysis.lambdas.low)));
        lambdas = logSpaced(analysis.lambdas.low, analysis.lambdas.high, 4 * decades + 1);
    }
    PathReport report{shown.answer, pathRows(analysis, lambdas, progress)};
    for (const PathRow& row : report.rows) {
        if (!row.snapshot && !analysis.escapesAt(row.lambda)) {
            throw InputError(name,
                             fmt::format("f + {} overflows at λ = {}", scene.penalty->termName(),
                                         formatNumber(row.lambda)));
        }
    }
    for (const Rival& rival : shown.answer.rivals) {
        const bool hasRows = rival.analysis->obstacle.empty();
        report.rivalRows.push_back(hasRows ? pathRows(*rival.analysis, lambdas, progress)
                                           : std::vector<PathRow>());
    }
    for (const Finding& finding : shown.answer.findings()) {
        printNotice(finding.text);
    }
    if (table) {
        const auto& rounds = shown.answer.rounds;
        (rounds ? tableOfRounds(analysis, *rounds) : tableOfWeights(analysis, lambdas))
            .write(*table);
    }
    if (plot) {
        const ExploreFigure which = figure ? figure->parts : figureOf(scene.view);
        if (played) {
            plot->subject = parameterAnimation(shown, *played);
        } else {
            plot->subject = plot->format == ExportFormat::Gif ? sweepAnimation(shown, which)
                                                              : exploreFigure(shown, which);
        }
        plot->subject.webPage = loneWebPage(scene, which, answersFrom(arguments) != Answers::None);
        writePlot(*plot);
    }
    if (arguments.has("json")) {
        fmt::print("{}", formatJson(pathJson(report)));
    } else {
        printPath(report);
    }
}

} // namespace

Command pathCommand() {
    std::string scenes =
        "SCENE is a scene file, a text file with a problem such as\n  maximise 3x1 + 5x2 subject "
        "to 3x1 + 2x2 <= 18, x1, x2 >= 0\nor one of the gallery:\n";
    for (const GalleryScene& entry : gallery()) {
        scenes += fmt::format("  {:<12} {}\n", entry.name, entry.scene.title);
    }
    std::vector<Flag> flags{
        {"lambda", "A,B,…",
         "the values of λ (default: 1e-2 to 1e6, or as the problem's scale "
         "needs); a figure shows the last"},
        {"penalty", "NAME", "squared, classic, exact, barrier or l1 (the scene's own, or squared)"},
        {"sum", "", "take the sum over the sets, as textbooks do, and not the mean"},
        {"weight", "NAME", "write the weight as lambda, mu, c, rho or t"},
        {"beside", "A,B,…", "other penalties to lay beside it, or all"},
        {"rounds", "K", "rounds of the method of multipliers, at the last λ"},
        {"figure", "KIND", "canvas, slice, surface, rates or both (both)"},
        {"plots", "KIND",
         "what is plotted against λ: rates, multipliers, curvature or table (rates)"},
        {"table", "FILE", "write the table of the rounds, or else of each λ: .csv or .tex"},
        {"contour-values", "", "write their values on the contours"},
        {"play", "NAME", "the parameter that a .gif sweeps, in place of λ"},
        answersFlag()};
    std::ranges::copy(
        plotFlags(
            "draw it: .png .jpg .pdf .svg .csv, .gif for the sweep of λ, or .html with a slider"),
        std::back_inserter(flags));
    return {"path", "SCENE", "follow the minimiser of f + λh in a 2-D scene as λ grows",
            flags,  runPath, scenes};
}

} // namespace lambdascope
