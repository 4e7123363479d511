#include "core/plane/proof/box_bound.h"

#include "core/plane/geometry/line_search.h"

#include <cassert>

namespace lambdascope {
namespace {

/// Finding the clearances of a set costs about as much as so many operations of a formula.
constexpr int exactClearanceWork = 4;
constexpr int tracedClearanceWork = 60;
/// In the plane two constraints hold a point. They are sought among so many.
constexpr std::size_t mostBalanced = 4;

/// A constraint is a penalty that is infinite outside.
class Prohibition final : public Tariff {
public:
    Charge charge(double violation, bool isEquation) const override {
        if (violation > 0 || (isEquation && violation < 0)) {
            return {infinity, std::copysign(infinity, violation)};
        }
        return {};
    }
    double intercept(double /*slope*/) const override { return 0; }
};

/// One charge φ(g) in a box.
struct BoundTerm {
    Range range; ///< Of g.
    bool isEquation = false;
    const SetFunction* g = nullptr; ///< Null for a clearance, which comes with its model.
    BoxModel model = {};
    Range slopes = {}; ///< Of φ over the range: the multipliers that are worth trying.
    double slope = 0;
};

class BoxBounder {
public:
    BoxBounder(const Minimand& minimand, const Box& box, double target, double size)
        : minimand_(minimand),
          tariff_(minimand.penalty != nullptr ? static_cast<const Tariff&>(*minimand.penalty)
                                              : prohibition),
          box_(box), half_(halfSides(box)), target_(target), size_(size) {}

    BoxBound run(std::span<const int> sets) {
        bound_.isClear = clearsByIntervals(sets) || clearsByModels();
        return std::move(bound_);
    }

private:
    static inline const Prohibition prohibition;

    bool vanishesOnSets() const {
        return minimand_.penalty == nullptr || minimand_.penalty->vanishesOnSets();
    }

    /// The least and the greatest charge for a g in this range.
    Range chargesFor(Range g, bool isEquation) const {
        if (std::isnan(g.low)) {
            return {infinity, infinity};
        }
        const auto at = [&](double value) { return tariff_.charge(value, isEquation).value; };
        const double best = isEquation ? std::min(std::max(0.0, g.low), g.high) : g.low;
        return {at(best), std::max(at(g.low), at(g.high))};
    }

    double leastCharges(std::span<const BoundTerm> terms) const {
        double sum = 0;
        for (const BoundTerm& term : terms) {
            sum += chargesFor(term.range, term.isEquation).low;
        }
        return sum;
    }

    /// Whether f + weight·charges reaches the target. An infinite charge settles it, whatever f is.
    bool reaches(double f, double charges) const {
        const double term = minimand_.weight * charges;
        const double rounding = 4 * epsilon * (std::abs(f) + std::abs(term));
        return charges == infinity || f + term - rounding >= target_;
    }

    bool clearsByIntervals(std::span<const int> sets) {
        const Enclosure f = minimand_.f->enclose(box_);
        bound_.work += minimand_.f->length();
        leastF_ = f.low;
        if (f.isNowhere() || (vanishesOnSets() && f.low >= target_)) {
            return true;
        }
        for (const int set : sets) {
            const std::size_t before = terms_.size();
            if (addTerms(minimand_.sets[set])) {
                bound_.sets.push_back(set);
            }
            if (vague_ == infinity || leastCharges(std::span(terms_).subspan(before)) == infinity) {
                return true;
            }
        }
        return reaches(leastF_, vague_ + leastCharges(terms_));
    }

    /// False if the set charges nothing anywhere in the box.
    bool addTerms(const StatedSet& set) {
        const bool isByDistance =
            (set.functions.areDistances && vanishesOnSets()) ||
            (minimand_.penalty != nullptr && minimand_.penalty->measuresDistance());
        if (!isByDistance) {
            return addSides(set);
        }
        if (!set.functions.areDistances && holdsThroughout(set.functions)) {
            return false;
        }
        bound_.work += set.shape->isTraced() ? tracedClearanceWork : exactClearanceWork;
        const std::vector<Clearance> clearances = clearancesOf(*set.shape, box_, size_);
        if (clearances.empty() && half_ != Point{}) {
            bound_.blame += half_ / (half_.x + half_.y); // A sliver shows no way out of a set.
        }
        for (const Clearance& clearance : clearances) {
            if (clearance.range.high <= 0) {
                continue;
            }
            terms_.push_back({clearance.range, false, nullptr, clearance.model});
            if (clearance.claim) {
                // A point of the set that is further from the box cannot spoil the bound.
                bound_.claims.push_back(
                    {set.shape, *clearance.claim, box_.grown(1.01 * clearance.range.high)});
            }
        }
        return true;
    }

