#include "app/solve_report.h"

#include "app/console.h"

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
            {"accuracy", fit.heldOut->accuracy},
            {"auc", toJson(fit.heldOut->auc)}};
}

Json fitJson(const std::optional<Fit>& fit) {
    if (!fit) {
        return nullptr;
    }
    return {{"x", toJson(fit->x)},
            {"original", toJson(fit->original)},
            {"f", fit->f},
            {"accuracy", fit->training.accuracy},
            {"auc", toJson(fit->training.auc)},
            {"test", heldOutJson(*fit)}};
}

Json dataPointJson(const DataPoint& point) {
    const Measures& measures = point.measures;
    return {{"lambda", measures.lambda},
            {"f", measures.f},
            {"h", measures.h},
            {"dist2_optimum", toJson(measures.dist2Optimum)},
            {"dist2_feasible", toJson(measures.dist2Feasible)},
            {"gap_projected", toJson(measures.gapProjected)},
            {"accuracy", point.fit.training.accuracy},
            {"test", heldOutJson(point.fit)},
            {"x", toJson(point.fit.x)}};
}

std::string percentOf(double share) {
    return fmt::format("{:.2f}%", 100 * share);
}

TextTable answerTable(const SolveReport& report) {
    const SolvedProblem& solved = report.solved;
    TextTable rows{
        {"problem", solved.record.title()},
        {"L", tableNumber(solved.curvature.smoothness)},
        {"L_max", tableNumber(solved.curvature.termSmoothness)},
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
    if (best) {
        rows.push_back({"training accuracy", percentOf(best->training.accuracy)});
    }
    rows.push_back(
        {"seconds", fmt::format("{} to load, {} to solve", tableNumber(report.loadSeconds, 2),
                                tableNumber(solved.solveSeconds, 2))});
    return rows;
}

TextTable predictionTable(const SolveReport& report) {
    const ModelReport& model = report.model;
    TextTable rows{{"fit", "rows", "loss", "accuracy", "AUC", "majority"}};
    const auto addRows = [&](const char* fit, const char* which, const Metrics& metrics,
                             double majority) {
        rows.push_back({fit, which, tableNumber(metrics.loss), percentOf(metrics.accuracy),
                        tableNumber(metrics.auc, 4), percentOf(majority)});
    };
    const auto addFit = [&](const char* name, const std::optional<Fit>& fit) {
        if (fit) {
            addRows(name, "training", fit->training, model.trainingMajority);
        }
        if (fit && fit->heldOut) {
            addRows(name, "held out", *fit->heldOut, *model.heldOutMajority);
        }
    };
    addFit(model.isCertified ? "x*" : "best feasible", model.best);
    if (report.solved.record.m > 0) {
        addFit("unconstrained", model.unconstrained);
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

TextTable lambdaTable(const std::vector<DataPoint>& path) {
    TextTable rows{{"λ", "f", "h", "‖x − x*‖²", "‖x − Πx‖²", "f(Πx) − f*", "accuracy"}};
    if (!path.empty() && path.front().fit.heldOut) {
        rows.front().insert(rows.front().end(), {"held-out loss", "accuracy", "AUC"});
    }
    for (const DataPoint& point : path) {
        const Measures& measures = point.measures;
        rows.push_back({tableNumber(measures.lambda), tableNumber(measures.f, 12),
                        tableNumber(measures.h), tableNumber(measures.dist2Optimum),
                        tableNumber(measures.dist2Feasible), tableNumber(measures.gapProjected),
                        percentOf(point.fit.training.accuracy)});
        if (const std::optional<Metrics>& test = point.fit.heldOut) {
            rows.back().insert(
                rows.back().end(),
                {tableNumber(test->loss), percentOf(test->accuracy), tableNumber(test->auc, 4)});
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
              {"L", solved.curvature.smoothness},
              {"L_max", solved.curvature.termSmoothness},
              {"mu", solved.curvature.strongConvexity},
              {"optimum", nullptr},
              {"best_feasible", nullptr},
              {"unconstrained", fitJson(model.unconstrained)},
              {"binding", Json::array()},
              {"majority",
               {{"training", model.trainingMajority}, {"test", toJson(model.heldOutMajority)}}},
              {"path", Json::array()},
              {"seconds", {{"load", report.loadSeconds}, {"solve", solved.solveSeconds}}}};
    json[model.isCertified ? "optimum" : "best_feasible"] = fitJson(model.best);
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
         {predictionTable(report), bindingTable(report.model.binding), lambdaTable(report.path)}) {
        if (table.size() > 1) {
            fmt::print("\n");
            printTable(table);
        }
    }
}

} // namespace lambdascope
