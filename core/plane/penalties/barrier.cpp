#include "core/plane/geometry/line_search.h"
#include "core/plane/penalties/function_penalty.h"

namespace lambdascope {
namespace {

/// −log(−g), whose minimisers form the central path.
class BarrierPenalty final : public FunctionPenalty {
public:
    BarrierPenalty()
        : FunctionPenalty({.name = "barrier",
                           .title = "Barrier",
                           .help = "The logarithm of each constraint's slack, over λ. It arrives "
                                   "from inside, and needs an interior",
                           .term = "log(−g_{j})",
                           .meanFactor = "−mean ",
                           .sumFactor = "− (1/λ) "}) {}

    Charge charge(double g, bool isEquation) const override {
        return g < 0 && !isEquation ? Charge{-std::log(-g), -1 / g, 1 / (g * g)}
                                    : Charge{infinity, infinity};
    }
    double intercept(double slope) const override { return 1 + std::log(slope); }

    const char* termName() const override { return "h/λ"; }
    const char* forceName() const override { return "−∇h/λ"; }
    PenalisedSum at(double lambda) const override { return {lambda > 0 ? 1 / lambda : 0}; }
    double lambdaOf(PenalisedSum sum) const override { return 1 / sum.weight; }
    bool isFeasible(double h) const override { return std::isfinite(h); }
    double floor() const override { return -infinity; }
    /// A logarithm near zero still has the rounding of its argument.
    double noise() const override { return 1; }

private:
    void addCharges(std::span<const double> g, bool isEquation,
                    std::span<double> sums) const override {
        for (std::size_t i = 0; i < sums.size(); ++i) {
            const bool isInside = !isEquation && sums[i] < infinity && g[i] < 0 && g[i] > -infinity;
            sums[i] = isInside ? sums[i] - std::log(-g[i]) : infinity;
        }
    }
};

} // namespace

const Penalty& barrierPenalty() {
    static const BarrierPenalty penalty;
    return penalty;
}

} // namespace lambdascope