    bool holdsThroughout(const SetFunctions& functions) {
        return std::ranges::any_of(functions.alternatives, [this](const SetAlternative& each) {
            return !each.isEquation && std::ranges::all_of(each.sides, [this](const auto& g) {
                bound_.work += g->length();
                const Enclosure range = g->enclose(box_);
                return range.smooth && range.high <= 0;
            });
        });
    }

    /// A set costs what its cheapest alternative does. Where that is plain, its sides become terms.
    bool addSides(const StatedSet& set) {
        if (set.functions.areDistances && set.shape->isTraced()) {
            vague_ = -infinity; // A traced distance proves nothing.
            return true;
        }
        std::vector<BoundTerm> cheapest;
        Range charges{infinity, infinity};
        double nextLeast = infinity;
        for (const SetAlternative& alternative : set.functions.alternatives) {
            std::vector<BoundTerm> sides;
            Range own;
            for (const SetFunctionPtr& side : alternative.sides) {
                bound_.work += side->length();
                const Enclosure g = side->enclose(box_);
                const Range each = chargesFor({g.low, g.high}, alternative.isEquation);
                own = {own.low + each.low, g.smooth ? own.high + each.high : infinity};
                if (each != Range{} || !g.smooth) {
                    sides.push_back({{g.low, g.high}, alternative.isEquation, side.get()});
                }
            }
            nextLeast = std::min(nextLeast, std::max(own.low, charges.low));
            if (own.low < charges.low) {
                charges = own;
                cheapest = std::move(sides);
            }
        }
        if (charges.low < infinity && charges.high <= nextLeast) {
            terms_.insert(terms_.end(), cheapest.begin(), cheapest.end());
        } else {
            vague_ += charges.low;
            bound_.blame += {0.5, 0.5};
        }
        return charges != Range{};
    }

    BoxModel modelOf(const SetFunction& function) {
        bound_.work += 6 * function.length();
        return function.model(box_);
    }

    /// A bound loses by each function's warp, and by the play of a multiplier across the box.
    void blame(const BoxModel& f) {
        const auto shares = [](Point amounts) {
            if (!isFinite(amounts)) {
                amounts = {amounts.x > 0 ? 1.0 : 0.0, amounts.y > 0 ? 1.0 : 0.0};
            }
            return amounts.x + amounts.y > 0 ? amounts / (amounts.x + amounts.y) : amounts;
        };
        const auto change = [this](const BoxModel& model) {
            const Point slope = model.jet.gradient;
            return Point{std::abs(slope.x) * half_.x, std::abs(slope.y) * half_.y};
        };
        bound_.isRough = !f.exists();
        bound_.blame += shares(change(f)) * 0.05;
        Point loss = f.warp;
        for (const BoundTerm& term : terms_) {
            if (term.slopes == Range{}) {
                continue;
            }
            bound_.isRough = bound_.isRough || !term.model.exists();
            if (term.model.exists() && term.slopes.length() < infinity) {
                const double steepest = std::max(-term.slopes.low, term.slopes.high);
                loss += (term.model.warp * steepest + change(term.model) * term.slopes.length()) *
                        minimand_.weight;
            } else {
                // With no limit on the multiplier, its loss cannot be weighed against the others.
                bound_.blame += shares(term.model.warp) + shares(change(term.model)) * 0.4;
            }
        }
        bound_.blame += shares(loss);
    }

    bool clearsByModels() {
        for (BoundTerm& term : terms_) {
            if (term.g != nullptr) {
                term.model = modelOf(*term.g);
                const Range range = term.model.range(half_);
                term.range = {std::max(term.range.low, range.low),
                              std::min(term.range.high, range.high)};
            }
            term.slopes = {tariff_.charge(term.range.low, term.isEquation).slope,
                           tariff_.charge(term.range.high, term.isEquation).slope};
        }
        const double charges = vague_ + leastCharges(terms_);
        if (reaches(leastF_, charges)) {
            return true;
        }
        BoxModel f = modelOf(*minimand_.f);
        blame(f);
        if (reaches(f.least(half_), charges)) {
            return true;
        }
        if (!f.exists()) {
            f = {{leastF_}, 0};
        }
        return clearsByDuality(f);
    }

    /// What is added to the sum's model when a term's multiplier is `slope`.
    BoxModel withTerm(const BoxModel& sum, const BoundTerm& term, double slope) const {
        const double intercept = minimand_.weight * tariff_.intercept(slope);
        BoxModel next = sum.plus(term.model, minimand_.weight * slope);
        next.jet.value += intercept;
        next.error += 4 * epsilon * std::abs(intercept);
        return next;
    }

