#include "app/commands.h"

#include "app/console.h"
#include "app/plot_flags.h"
#include "core/base/numbers.h"
#include "core/io/json.h"
#include "core/io/scene.h"
#include "core/plane/analysis.h"
#include "ui/explore/sheets/explore_sheet.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace lambdascope {
namespace {

struct SlopeName {
    Quantity quantity;
    const char* key;
    const char* symbols;
    const char* ofMaximum = nullptr; ///< The symbols where f is maximised, if they differ.
};

constexpr auto slopeNames = std::to_array<SlopeName>({
    {Quantity::Dist2Optimum, "dist2_optimum", "‖x − x*‖²"},
    {Quantity::Dist2Feasible, "dist2_feasible", "‖x − Πx‖²"},
    {Quantity::Gap, "gap", "f* − f(x)", "f(x) − f*"},
    {Quantity::GapProjected, "gap_projected", "f(Πx) − f*", "f* − f(Πx)"},
    {Quantity::Penalty, "h", "h(x)"},
    {Quantity::GapPenalised, "gap_penalised", "f* − f(x) − λh(x)"},
});

std::vector<std::pair<const char*, std::optional<double>>>
namedConstants(const Constants& constants) {
    return {{"L", constants.smoothness},       {"mu", constants.strongConvexity},
            {"gamma", constants.regularity},   {"D", constants.optimumGap},
            {"B", constants.optimumGradient2}, {"G", constants.leastGradient2}};
}

Json pointJson(std::optional<Point> p) {
    return p ? Json{p->x, p->y} : Json(nullptr);
}

Json snapshotJson(const CompiledScene& scene, const Snapshot& snapshot) {
    const PathPoint& point = snapshot.minimiser;
    Json bounds = Json::array();
    for (const Bound& bound : snapshot.bounds) {
        bounds.push_back({{"name", bound.name},
                          {"applies", bound.applies},
                          {"lower", toJson(bound.lower)},
                          {"value", toJson(bound.value)},
                          {"upper", toJson(bound.upper)}});
    }
    return {{"lambda", point.measures.lambda},
            {"x", pointJson(point.x)},
            {"f", scene.asTyped(point.measures.f)},
            {"h", point.measures.h},
            {"projection", pointJson(point.projection)},
            {"dist2_optimum", toJson(point.measures.dist2Optimum)},
            {"dist2_feasible", toJson(point.measures.dist2Feasible)},
            {"gap", toJson(point.measures.gap)},
            {"gap_projected", toJson(point.measures.gapProjected)},
            {"verified", point.verified},
            {"bounds", bounds}};
}

Json pathJson(const Analysis& analysis, const std::vector<Snapshot>& snapshots) {
    Json json{{"optimum", nullptr}, {"path", Json::array()}, {"jumps", Json::array()}};
    if (analysis.optimum) {
        json["optimum"] = {{"x", pointJson(analysis.optimum->x)},
                           {"f", analysis.scene->asTyped(analysis.optimum->f)}};
    }
    for (const Snapshot& snapshot : snapshots) {
        json["path"].push_back(snapshotJson(*analysis.scene, snapshot));
    }
    for (const PathJump& jump : analysis.jumps) {
        json["jumps"].push_back(jump.lambda);
    }
    for (const auto& [name, value] : namedConstants(analysis.constants)) {
        json["constants"][name] = toJson(value);
    }
    for (const SlopeName& slope : slopeNames) {
        json["slopes"][slope.key] = toJson(fittedSlope(analysis.pathMeasures(), slope.quantity));
    }
    json["notices"] = Json::array();
    for (const Finding& finding : analysis.findings) {
        json["notices"].push_back(finding.text);
    }
    return json;
}

std::string pointText(Point p, int digits) {
    return fmt::format("({}, {})", formatNumber(p.x, digits), formatNumber(p.y, digits));
}

void printPathTable(const Analysis& analysis, const std::vector<Snapshot>& snapshots) {
    const auto tabulated = std::span(slopeNames).first<4>();
    const Scene& scene = analysis.scene->scene();
    std::vector<std::vector<std::string>> rows{
        {"λ", typedName(scene.variables.x), typedName(scene.variables.y), "f", "h"}};
    std::vector<std::string> slopes{"slope", "", "", "", ""};
    for (const SlopeName& column : tabulated) {
        rows.front().emplace_back(scene.sense == Sense::Maximise && column.ofMaximum != nullptr
                                      ? column.ofMaximum
                                      : column.symbols);
        const std::optional<double> slope = fittedSlope(analysis.pathMeasures(), column.quantity);
        slopes.push_back(slope ? fmt::format("{:.2f}", *slope) : tableNumber(std::nullopt));
    }
    rows.front().emplace_back("check");
    slopes.emplace_back();
    for (const Snapshot& snapshot : snapshots) {
        const PathPoint& point = snapshot.minimiser;
        rows.push_back({tableNumber(point.measures.lambda, 4), tableNumber(point.x.x, 9),
                        tableNumber(point.x.y, 9),
                        tableNumber(analysis.scene->asTyped(point.measures.f)),
                        tableNumber(point.measures.h, 4)});
        for (const SlopeName& column : tabulated) {
            rows.back().push_back(tableNumber(point.measures.of(column.quantity), 4));
        }
        rows.back().emplace_back(point.verified ? "passed" : "FAILED");
    }
    rows.push_back(slopes);
    printTable(rows);
}

void printPath(const Analysis& analysis, const std::vector<Snapshot>& snapshots) {
    const std::size_t sets = analysis.scene->enabledShapes().size();
    const Scene& scene = analysis.scene->scene();
    const bool isNamed = scene.objective.find('=') != std::string::npos;
    fmt::print("{}{}{}, with {} {}\n", scene.sense == Sense::Maximise ? "maximise " : "",
               isNamed ? "" : "f = ", scene.objective, sets, sets == 1 ? "set" : "sets");
    if (analysis.optimum) {
        fmt::print("x* = {}, f* = {}\n", pointText(analysis.optimum->x, 12),
                   formatNumber(analysis.scene->asTyped(analysis.optimum->f), 12));
    }
    fmt::print("\n");
    printPathTable(analysis, snapshots);
    fmt::print("\n");
    for (const PathJump& jump : analysis.jumps) {
        fmt::print("Jump at λ = {}, from {} to {}\n", formatNumber(jump.lambda, 9),
                   pointText(jump.from, 6), pointText(jump.to, 6));
    }
    std::vector<std::string> constants;
    for (const auto& [name, value] : namedConstants(analysis.constants)) {
        constants.push_back(fmt::format("{} = {}", name, tableNumber(value, 4)));
    }
    fmt::print("Estimated over the domain: {}\n", fmt::join(constants, ", "));
}

void plotPath(ExportRequest request, const Analysis& analysis, double lambda, ExploreFigure which) {
    Scene scene = analysis.scene->scene();
    scene.lambda = lambda;
    const ShownScene shown =
        solveToShow(scene, consoleProgress(), std::make_shared<const Analysis>(analysis));
    request.subject = request.format == ExportFormat::Gif ? sweepAnimation(shown, which)
                                                          : exploreFigure(shown, which);
    writePlot(request);
}

void runPath(const Arguments& arguments) {
    const std::optional<ExportRequest> plot = plotRequestFrom(arguments, true);
    const std::optional<std::size_t> figure =
        arguments.choice("figure", {"canvas", "rates", "both"});
    std::vector<double> lambdas = arguments.positiveNumbers("lambda");

    const std::string& name = arguments.operands().front();
    const Progress progress = consoleProgress();
    const Analysis analysis = analyse(compile(openScene(name, progress)), Effort::Full, progress);
    if (analysis.branches.empty()) {
        throw InputError(name, "f is undefined throughout the domain");
    }
    if (lambdas.empty()) {
        const auto decades =
            static_cast<int>(std::lround(std::log10(analysis.lambdas.high / analysis.lambdas.low)));
        lambdas = logSpaced(analysis.lambdas.low, analysis.lambdas.high, 4 * decades + 1);
    }
    std::vector<Snapshot> snapshots;
    for (const double lambda : lambdas) {
        progress.check();
        std::optional<Snapshot> snapshot = analysis.at(lambda);
        if (!snapshot) {
            throw InputError(name, fmt::format("f + λh overflows at λ = {}", formatNumber(lambda)));
        }
        snapshots.push_back(std::move(*snapshot));
    }
    for (const Finding& finding : analysis.findings) {
        printNotice(finding.text);
    }
    if (plot) {
        const double lambda =
            arguments.has("lambda") ? lambdas.back() : analysis.scene->scene().lambda;
        plotPath(*plot, analysis, lambda,
                 figure ? static_cast<ExploreFigure>(*figure)
                        : figureOf(analysis.scene->scene().view));
    }
    if (arguments.has("json")) {
        fmt::print("{}", formatJson(pathJson(analysis, snapshots)));
    } else {
        printPath(analysis, snapshots);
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
    std::vector<Flag> flags{{"lambda", "A,B,…",
                             "the values of λ (default: 1e-2 to 1e6, or as the problem's scale "
                             "needs); a figure shows the last"},
                            {"figure", "KIND", "canvas, rates or both (both)"}};
    std::ranges::copy(plotFlags("draw it: .png .jpg .pdf .svg, .gif for the sweep of λ, or .csv"),
                      std::back_inserter(flags));
    return {"path", "SCENE", "follow the minimiser of f + λh in a 2-D scene as λ grows",
            flags,  runPath, scenes};
}

} // namespace lambdascope
