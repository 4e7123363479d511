#include "app/path_report.h"

#include "app/console.h"
#include "core/base/numbers.h"
#include "core/base/parallel.h"
#include "ui/paint/markup.h"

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

Json minimiserJson(const CompiledScene& scene, const PathPoint& point) {
    return {{"lambda", point.measures.lambda},
            {"x", pointJson(point.x)},
            {"f", scene.asTyped(point.measures.f)},
            {"h", point.measures.h},
            {"projection", pointJson(point.projection)},
            {"dist2_optimum", toJson(point.measures.dist2Optimum)},
            {"dist2_feasible", toJson(point.measures.dist2Feasible)},
            {"gap", toJson(point.measures.gap)},
            {"gap_projected", toJson(point.measures.gapProjected)},
            {"condition", toJson(point.conditionNumber())},
            {"verified", point.verified},
            {"proved", point.proved},
            {"unbounded", false}};
}

Json multipliersJson(const std::vector<std::optional<double>>& multipliers) {
    Json json = Json::array();
    for (const std::optional<double> multiplier : multipliers) {
        json.push_back(toJson(multiplier));
    }
    return json;
}

Json snapshotJson(const CompiledScene& scene, const Snapshot& snapshot) {
    const PathPoint& point = snapshot.minimiser;
    Json json = minimiserJson(scene, point);
    json["multipliers"] =
        multipliersJson(estimateMultipliers(scene, point.measures.lambda, point.x, snapshot.pulls));
    Json bounds = Json::array();
    for (const Bound& bound : snapshot.bounds) {
        bounds.push_back({{"name", bound.name},
                          {"applies", bound.applies},
                          {"lower", toJson(bound.lower)},
                          {"value", toJson(bound.value)},
                          {"upper", toJson(bound.upper)}});
    }
    json["bounds"] = bounds;
    return json;
}

/// Where F has no minimiser, every key stays but holds null, and a local one goes under "local".
Json rowsJson(const Analysis& analysis, const std::vector<PathRow>& rows) {
    Json all = Json::array();
    for (const auto& [lambda, snapshot] : rows) {
        if (snapshot && !analysis.isPathLocal()) {
            all.push_back(snapshotJson(*analysis.scene, *snapshot));
            continue;
        }
        Json json = minimiserJson(*analysis.scene, {});
        for (Json& value : json) {
            value = value.is_boolean() ? Json(false) : Json(nullptr);
        }
        json["lambda"] = lambda;
        json["unbounded"] = true;
        json["multipliers"] = std::vector<Json>(analysis.scene->shapes().size());
        json["bounds"] = Json::array();
        if (snapshot) {
            json["local"] = minimiserJson(*analysis.scene, snapshot->minimiser);
            json["local"].erase("unbounded");
        }
        all.push_back(std::move(json));
    }
    return all;
}

Json roundsJson(const CompiledScene& scene, const MultiplierRounds& rounds) {
    Json json = Json::array();
    for (std::size_t k = 0; k < rounds.minimisers.size(); ++k) {
        json.push_back(minimiserJson(scene, rounds.minimisers[k]));
        json.back()["multipliers"] = multipliersJson(rounds.multipliers[k]);
    }
    return json;
}

/// A barrier's h is no measure of error, so it has no rate.
std::optional<double> slopeOf(const Analysis& analysis, Quantity quantity) {
    const bool usesH = quantity == Quantity::Penalty || quantity == Quantity::GapPenalised;
    return usesH && !analysis.scene->penalty().vanishesOnSets()
               ? std::nullopt
               : fittedSlope(analysis.pathMeasures(), quantity);
}

std::string pointText(Point p, int digits) {
    return fmt::format("({}, {})", formatNumber(p.x, digits), formatNumber(p.y, digits));
}