    bool clearsByDuality(BoxModel f) {
        std::vector<BoundTerm> free;
        double flat = vague_;
        for (BoundTerm& term : terms_) {
            if (term.slopes == Range{} || !(term.model.error < term.range.length())) {
                flat += chargesFor(term.range, term.isEquation).low;
                continue;
            }
            const double own = tariff_.charge(term.model.jet.value, term.isEquation).slope;
            term.slope = term.slopes.clamp(std::isfinite(own) ? own : 0);
            free.push_back(term);
        }
        f.jet.value += minimand_.weight * flat;
        f.error += 4 * epsilon * std::abs(minimand_.weight * flat);
        // The terms whose force is least certain come first, and of those the most violated.
        std::ranges::sort(free, std::greater(), [](const BoundTerm& term) {
            const double steepness = std::max(norm(term.model.jet.gradient), 1e-300);
            return std::pair(term.slopes.length() * steepness, term.model.jet.value / steepness);
        });
        while (free.size() > mostBalanced) {
            f = withTerm(f, free.back(), free.back().slope);
            free.pop_back();
        }
        return clearsByBalancing(f, free);
    }

    /// Tries the multipliers that cancel the gradient, by one term and by each pair.
    bool clearsByBalancing(const BoxModel& rest, std::span<const BoundTerm> free) const {
        assert(free.size() <= mostBalanced);
        using Shifts = std::array<double, mostBalanced>;
        const auto sumWith = [&](const Shifts& shifts) {
            BoxModel sum = rest;
            for (std::size_t j = 0; j < free.size(); ++j) {
                const double shift = std::isfinite(shifts[j]) ? shifts[j] / minimand_.weight : 0;
                sum = withTerm(sum, free[j], free[j].slopes.clamp(free[j].slope + shift));
            }
            return sum;
        };
        const auto clears = [&](std::size_t i, double first, std::size_t k, double second) {
            Shifts shifts{};
            shifts[k] = second;
            shifts[i] = first;
            return sumWith(shifts).least(half_) >= target_;
        };
        const BoxModel plain = sumWith({});
        const Point pull = -plain.jet.gradient;
        bool isClear = plain.least(half_) >= target_;
        for (std::size_t i = 0; i < free.size() && !isClear; ++i) {
            const Point a = free[i].model.jet.gradient;
            isClear = clears(i, pull.x / a.x, i, 0) || clears(i, pull.y / a.y, i, 0) ||
                      clears(i, dot(pull, a) / dot(a, a), i, 0);
            for (std::size_t k = 0; k < i && !isClear; ++k) {
                const Point b = free[k].model.jet.gradient;
                const double area = cross(a, b);
                isClear = clears(i, cross(pull, b) / area, k, cross(a, pull) / area) ||
                          exclude(free[i], free[k]);
            }
        }
        return isClear;
    }

    /// Whether no point of the box satisfies two constraints that face each other (Farkas's lemma).
    bool exclude(const BoundTerm& a, const BoundTerm& b) const {
        const Point first = a.model.jet.gradient;
        const Point second = b.model.jet.gradient;
        const double ratio = -dot(first, second) / dot(second, second);
        return std::ranges::any_of(std::array{1.0, -1.0}, [&](double sign) {
            return a.slopes.contains(sign * infinity) &&
                   b.slopes.contains(std::copysign(infinity, sign * ratio)) &&
                   BoxModel{.error = 0}
                           .plus(a.model, sign)
                           .plus(b.model, sign * ratio)
                           .least(half_) > 0;
        });
    }

    const Minimand& minimand_;
    const Tariff& tariff_;
    Box box_;
    Point half_;
    double target_;
    double size_;
    double leastF_ = 0;
    double vague_ = 0; ///< The least that the sets with no plain terms charge.
    std::vector<BoundTerm> terms_;
    BoxBound bound_;
};

} // namespace

Minimand Minimand::within(SetFunctionPtr f, std::span<const ShapePtr> shapes, const Box& frame) {
    Minimand minimand{std::move(f)};
    for (const ShapePtr& shape : shapes) {
        minimand.sets.push_back({shape, shape->conditions(frame)});
    }
    return minimand;
}

BoxBound boundOver(const Minimand& minimand, std::span<const int> sets, const Box& box,
                   double target, double size) {
    assert(minimand.weight > 0 && box.shortSide() >= 0);
    return BoxBounder(minimand, box, target, size).run(sets);
}

} // namespace lambdascope
