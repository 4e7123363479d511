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
        : FunctionPenalty({"classic", "Classic", "mean ½ max(g_{j}, 0)^{2}",
                           "Half the square of each constraint's violation, as it was typed. "
                           "Rescaling a constraint changes the path"}) {}

    Charge charge(double g, bool isEquation) const override {
        return halfSquareCharge(g, isEquation);
    }
    double intercept(double slope) const override { return -slope * slope / 2; }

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
