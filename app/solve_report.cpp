#include "app/solve_report.h"

#include "app/console.h"

#include <cmath>
#include <fmt/format.h>

namespace lambdascope {
namespace {

using TextTable = std::vector<std::vector<std::string>>;

constexpr std::size_t mostBindingPrinted = 10;

Json heldOutJson(const Fit& fit) {
    if (!fit.heldOut) {
        return nullptr;
    }
    return {{"loss", fit.heldOut->loss},
            {"r2", fit.heldOut->r2},
            {"accuracy", fit.heldOut->accuracy},
            {"auc", toJson(fit.heldOut->auc)}};
}

Json groupsJson(const GroupOutcomes& groups) {
    return {{"score_gap", groups.scoreGap()},
            {"decision_gap", groups.decisionGap()},
            {"scores", groups.scores},
            {"decisions", groups.decisions}};
}

Json fairnessJson(const SolvedProblem& solved, const Fit& fit) {
    Json rules = Json::array();
    for (const FairConstraint& fair : fairConstraints(solved)) {
        const std::size_t k = rules.size();
        rules.push_back({{"column", fair.column},
                         {"groups", fair.groups},
                         {"allowed", fair.tolerance},
                         {"training", groupsJson(fit.training.fairness[k])},
                         {"test", fit.heldOut ? groupsJson(fit.heldOut->fairness[k]) : Json()}});
    }
    return rules;
}

Json fitJson(const SolvedProblem& solved, const std::optional<Fit>& fit) {
    if (!fit) {
        return nullptr;
    }
    return {{"x", toJson(fit->x)},
            {"original", toJson(fit->original)},
            {"f", fit->f},
            {"r2", fit->training.r2},
            {"accuracy", fit->training.accuracy},
            {"auc", toJson(fit->training.auc)},
            {"test", heldOutJson(*fit)},
            {"fairness", fairnessJson(solved, *fit)}};
}

Json dataPointJson(const DataPoint& point) {
    const Measures& measures = point.measures;
    return {{"lambda", measures.lambda},
            {"f", measures.f},
            {"h", measures.h},
            {"dist2_optimum", toJson(measures.dist2Optimum)},
            {"dist2_feasible", toJson(measures.dist2Feasible)},
            {"gap_projected", toJson(measures.gapProjected)},
            {"r2", point.fit.training.r2},
            {"accuracy", point.fit.training.accuracy},
            {"test", heldOutJson(point.fit)},
            {"x", toJson(point.fit.x)}};
}

std::string percentOf(double share) {
    return std::isnan(share) ? tableNumber(std::nullopt) : fmt::format("{:.2f}%", 100 * share);
}

/// Absent for a loss that has no greatest curvature.
std::optional<double> smoothnessOf(const SolvedProblem& solved, double Curvature::*constant) {
    return solved.data.dataset->loss->greatestCurvature ? std::optional(solved.curvature.*constant)
                                                        : std::nullopt;
}

/// Classes are judged by their accuracy and AUC, and numbers by R².
std::vector<std::string> withMetrics(std::vector<std::string> cells, const Loss& loss,
                                     const Metrics* metrics) {
    const auto add = [&](const char* name, const std::string& value) {
        cells.push_back(metrics != nullptr ? value : name);
    };
    const Metrics shown = metrics != nullptr ? *metrics : Metrics();
    add("loss", tableNumber(shown.loss));
    if (loss.hasClasses()) {
        add("accuracy", percentOf(shown.accuracy));
        add("AUC", tableNumber(shown.auc, 4));
    } else {
        add("R²", percentOf(shown.r2));
    }
    return cells;
}

/// Calls visit(fit's name, rows' name, metrics, majority rate) for x* and the free fit, on each set
/// of rows.
template <typename Visit>
void forEachAssessment(const SolveReport& report, const Visit& visit) {
    const ModelReport& model = report.model;
    const auto visitFit = [&](const char* name, const std::optional<Fit>& fit) {
        if (fit) {
            visit(name, "training", fit->training, model.trainingMajority);
        }
        if (fit && fit->heldOut) {
            visit(name, "held out", *fit->heldOut, *model.heldOutMajority);
        }
    };
    visitFit(model.isCertified ? "x*" : "best feasible", model.best);
    if (report.solved.record.m > 0) {
        visitFit("unconstrained", model.unconstrained);
    }
}

TextTable answerTable(const SolveReport& report) {
    const SolvedProblem& solved = report.solved;
    TextTable rows{
        {"problem", solved.record.title()},
        {"loss", std::string(solved.data.dataset->loss->name)},
        {"L", tableNumber(smoothnessOf(solved, &Curvature::smoothness))},
        {"L_max", tableNumber(smoothnessOf(solved, &Curvature::termSmoothness))},
        {"μ", tableNumber(solved.curvature.strongConvexity)},
    };
    const std::optional<Fit>& best = report.model.best;
    if (const auto& optimum = solved.exact.optimum) {
        rows.push_back({"f*", tableNumber(optimum->f, 12)});
        rows.push_back({"‖x*‖", tableNumber(optimum->x.norm(), 12)});
        rows.push_back({"KKT residual", tableNumber(optimum->kkt, 2)});
        rows.push_back({"active inequalities", std::to_string(optimum->activeInequalities)});
    } else if (best) {
        rows.push_back({"best feasible f", tableNumber(best->f, 12) + " (uncertified)"});
    }
    if (best && solved.data.dataset->loss->hasClasses()) {
        rows.push_back({"training accuracy", percentOf(best->training.accuracy)});
    }
    rows.push_back(
        {"seconds", fmt::format("{} to load, {} to solve", tableNumber(report.loadSeconds, 2),
                                tableNumber(solved.solveSeconds, 2))});
    return rows;
}

TextTable predictionTable(const SolveReport& report) {
    const Loss& loss = *report.solved.data.dataset->loss;
    TextTable rows{withMetrics({"fit", "rows"}, loss, nullptr)};
    if (loss.hasClasses()) {
        rows.back().emplace_back("majority");
    }
    forEachAssessment(
        report, [&](const char* fit, const char* which, const Metrics& metrics, double majority) {
            rows.push_back(withMetrics({fit, which}, loss, &metrics));
            if (loss.hasClasses()) {
                rows.back().push_back(percentOf(majority));
            }
        });
    return rows;
}

TextTable fairnessTable(const SolveReport& report) {
    TextTable rows{{"fair in", "fit", "rows", "allowed", "gap in scores", "in positive decisions"}};
    for (std::size_t k = 0; const FairConstraint& fair : fairConstraints(report.solved)) {
        forEachAssessment(report, [&](const char* fit, const char* which, const Metrics& metrics,
                                      double) {
            const GroupOutcomes& groups = metrics.fairness[k];
            rows.push_back({fair.column, fit, which, tableNumber(fair.tolerance),
                            tableNumber(groups.scoreGap(), 4), percentOf(groups.decisionGap())});
        });
        ++k;
    }
    return rows;
}

TextTable bindingTable(const std::vector<BindingConstraint>& binding) {
    TextTable rows{{"binding constraint", "multiplier"}};
    for (const BindingConstraint& each :
         std::span(binding).first(std::min(binding.size(), mostBindingPrinted))) {
        rows.push_back({each.name, tableNumber(each.multiplier)});
    }
    if (binding.size() > mostBindingPrinted) {
        rows.push_back({fmt::format("and {} more (--json)", binding.size() - mostBindingPrinted)});
    }
    return rows;
}

TextTable lambdaTable(const std::vector<DataPoint>& path, const Loss& loss) {
    TextTable rows{{"λ", "f", "h", "‖x − x*‖²", "‖x − Πx‖²", "f(Πx) − f*",
                    loss.hasClasses() ? "accuracy" : "R²"}};
    if (!path.empty() && path.front().fit.heldOut) {
        const std::size_t first = rows.front().size();
        rows.front() = withMetrics(rows.front(), loss, nullptr);
        rows.front()[first].insert(0, "held-out ");
    }
    for (const DataPoint& point : path) {
        const Measures& measures = point.measures;
        rows.push_back(
            {tableNumber(measures.lambda), tableNumber(measures.f, 12), tableNumber(measures.h),
             tableNumber(measures.dist2Optimum), tableNumber(measures.dist2Feasible),
             tableNumber(measures.gapProjected),
             percentOf(loss.hasClasses() ? point.fit.training.accuracy : point.fit.training.r2)});
        if (const std::optional<Metrics>& test = point.fit.heldOut) {
            rows.back() = withMetrics(rows.back(), loss, &*test);
        }
    }
    return rows;
}

} // namespace

Json solveJson(const SolveReport& report) {
    const SolvedProblem& solved = report.solved;
    const ModelReport& model = report.model;
    Json json{{"n", solved.record.n},
              {"d", solved.record.d},
              {"m", solved.record.m},
              {"loss", solved.data.dataset->loss->name},
              {"L", toJson(smoothnessOf(solved, &Curvature::smoothness))},
              {"L_max", toJson(smoothnessOf(solved, &Curvature::termSmoothness))},
              {"mu", solved.curvature.strongConvexity},
              {"optimum", nullptr},
              {"best_feasible", nullptr},
              {"unconstrained", fitJson(solved, model.unconstrained)},
              {"binding", Json::array()},
              {"majority",
               {{"training", model.trainingMajority}, {"test", toJson(model.heldOutMajority)}}},
              {"path", Json::array()},
              {"seconds", {{"load", report.loadSeconds}, {"solve", solved.solveSeconds}}}};
    json[model.isCertified ? "optimum" : "best_feasible"] = fitJson(solved, model.best);
    if (const auto& optimum = solved.exact.optimum) {
        json["optimum"]["f"] = optimum->f;
        json["optimum"]["kkt"] = optimum->kkt;
        json["optimum"]["active_inequalities"] = optimum->activeInequalities;
    }
    for (const BindingConstraint& each : model.binding) {
        json["binding"].push_back(
            {{"name", each.name}, {"multiplier", each.multiplier}, {"sets", each.bindingSets}});
    }
    std::ranges::transform(report.path, std::back_inserter(json["path"]), dataPointJson);
    return json;
}

void printSolveReport(const SolveReport& report) {
    printTable(answerTable(report));
    for (const TextTable& table :
         {predictionTable(report), fairnessTable(report), bindingTable(report.model.binding),
          lambdaTable(report.path, *report.solved.data.dataset->loss)}) {
        if (table.size() > 1) {
            fmt::print("\n");
            printTable(table);
        }
    }
}

} // namespace lambdascope
