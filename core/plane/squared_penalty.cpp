#include "core/plane/penalty.h"

namespace lambdascope {
namespace {

/// The paper's: ½‖p − Πⱼp‖², whose gradient is p − Πⱼp.
class SquaredPenalty final : public Penalty {
public:
    Jet term(const Shape& set, Point p) const override {
        const Nearest nearest = set.nearest(p);
        return {squaredNorm(nearest.away) / 2, nearest.away, nearest.hessian};
    }

    /// A distance changes no faster than the point moves.
    double leastTerm(double atCentre, double radius) const override {
        return std::pow(std::max(std::sqrt(2 * atCentre) - radius, 0.0), 2) / 2;
    }

    void sumTerms(std::span<const ShapePtr> sets, PointRow row,
                  std::span<double> sums) const override {
        std::ranges::fill(sums, 0);
        for (const ShapePtr& set : sets) {
            set->addSquaredDistances(row, sums);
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