/// With `areRounds`, the points are those of the method of multipliers, and have no slopes.
void printPathTable(const Analysis& analysis, const std::vector<PathRow>& points,
                    bool areRounds = false) {
    const auto tabulated = std::span(slopeNames).first<4>();
    const Scene& scene = analysis.scene->scene();
    std::vector<std::vector<std::string>> rows{
        {areRounds ? "round" : scene.convention.weight->letter, typedName(scene.variables.x),
         typedName(scene.variables.y), "f", "h"}};
    std::vector<std::string> slopes{"slope", "", "", "", ""};
    for (const SlopeName& column : tabulated) {
        rows.front().emplace_back(scene.sense == Sense::Maximise && column.ofMaximum != nullptr
                                      ? column.ofMaximum
                                      : column.symbols);
        const std::optional<double> slope = slopeOf(analysis, column.quantity);
        slopes.push_back(slope ? fmt::format("{:.2f}", *slope) : tableNumber(std::nullopt));
    }
    rows.front().emplace_back("check");
    slopes.emplace_back();
    for (const auto& [lambda, snapshot] : points) {
        if (!snapshot) {
            rows.emplace_back(rows.front().size(), tableNumber(std::nullopt));
            rows.back().front() = tableNumber(lambda, 4);
            rows.back().back() = "no minimiser";
            continue;
        }
        const PathPoint& point = snapshot->minimiser;
        rows.push_back(
            {areRounds ? std::to_string(rows.size() - 1) : tableNumber(point.measures.lambda, 4),
             tableNumber(point.x.x, 9), tableNumber(point.x.y, 9),
             tableNumber(analysis.scene->asTyped(point.measures.f)),
             tableNumber(point.measures.h, 4)});
        for (const SlopeName& column : tabulated) {
            rows.back().push_back(tableNumber(point.measures.of(column.quantity), 4));
        }
        rows.back().emplace_back(
            point.verified ? std::string("passed, ") + analysis.standingOf(point) : "FAILED");
    }
    if (!areRounds) {
        rows.push_back(slopes);
    }
    printTable(rows);
}

void printJumps(const Analysis& analysis) {
    const char* const weight = analysis.scene->scene().convention.weight->letter;
    for (const PathJump& jump : analysis.jumps) {
        fmt::print("Jump at {} = {}, from {} to {}\n", weight, formatNumber(jump.lambda, 9),
                   pointText(jump.from, 6), pointText(jump.to, 6));
    }
    if (analysis.exactFrom) {
        fmt::print("Exact from {} = {}\n", weight, formatNumber(*analysis.exactFrom, 9));
    }
}

void printOptimum(const Analysis& analysis) {
    fmt::print("x* = {}, f* = {} ({})\n", pointText(analysis.optimum->x, 12),
               formatNumber(analysis.scene->asTyped(analysis.optimum->f), 12),
               analysis.optimumStanding());
    std::vector<std::string> parts;
    for (const int set : analysis.scene->enabledIndices()) {
        if (const std::optional<double> u = analysis.multipliers.values[set]; u != 0.0) {
            parts.push_back(
                fmt::format("u{} {}", set + 1, u ? "= " + formatNumber(*u, 9) : "does not exist"));
        }
    }
    if (parts.size() < analysis.scene->enabledIndices().size()) {
        parts.emplace_back(parts.empty() ? "all 0" : "the rest 0");
    }
    if (!parts.empty()) {
        fmt::print("Multipliers: {}\n", fmt::join(parts, ", "));
    }
}

} // namespace

std::vector<PathRow> pathRows(const Analysis& analysis, std::span<const double> lambdas,
                              const Progress& progress) {
    std::vector<PathRow> rows(lambdas.size());
    const Progress silent(progress.stopToken());
    forEachPart(static_cast<int>(rows.size()), [&](int i) {
        rows[i] = {lambdas[i], analysis.provedAt(lambdas[i], silent)};
    });
    return rows;
}

