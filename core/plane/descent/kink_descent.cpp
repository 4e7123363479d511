#include "core/plane/descent/kink_descent.h"

#include "core/plane/geometry/descent.h"
#include "core/plane/geometry/line_search.h"

namespace lambdascope {
namespace {

/// One kink of h: the boundary of a shape, or the zeros of a g. Divided by the length of its
/// gradient, a g is nearly a distance, so both are rounded off alike.
struct Kink {
    int set = 0;
    const Shape* shape = nullptr;
    const SetFunction* g = nullptr;
    bool isEquation = false;
    double steepness = 1;
    /// The opposite of its pull. Over the stiffness, it is the shift. For a g, only `x` counts.
    Point push = {};

    struct Excess {
        Point away;
        Jet halfSquare;
        Jet length;
    };

    Excess excess(Point p, Point shift) const {
        if (g == nullptr) {
            const Nearest nearest = shape->nearest(p + shift);
            return {nearest.away, nearest.halfSquare(), nearest.distance()};
        }
        const Jet t = g->jet(p) * (1 / steepness) + Jet{shift.x};
        if (!std::isfinite(t.value)) {
            return {{infinity, 0}, {}, {infinity, t.gradient}};
        }
        if (t.value <= 0 && !isEquation) {
            return {};
        }
        return {{t.value, 0},
                {t.value * t.value / 2, t.gradient * t.value,
                 t.hessian * t.value + Symmetric::outer(t.gradient)},
                t * std::copysign(1.0, t.value)};
    }

    /// The force in the plane that stands for a push at p.
    Point force(Point p, Point of) const {
        return g == nullptr ? of : g->jet(p).gradient * (of.x / steepness);
    }

    void rescaleAt(Point p) {
        const double length = g == nullptr ? 1 : norm(g->jet(p).gradient);
        if (length > 1e-100 && length < 1e100) {
            push = push * (length / steepness);
            steepness = length;
        }
    }
};

/// Of a set with alternatives, the one that is cheapest at `start` counts.
std::vector<Kink> kinksOf(const CompiledScene& scene, const Penalty& penalty, Point start) {
    std::vector<Kink> kinks;
    for (int j = 0; j < std::ssize(scene.statedSets()); ++j) {
        const StatedSet& set = scene.statedSets()[j];
        // A signed distance has no gradient on the boundary itself, and a distance needs none.
        if (penalty.measuresDistance() ||
            (set.functions.areDistances && set.functions.alternatives.front().sides.size() == 1)) {
            kinks.push_back({j, set.shape.get()});
            continue;
        }
        const auto cost = [&](const SetAlternative& each) {
            return penalty.term({set.shape, {{each}}}, start).value;
        };
        const SetAlternative& cheapest =
            *std::ranges::min_element(set.functions.alternatives, {}, cost);
        for (const SetFunctionPtr& side : cheapest.sides) {
            kinks.push_back({j, nullptr, side.get(), cheapest.isEquation});
        }
    }
    return kinks;
}

class KinkDescent {
public:
    KinkDescent(const CompiledScene& scene, std::vector<Kink> kinks, const Box& box, double weight,
                double fScale)
        : scene_(scene), box_(box), kinks_(std::move(kinks)), limit_(weight * scene.setShare()),
          fScale_(fScale), rounding_(4 * epsilon * box.magnitude()) {}

    /// No shift is to be much longer than `width`.
    KinkedMinimum run(Point start, double reach, double width) {
        const Jet f = scene_.fJet(start);
        const double felt = norm(f.gradient) + 30 * width * f.hessian.spectralNorm();
        const double usualForce =
            (std::isfinite(felt) ? felt : 0) + fScale_ / scene_.frame().diagonal();
        stiffness_ = usualForce / width;
        for (Kink& kink : kinks_) {
            kink.push = {};
            kink.rescaleAt(start);
        }
        found_ = {.x = start, .evaluations = found_.evaluations};

        double lastChange = infinity;
        for (int round = 0; round < 40 && !found_.hasSettled; ++round) {
            const Landscape landscape{[this](Point p) { return smoothed(p); }, box_,
                                      tolerance::tie * fScale_,
                                      [this](Point /*p*/) { return stiffness_; }};
            const LocalMinimum end = descend(landscape, found_.x, reach);
            found_.x = end.point;
            found_.residual = end.jet.gradient;
            if (!std::isfinite(end.jet.value)) {
                break;
            }
            const auto [change, strongest] = updatePushes();
            found_.stiffness = std::max(stiffness_, strongest / width);
            const bool isNoise = change <= 1e3 * rounding_ && change > lastChange / 2;
            found_.hasSettled = change <= rounding_ / 4 || isNoise;
            // Each round gains a factor of about the stiffness over the curvature of f.
            const double wanted = change > lastChange / 1e3 ? 10 * stiffness_ : stiffness_;
            stiffness_ = std::min(std::max(wanted, strongest / (2 * width)),
                                  std::max(usualForce, strongest) / (16 * rounding_));
            lastChange = change;
        }
        return found_;
    }

private:
    struct Update {
        double change = 0;    ///< The most that a shift has moved.
        double strongest = 0; ///< The longest push.
    };

