#include "core/base/vectorised.h"
#include "core/plane/geometry/line_search.h"
#include "core/plane/penalties/penalty.h"

namespace lambdascope {
namespace {

/// Adds the root of each square to its sum, and leaves the squares zero.
LAMBDASCOPE_VECTORISED void moveRootsOfSquares(std::span<double> squares, std::span<double> sums) {
    for (std::size_t i = 0; i < sums.size(); ++i) {
        sums[i] += std::sqrt(squares[i]);
        squares[i] = 0;
    }
}

/// ‖p − Πⱼp‖, whose gradient is the unit normal.
class ExactPenalty final : public Penalty {
public:
    ExactPenalty()
        : Penalty({.name = "exact",
                   .title = "Exact distance",
                   .help = "The distance to each set. It is exact: it lands on x* at a finite λ, "
                           "and pays with a kink",
                   .term = "dist(x, C_{j})"}) {}

    Charge charge(double distance, bool isEquation) const override {
        return linearCharge(distance, isEquation);
    }
    double intercept(double /*slope*/) const override { return 0; }

    bool measuresDistance() const override { return true; }
    bool hasKinks() const override { return true; }

    /// A point within rounding of the set is in it, or λ would magnify the rounding.
    Jet term(const StatedSet& set, Point p) const override {
        const Jet distance = set.shape->nearest(p).distance();
        return distance.value > 8 * epsilon * norm(p) ? distance : Jet{};
    }

    /// A distance changes no faster than the point moves.
    double leastTerm(const StatedSet& /*set*/, const Box& box, double atCentre) const override {
        return std::max(atCentre - box.diagonal() / 2, 0.0);
    }

    void sumTerms(std::span<const StatedSet> sets, PointRow row,
                  std::span<double> sums) const override {
        std::ranges::fill(sums, 0);
        std::vector<double> squares(sums.size());
        for (const StatedSet& set : sets) {
            set.shape->addSquaredDistances(row, squares);
            moveRootsOfSquares(squares, sums);
        }
    }
};

} // namespace

const Penalty& exactPenalty() {
    static const ExactPenalty penalty;
    return penalty;
}

} // namespace lambdascope