Json pathJson(const PathReport& report) {
    const Analysis& analysis = *report.answer.analysis;
    Json json{{"optimum", nullptr}, {"path", Json::array()}, {"jumps", Json::array()}};
    if (analysis.optimum) {
        json["optimum"] = {{"x", pointJson(analysis.optimum->x)},
                           {"f", analysis.scene->asTyped(analysis.optimum->f)},
                           {"proved", analysis.isOptimumProved()},
                           {"local", analysis.outlook.fallsAway()},
                           {"multipliers", multipliersJson(analysis.multipliers.values)}};
    }
    json["penalty"] = analysis.scene->penalty().name();
    json["sum"] = analysis.scene->scene().convention.sums;
    json["exact_from"] = toJson(analysis.exactFrom);
    json["exists_from"] =
        analysis.isPathLocal() ? Json(nullptr) : Json(analysis.escape ? analysis.escape->upTo : 0);
    json["path"] = rowsJson(analysis, report.rows);
    for (const PathJump& jump : analysis.jumps) {
        json["jumps"].push_back(jump.lambda);
    }
    for (const auto& [name, value] : namedConstants(analysis.constants)) {
        json["constants"][name] = toJson(value);
    }
    for (const SlopeName& slope : slopeNames) {
        json["slopes"][slope.key] = toJson(slopeOf(analysis, slope.quantity));
    }
    for (std::size_t i = 0; i < report.rivalRows.size(); ++i) {
        const Rival& rival = report.answer.rivals[i];
        json["beside"][rival.penalty().name()] = {
            {"exact_from", toJson(rival.analysis->exactFrom)},
            {"path", rowsJson(*rival.analysis, report.rivalRows[i])}};
    }
    if (report.answer.rounds) {
        json["rounds"] = roundsJson(*analysis.scene, *report.answer.rounds);
    }
    json["notices"] = Json::array();
    for (const Finding& finding : report.answer.findings()) {
        json["notices"].push_back(finding.text);
    }
    return json;
}

void printPath(const PathReport& report) {
    const Analysis& analysis = *report.answer.analysis;
    const std::size_t sets = analysis.scene->enabledShapes().size();
    const Scene& scene = analysis.scene->scene();
    const bool isNamed = scene.objective.find('=') != std::string::npos;
    fmt::print("{}{}{}, with {} {}{}\n", scene.sense == Sense::Maximise ? "maximise " : "",
               isNamed ? "" : "f = ", scene.objective, sets, sets == 1 ? "set" : "sets",
               scene.penalty->hasTheorems()
                   ? ""
                   : fmt::format(" and the {} penalty", scene.penalty->name()));
    if (scene.convention.sums) {
        fmt::print(
            "{}\n",
            plainText(QString::fromStdString(analysis.scene->penaltyFormula())).toStdString());
    }
    if (analysis.optimum) {
        printOptimum(analysis);
    }
    fmt::print("\n");
    printPathTable(analysis, report.rows);
    fmt::print("\n");
    printJumps(analysis);
    if (analysis.scene->hasTheorems()) {
        std::vector<std::string> constants;
        for (const auto& [name, value] : namedConstants(analysis.constants)) {
            constants.push_back(fmt::format("{} = {}", name, tableNumber(value, 4)));
        }
        fmt::print("Estimated over the {}: {}\n", analysis.scene->isConfined() ? "domain" : "frame",
                   fmt::join(constants, ", "));
    }
    for (std::size_t i = 0; i < report.rivalRows.size(); ++i) {
        if (const Rival& rival = report.answer.rivals[i]; !report.rivalRows[i].empty()) {
            fmt::print("\nWith the {} penalty:\n", rival.penalty().name());
            printPathTable(*rival.analysis, report.rivalRows[i]);
            printJumps(*rival.analysis);
        }
    }
    if (report.answer.rounds) {
        fmt::print("\nThe method of multipliers at {} = {}:\n", scene.convention.weight->letter,
                   formatNumber(report.answer.lambda));
        std::vector<PathRow> rounds;
        for (const PathPoint& point : report.answer.rounds->minimisers) {
            rounds.push_back({report.answer.lambda, Snapshot{point}});
        }
        printPathTable(analysis, rounds, true);
    }
}

} // namespace lambdascope