    double limitOf(const Kink& kink) const { return limit_ * kink.steepness; }
    /// Within this distance of a kink, Huber's function is quadratic.
    double softZone(const Kink& kink) const { return limitOf(kink) / stiffness_; }

    Jet smoothed(Point p) {
        ++found_.evaluations;
        Jet sum = scene_.fJet(p);
        for (const Kink& kink : kinks_) {
            if (!std::isfinite(sum.value)) {
                break;
            }
            const Kink::Excess excess = kink.excess(p, kink.push / stiffness_);
            if (norm(excess.away) <= softZone(kink)) {
                sum = sum + excess.halfSquare * stiffness_;
            } else if (std::isfinite(excess.length.value)) {
                sum = sum + excess.length * limitOf(kink);
                sum.value -= limitOf(kink) * softZone(kink) / 2;
            } else {
                sum = excess.length;
            }
        }
        return sum;
    }

    Update updatePushes() {
        Update update;
        const Point x = found_.x;
        found_.h = found_.steepness = 0;
        std::vector<Hold> pulls(scene_.statedSets().size());
        std::vector<bool> isHeld(pulls.size());
        for (Kink& kink : kinks_) {
            const Point away = kink.excess(x, kink.push / stiffness_).away;
            const bool isOutside = norm(away) > softZone(kink);
            const Point full = isOutside ? unit(away) * limitOf(kink) : away * stiffness_;
            update.strongest = std::max(update.strongest, norm(full));
            const double gap = isOutside ? norm(kink.excess(x, {}).away) : 0;
            found_.h += gap > 2 * rounding_ ? gap * kink.steepness * scene_.setShare() : 0;
            // Beyond the soft zone the gradient is already the true one, and needs no shift.
            const Point push = gap > softZone(kink) ? Point{} : full;
            update.change = std::max(update.change, distance(push, kink.push) / stiffness_);
            pulls[kink.set] = {kink.set, pulls[kink.set].pull - kink.force(x, full)};
            isHeld[kink.set] = isHeld[kink.set] || push != Point{};
            kink.push = push;
            kink.rescaleAt(x);
            found_.steepness = std::max(found_.steepness, kink.steepness);
        }
        std::erase_if(pulls, [&isHeld](const Hold& hold) { return !isHeld[hold.set]; });
        found_.holds = std::move(pulls);
        return update;
    }

    const CompiledScene& scene_;
    Box box_;
    std::vector<Kink> kinks_;
    double limit_; ///< The most that a kink of slope 1 can pull.
    double fScale_;
    double rounding_;
    double stiffness_ = 0;
    KinkedMinimum found_;
};

} // namespace

KinkedMinimum descendToKinks(const CompiledScene& scene, const Penalty& penalty, const Box& box,
                             double weight, double fScale, Point start, double reach) {
    const double size = scene.sizeAt(start);
    const double width = std::clamp(reach / 4, tolerance::samePlace * size, tolerance::wall * size);
    KinkDescent descent(scene, kinksOf(scene, penalty, start), box, weight, fScale);
    KinkedMinimum found = descent.run(start, reach, width);
    double terms = 0;
    for (const StatedSet& set : scene.statedSets()) {
        terms += penalty.term(set, start).value;
    }
    const double before = scene.f(start) + weight * scene.setShare() * terms;
    const double after = scene.f(found.x) + weight * found.h;
    // Rounding off the kinks can fill in a well that is narrower than `width`.
    if (after > before + 1e3 * tolerance::tie * (std::abs(before) + fScale) || !found.hasSettled) {
        found = descent.run(start, width / 100, width / 1e4);
    }
    return found;
}

} // namespace lambdascope
