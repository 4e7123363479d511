#include "core/solver/theory/bounds.h"

#include "core/base/numbers.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace lambdascope {
namespace {

/// A condition of a theorem: empty if it is met, and otherwise what is wrong.
using Need = std::string;

constexpr double unknownConstant = std::numeric_limits<double>::quiet_NaN();

Need needThat(bool met, const std::string& otherwise) {
    return met ? Need() : otherwise;
}

Need firstUnmet(std::initializer_list<Need> needs) {
    const auto* unmet = std::ranges::find_if(needs, [](const Need& need) { return !need.empty(); });
    return unmet == needs.end() ? Need() : *unmet;
}

/// The constants under the paper's letters, and the conditions on them. A formula may use one that
/// is missing, since its side is then dropped for the unmet condition.
struct Symbols {
    Constants known;
    double lambda = 0;

    double l = known.smoothness.value_or(unknownConstant);
    double mu = known.strongConvexity.value_or(0);
    double gamma = known.regularity.value_or(unknownConstant);
    double d = known.optimumGap.value_or(unknownConstant);
    double b = known.optimumGradient2.value_or(unknownConstant);
    double g = known.leastGradient2.value_or(unknownConstant);

    Need smooth = needThat(std::isfinite(l), known.withoutL);
    Need convexSets = needThat(known.setsAreConvex, "a set is not convex");
    Need convex = firstUnmet({needThat(known.objectiveIsConvex, "f is not convex"), convexSets});
    Need stronglyConvex = firstUnmet({needThat(mu > 0, known.withoutMu), convexSets});
    Need regular = firstUnmet({needThat(std::isfinite(gamma), "γ is not known"),
                               needThat(gamma > 0, "the sets are not linearly regular (γ = 0)")});
    Need hasD = needThat(std::isfinite(d), "D is not known");
    Need hasB = needThat(std::isfinite(b), "B is not known");
    Need hasG = needThat(std::isfinite(g), "G is not known");
};

/// One side of a bound, with the condition that only this side has.
struct BoundSide {
    std::optional<double> value = {};
    Need need = {};
};

struct BoundRow {
    const char* name;
    const char* statement;
    Quantity quantity;
    Need need = {};
    BoundSide lower = {};
    BoundSide upper = {};
};

Bound evaluateRow(const BoundRow& row, const Measures& point) {
    Bound bound;
    bound.name = row.name;
    bound.statement = row.statement;
    bound.quantity = row.quantity;
    bound.value = point.of(row.quantity);
    const char* missing =
        row.quantity == Quantity::Dist2Feasible ? "Πx is not known" : "x* is not known";
    bound.unmet = firstUnmet({row.need, needThat(bound.value.has_value(), missing)});
    if (!bound.unmet.empty()) {
        return bound;
    }
    bound.lower = row.lower.need.empty() ? row.lower.value : std::nullopt;
    bound.upper = row.upper.need.empty() ? row.upper.value : std::nullopt;
    bound.applies = bound.lower || bound.upper;
    bound.unmet = firstUnmet({row.lower.need, row.upper.need});
    if (bound.applies && !bound.unmet.empty()) {
        bound.unmet = (bound.lower ? "no upper side: " : "no lower side: ") + bound.unmet;
    }
    // A gap is a difference of values of f, and a distance a square of differences of points.
    const bool isGap = row.quantity == Quantity::Gap || row.quantity == Quantity::GapProjected ||
                       row.quantity == Quantity::GapPenalised;
    bound.rounding = isGap ? 1e-13 * (1 + std::abs(point.f)) : 1e-20;
    return bound;
}

std::vector<Bound> evaluateRows(std::initializer_list<BoundRow> rows, const Measures& point) {
    std::vector<Bound> bounds;
    for (const BoundRow& row : rows) {
        bounds.push_back(evaluateRow(row, point));
    }
    return bounds;
}

constexpr double squareOf(double value) {
    return value * value;
}

} // namespace

bool Bound::holds() const {
    if (!applies || !value) {
        return true;
    }
    const double slack = rounding + 1e-7 * std::abs(*value);
    return (!lower || *lower <= *value + slack) && (!upper || *value <= *upper + slack);
}

