#include "core/plane/penalties/penalty.h"

namespace lambdascope {
namespace {

/// The paper's: ½‖p − Πⱼp‖², whose gradient is p − Πⱼp.
class SquaredPenalty final : public Penalty {
public:
    SquaredPenalty()
        : Penalty({.name = "squared",
                   .title = "Squared distance",
                   .help = "Half the squared distance to each set. It arrives from outside, as 1/λ",
                   .term = "dist(x, C_{j})^{2}",
                   .meanFactor = "mean ½ ",
                   .sumFactor = "+ (λ/2) "}) {}

    Charge charge(double distance, bool isEquation) const override {
        return halfSquareCharge(distance, isEquation);
    }
    double intercept(double slope) const override { return -slope * slope / 2; }

    bool measuresDistance() const override { return true; }
    bool hasTheorems() const override { return true; }
    bool hasRounds() const override { return true; }
    StatedSet afterRound(const StatedSet& original, const StatedSet& last, Point x) const override {
        return {original.shape, original.functions, original.shape->nearest(x + last.shift).away};
    }
    /// A squared distance bends by at most 1 towards its set.
    std::optional<double> greatestBend() const override { return 1; }

    Jet term(const StatedSet& set, Point p) const override {
        return set.shape->nearest(p + set.shift).halfSquare();
    }

    /// A distance changes no faster than the point moves.
    double leastTerm(const StatedSet& /*set*/, const Box& box, double atCentre) const override {
        return std::pow(std::max(std::sqrt(2 * atCentre) - box.diagonal() / 2, 0.0), 2) / 2;
    }

    void sumTerms(std::span<const StatedSet> sets, PointRow row,
                  std::span<double> sums) const override {
        std::ranges::fill(sums, 0);
        for (const StatedSet& set : sets) {
            set.shape->addSquaredDistances({row.first + set.shift, row.step}, sums);
        }
        std::ranges::transform(sums, sums.begin(), [](double sum) { return sum / 2; });
    }
};

} // namespace

const Penalty& squaredPenalty() {
    static const SquaredPenalty penalty;
    return penalty;
}

} // namespace lambdascope
