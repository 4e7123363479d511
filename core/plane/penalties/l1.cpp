#include "core/plane/geometry/line_search.h"
#include "core/plane/penalties/function_penalty.h"

namespace lambdascope {
namespace {

/// The textbooks' exact penalty: [g]₊, or |g| for an equation.
class L1Penalty final : public FunctionPenalty {
public:
    L1Penalty()
        : FunctionPenalty({.name = "l1",
                           .title = "Exact ℓ₁",
                           .help = "Each constraint's violation, as it was typed. Summed, it lands "
                                   "on x* when λ reaches the largest multiplier",
                           .term = "[g_{j}]_{+}",
                           .equationTerm = "|g_{j}|"}) {}

    Charge charge(double g, bool isEquation) const override { return linearCharge(g, isEquation); }
    double intercept(double /*slope*/) const override { return 0; }
    bool hasKinks() const override { return true; }

private:
    void addCharges(std::span<const double> g, bool isEquation,
                    std::span<double> sums) const override {
        for (std::size_t i = 0; i < sums.size(); ++i) {
            sums[i] += std::isfinite(g[i]) ? linearCharge(g[i], isEquation).value : infinity;
        }
    }
};

} // namespace

const Penalty& l1Penalty() {
    static const L1Penalty penalty;
    return penalty;
}

} // namespace lambdascope