std::vector<Bound> exactBounds(const Constants& constants, const Measures& minimiser) {
    const Symbols s{constants, minimiser.lambda};
    const double gammaLambda = s.gamma * s.lambda;
    const double threshold = 2 * s.l / s.gamma;
    const Need large = firstUnmet(
        {s.smooth, s.regular, s.hasD,
         needThat(s.lambda >= threshold, "λ is below 2L/γ = " + formatNumber(threshold))});
    const Need convexRegular = firstUnmet({s.convex, s.regular, s.hasB});
    const double sharpening = s.smooth.empty() ? 1 - gammaLambda / (s.l + s.lambda) : 1;
    // clang-format off
    return evaluateRows({
        {"Lemma 1", "0 ≤ f^{*} − Opt_{λ}",
         Quantity::GapPenalised, {}, {0.0}, {}},
        {"1 (i)", "0 ≤ f(Πx_{λ}^{*}) − f^{*} ≤ 2LD/(γλ)",
         Quantity::GapProjected, large, {0.0}, {2 * s.l * s.d / gammaLambda}},
        {"1 (ii)", "B/(2(L + λ)) ≤ f^{*} − Opt_{λ} ≤ 2LD/(γλ)",
         Quantity::GapPenalised, s.smooth,
         {s.b / (2 * (s.l + s.lambda)), s.hasB}, {2 * s.l * s.d / gammaLambda, large}},
        {"1 (iii)", "γG/(L^{2} + γλ^{2}) ≤ h_{λ} ≤ D/λ",
         Quantity::Penalty, s.smooth,
         {s.gamma * s.g / (s.l * s.l + gammaLambda * s.lambda), firstUnmet({s.regular, s.hasG})},
         {s.d / s.lambda, s.hasD}},
        {"1 (iv)", "2G/(L^{2} + λ^{2}) ≤ ‖x_{λ}^{*} − Πx_{λ}^{*}‖^{2} ≤ 2D/(γλ)",
         Quantity::Dist2Feasible, s.smooth,
         {2 * s.g / (s.l * s.l + s.lambda * s.lambda), s.hasG},
         {2 * s.d / gammaLambda, firstUnmet({s.regular, s.hasD})}},
        {"1 (v)", "B/(L + λ)^{2} ≤ ‖x_{λ}^{*} − x^{*}‖^{2}",
         Quantity::Dist2Optimum, firstUnmet({s.smooth, s.convexSets, s.hasB}),
         {s.b / squareOf(s.l + s.lambda)}, {}},
        {"2 (i)", "0 ≤ f^{*} − f_{λ} ≤ 2B/(γλ)",
         Quantity::Gap, convexRegular, {0.0}, {2 * s.b / gammaLambda}},
        {"2 (ii)", "h_{λ} ≤ 2B/(γλ^{2})",
         Quantity::Penalty, convexRegular, {}, {2 * s.b / (gammaLambda * s.lambda)}},
        {"2 (iii)", "‖x_{λ}^{*} − Πx_{λ}^{*}‖^{2} ≤ 4B/(γ^{2}λ^{2})",
         Quantity::Dist2Feasible, convexRegular, {}, {4 * s.b / squareOf(gammaLambda)}},
        {"2 (iv)", s.smooth.empty() ? "‖x_{λ}^{*} − x^{*}‖^{2} ≤ (L + λ − γλ)B/(γμλ(L + λ))"
                                    : "‖x_{λ}^{*} − x^{*}‖^{2} ≤ B/(γμλ)",
         Quantity::Dist2Optimum, firstUnmet({s.stronglyConvex, s.regular, s.hasB}),
         {}, {sharpening * s.b / (gammaLambda * s.mu)}},
    }, minimiser);
    // clang-format on
}

std::vector<Bound> inexactBounds(const Constants& constants, const Measures& minimiser,
                                 const Measures& point) {
    const Symbols s{constants, minimiser.lambda};
    const double epsilon =
        std::max(0.0, (point.f - minimiser.f) + s.lambda * (point.h - minimiser.h));
    const double gammaLambda = s.gamma * s.lambda;
    const double margin = s.b / (2 * (s.l + s.lambda));
    const Need close = firstUnmet(
        {s.smooth, s.hasB,
         needThat(epsilon <= margin, "ε = " + formatNumber(epsilon) +
                                         " is above B/(2(L + λ)) = " + formatNumber(margin))});
    const Need closeAndConvex = firstUnmet({s.smooth, s.convex, s.regular, close});
    const Need large =
        needThat(gammaLambda > s.l, "λ is not above L/γ = " + formatNumber(s.l / s.gamma));
    // clang-format off
    return evaluateRows({
        {"7", "‖x − Πx‖^{2} ≤ 2(D + ε)/(γλ)",
         Quantity::Dist2Feasible, firstUnmet({s.regular, s.hasD}),
         {}, {2 * (s.d + epsilon) / gammaLambda}},
        {"8", "γ(G − 2(L + λ)ε)/(L^{2} + 2γλ^{2}) ≤ ‖x − Πx‖^{2}",
         Quantity::Dist2Feasible, firstUnmet({s.smooth, s.convexSets, s.regular, s.hasG}),
         {s.gamma * (s.g - 2 * (s.l + s.lambda) * epsilon) /
          (s.l * s.l + 2 * gammaLambda * s.lambda)}, {}},
        {"9", "B/(2(L + λ)) − ε ≤ f^{*} − f(x)",
         Quantity::Gap, firstUnmet({s.smooth, s.hasB}), {margin - epsilon}, {}},
        {"10", "f^{*} − f(x) ≤ 2B/(γλ) + max(0, 2ε − B/(L + λ))",
         Quantity::Gap, firstUnmet({s.smooth, s.convex, s.regular, s.hasB}),
         {}, {2 * s.b / gammaLambda + 2 * std::max(0.0, epsilon - margin)}},
        {"11 (i)", "0 ≤ f^{*} − f(x)",
         Quantity::Gap, close, {0.0}, {}},
        {"11 (ii)", "h(x) ≤ 2B/(γλ^{2}) + B/(2λ(L + λ))",
         Quantity::Penalty, closeAndConvex, {}, {(2 * s.b / gammaLambda + margin) / s.lambda}},
        {"11 (iii)", "‖x − Πx‖^{2} ≤ 4B/(γ^{2}λ^{2}) + 2ε/(γλ)",
         Quantity::Dist2Feasible, closeAndConvex,
         {}, {4 * s.b / squareOf(gammaLambda) + 2 * epsilon / gammaLambda}},
        {"12", "f(Πx) − f^{*} ≤ (γλε + LD)/(γλ − L)",
         Quantity::GapProjected, firstUnmet({s.smooth, s.regular, s.hasD, large}),
         {}, {(gammaLambda * epsilon + s.l * s.d) / (gammaLambda - s.l)}},
        {"13", "‖x − x^{*}‖^{2} ≤ 4ε/μ + 8B/(γμλ)",
         Quantity::Dist2Optimum, firstUnmet({s.stronglyConvex, s.regular, s.hasB}),
         {}, {(4 * epsilon + 8 * s.b / gammaLambda) / s.mu}},
    }, point);
    // clang-format on
}

} // namespace lambdascope
