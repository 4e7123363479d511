#include "core/plane/penalties/function_penalty.h"

#include "core/plane/geometry/line_search.h"

namespace lambdascope {

FunctionPenalty::Charged FunctionPenalty::chargeFor(const SetAlternative& alternative,
                                                    Point p) const {
    Charged sum;
    for (const SetFunctionPtr& side : alternative.sides) {
        const Jet g = side->jet(p);
        const Charge c =
            std::isfinite(g.value) ? charge(g.value, alternative.isEquation) : Charge{infinity};
        if (!std::isfinite(c.value)) {
            return {{infinity, g.gradient}};
        }
        if (c.bend != 0 || c.slope != 0) {
            sum.term = sum.term + Jet{c.value, g.gradient * c.slope,
                                      g.hessian * c.slope + Symmetric::outer(g.gradient) * c.bend};
            sum.slope += c.slope;
        }
    }
    return sum;
}

std::size_t FunctionPenalty::cheapestAlternative(const StatedSet& set, Point p) const {
    const std::vector<SetAlternative>& all = set.functions.alternatives;
    const auto cost = [&](const SetAlternative& each) { return chargeFor(each, p).term.value; };
    return std::ranges::min_element(all, {}, cost) - all.begin();
}

FunctionPenalty::Charged FunctionPenalty::cheapest(const StatedSet& set, Point p) const {
    return chargeFor(set.functions.alternatives[cheapestAlternative(set, p)], p);
}

Jet FunctionPenalty::term(const StatedSet& set, Point p) const {
    return cheapest(set, p).term;
}

std::optional<double> FunctionPenalty::slopeByFunction(const StatedSet& set, Point p) const {
    return cheapest(set, p).slope;
}

double FunctionPenalty::leastTerm(const StatedSet& set, const Box& box, double /*atCentre*/) const {
    double least = infinity;
    for (const SetAlternative& alternative : set.functions.alternatives) {
        double sum = 0;
        for (const SetFunctionPtr& side : alternative.sides) {
            const Enclosure g = side->enclose(box);
            const double best = alternative.isEquation ? std::min(std::max(0.0, g.low), g.high)
                                                       : std::max(g.low, -1e300);
            sum += g.isNowhere() ? infinity : charge(best, alternative.isEquation).value;
        }
        least = std::min(least, sum);
    }
    return least;
}

void FunctionPenalty::sumTerms(std::span<const StatedSet> sets, PointRow row,
                               std::span<double> sums) const {
    std::vector<double> g(sums.size());
    const auto add = [&](const SetAlternative& alternative, std::span<double> totals) {
        for (const SetFunctionPtr& side : alternative.sides) {
            side->values(row, g);
            addCharges(g, alternative.isEquation, totals);
        }
    };
    std::ranges::fill(sums, 0);
    for (const StatedSet& set : sets) {
        const std::span alternatives(set.functions.alternatives);
        const std::vector<double> before(sums.begin(),
                                         alternatives.size() > 1 ? sums.end() : sums.begin());
        add(alternatives.front(), sums);
        for (const SetAlternative& alternative : alternatives.subspan(1)) {
            std::vector<double> other = before;
            add(alternative, other);
            std::ranges::transform(sums, other, sums.begin(),
                                   [](double a, double b) { return std::min(a, b); });
        }
    }
}

} // namespace lambdascope
