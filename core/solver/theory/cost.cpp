#include "core/solver/theory/cost.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace lambdascope {

double CostRow::advantage() const {
    const auto [less, more] = std::minmax(constrained.seconds, penalty.seconds);
    return unmet.empty() && less > 0 ? more / less : 1;
}

std::vector<CostRow> costTable(const CostInputs& inputs, double delta) {
    const double lambda = 1 / std::sqrt(delta);
    const double digits = std::log(1 / delta);
    const double n = inputs.rows;
    const double l = inputs.smoothness;
    const double mu = inputs.strongConvexity;
    const double s2 = inputs.gradientBound * inputs.gradientBound;
    const double r2 = inputs.startDistance * inputs.startDistance;

    // The costs of one step.
    const double fullProjected = n * inputs.gradientCost + inputs.projectionCost;
    const double fullPenalised = n * inputs.gradientCost + inputs.sets * inputs.setCost;
    const double projected = inputs.gradientCost + inputs.projectionCost;
    const double penalised = inputs.gradientCost + inputs.setCost;

    const std::string needsStrongConvexity = mu > 0 ? "" : "f is not strongly convex";
    const CostCell reducedVariance{"(n + (L + λ)/μ)(c_{∇} + c_{Π})ℓ",
                                   (n + (l + lambda) / mu) * penalised * digits};
    std::vector<CostRow> table{
        {"GD, strongly convex",
         {"L(n·c_{∇} + C_{Π})ℓ", l * fullProjected * digits},
         {"(L + λ)(n·c_{∇} + m·c_{Π})ℓ", (l + lambda) * fullPenalised * digits},
         needsStrongConvexity},
        {"GD, convex",
         {"L(n·c_{∇} + C_{Π})/δ", l * fullProjected / delta},
         {"(L + λ)(n·c_{∇} + m·c_{Π})/√δ", (l + lambda) * fullPenalised / std::sqrt(delta)},
         ""},
        {"SGD",
         {"S^{2}R^{2}(c_{∇} + C_{Π})/δ^{2}", s2 * r2 * projected / (delta * delta)},
         {"(S^{2} + R^{2}/δ)R^{2}(c_{∇} + c_{Π})/δ", (s2 + r2 / delta) * r2 * penalised / delta},
         ""},
        {"SVRG, SARAH",
         {"(n·c_{∇} + (L/μ)(c_{∇} + C_{Π}))ℓ",
          (n * inputs.gradientCost + l / mu * projected) * digits},
         reducedVariance,
         needsStrongConvexity},
        {"SAGA",
         {"(n + L/μ)(c_{∇} + C_{Π})ℓ", (n + l / mu) * projected * digits},
         reducedVariance,
         needsStrongConvexity},
    };
    for (CostRow& row : table) {
        if (!row.unmet.empty()) {
            row.constrained.seconds = row.penalty.seconds = std::numeric_limits<double>::infinity();
        }
    }
    return table;
}

} // namespace lambdascope
