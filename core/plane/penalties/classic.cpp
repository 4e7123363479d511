#include "core/base/vectorised.h"
#include "core/plane/geometry/line_search.h"
#include "core/plane/penalties/function_penalty.h"

namespace lambdascope {
namespace {

LAMBDASCOPE_VECTORISED void addHalfSquaredExcess(std::span<const double> g, double floor,
                                                 std::span<double> sums) {
    for (std::size_t i = 0; i < sums.size(); ++i) {
        const double excess = std::max(g[i], floor);
        sums[i] += std::abs(g[i]) < infinity ? excess * excess / 2 : infinity;
    }
}

/// The textbooks': ½[g]₊², or ½g² for an equation.
class ClassicPenalty final : public FunctionPenalty {
public:
    ClassicPenalty()
        : FunctionPenalty(
              {.name = "classic",
               .title = "Squared violation",
               .help = "The classic quadratic penalty: half the square of each constraint's "
                       "violation, as it was typed. Rescaling a constraint changes the path",
               .term = "[g_{j}]_{+}^{2}",
               .equationTerm = "g_{j}^{2}",
               .meanFactor = "mean ½ ",
               .sumFactor = "+ (λ/2) "}) {}

    Charge charge(double g, bool isEquation) const override {
        return halfSquareCharge(g, isEquation);
    }
    double intercept(double slope) const override { return -slope * slope / 2; }

    /// The augmented Lagrangian: g is raised by u/ρ, and the next u is max(0, u + ρg), or u + ρg.
    bool hasRounds() const override { return true; }
    StatedSet afterRound(const StatedSet& original, const StatedSet& last, Point x) const override {
        StatedSet next = original;
        const std::size_t held = cheapestAlternative(last, x);
        SetAlternative& alternative = next.functions.alternatives[held];
        for (std::size_t i = 0; i < alternative.sides.size(); ++i) {
            const double raised = last.functions.alternatives[held].sides[i]->jet(x).value;
            alternative.sides[i] =
                raisedFunction(alternative.sides[i], charge(raised, alternative.isEquation).slope);
        }
        return next;
    }

private:
    void addCharges(std::span<const double> g, bool isEquation,
                    std::span<double> sums) const override {
        addHalfSquaredExcess(g, isEquation ? -infinity : 0, sums);
    }
};

} // namespace

const Penalty& classicPenalty() {
    static const ClassicPenalty penalty;
    return penalty;
}

} // namespace lambdascope
