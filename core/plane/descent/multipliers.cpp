#include "core/plane/descent/multipliers.h"

#include "core/plane/descent/kink_descent.h"
#include "core/plane/geometry/line_search.h"

#include <numbers>

namespace lambdascope {
namespace {

/// Normals at a smaller angle are parallel: where curves touch, x* is known only to about √ε.
constexpr double leastNormalAngle = 1e-6;

/// ∇g of one side. An equation's may be taken either way.
struct SideNormal {
    Point gradient;
    bool isEquation = false;
};

/// The gradients of g at x and on a ring around it, where they differ: at a kink they span the
/// subdifferential. None if g is not zero there, or if ∇g vanishes.
std::vector<Point> gradientsAround(const SetFunction& g, Point x, double radius) {
    const auto ringAt = [&](double reach) {
        std::vector<Point> ring;
        for (int i = 0; i < 8; ++i) {
            const Jet jet = g.jet(x + unitAt(0.3 + i * std::numbers::pi / 4) * reach);
            if (std::isfinite(jet.value) && isFinite(jet.gradient) &&
                std::abs(jet.value) < 100 * reach * norm(jet.gradient)) {
                ring.push_back(jet.gradient);
            }
        }
        return ring;
    };
    const std::vector<Point> ring = ringAt(radius);
    const std::vector<Point> wider = ringAt(16 * radius);
    const auto longest = [](const std::vector<Point>& all) {
        return all.empty() ? 0 : norm(std::ranges::max(all, {}, norm));
    };
    if (ring.empty() || longest(wider) > 1.5 * longest(ring)) {
        return {};
    }
    const auto areAlike = [](Point a, Point b) { return distance(a, b) <= 1e-3 * norm(a); };
    const Point central = g.jet(x).gradient;
    std::vector<Point> distinct;
    for (const Point gradient : ring) {
        const Point kept = areAlike(gradient, central) ? central : gradient;
        if (std::ranges::none_of(distinct, [&](Point known) { return areAlike(known, kept); })) {
            distinct.push_back(kept);
        }
    }
    return distinct;
}

std::vector<SideNormal> sideNormals(const CompiledScene& scene, const StatedSet& set, Point x) {
    std::vector<SideNormal> normals;
    const double radius = tolerance::resolved * scene.magnitudeAt(x);
    for (const SetAlternative& alternative : set.functions.alternatives) {
        for (const SetFunctionPtr& side : alternative.sides) {
            for (const Point gradient : gradientsAround(*side, x, radius)) {
                normals.push_back({gradient, alternative.isEquation});
            }
        }
    }
    return normals;
}

/// The shares of one or two normals in a push, and by how much they miss it.
struct NormalShares {
    std::array<double, 2> shares{};
    double miss = infinity;

    double sum() const { return shares[0] + shares[1]; }
};

NormalShares sharesOf(Point push, const SideNormal& a, std::optional<SideNormal> b = {}) {
    const auto allowed = [](const SideNormal& normal, double share) {
        return normal.isEquation ? share : std::max(share, 0.0);
    };
    if (!b) {
        const double share = allowed(a, dot(push, a.gradient) / squaredNorm(a.gradient));
        return {{share, 0}, distance(push, a.gradient * share)};
    }
    const double area = cross(a.gradient, b->gradient);
    if (std::abs(area) <= leastNormalAngle * norm(a.gradient) * norm(b->gradient)) {
        return {};
    }
    const double first = allowed(a, cross(push, b->gradient) / area);
    const double second = allowed(*b, cross(a.gradient, push) / area);
    return {{first, second}, distance(push, a.gradient * first + b->gradient * second)};
}

/// The least u for which the push is u times a subgradient of g, at a point x of the boundary.
std::optional<double> multiplierOf(const CompiledScene& scene, const StatedSet& set, Point x,
                                   Point push) {
    if (set.functions.areDistances || push == Point{}) {
        return norm(push);
    }
    const std::vector<SideNormal> normals = sideNormals(scene, set, x);
    std::optional<NormalShares> best;
    const double slack = 1e-6 * norm(push);
    const auto offer = [&](const NormalShares& other) {
        if (!best || other.miss < best->miss - slack ||
            (other.miss <= best->miss + slack && std::abs(other.sum()) < std::abs(best->sum()))) {
            best = other;
        }
    };
    for (std::size_t i = 0; i < normals.size(); ++i) {
        offer(sharesOf(push, normals[i]));
        for (std::size_t k = 0; k < i; ++k) {
            offer(sharesOf(push, normals[i], normals[k]));
        }
    }
    // Where a formula ends, as y ≤ √x does at x = 0, the set pushes and g does not.
    return best && best->miss < 0.1 * norm(push) ? std::optional(best->sum()) : std::nullopt;
}

class MultiplierSearch {
public:
    MultiplierSearch(const CompiledScene& scene, Point x, double fScale)
        : scene_(scene), x_(x), fScale_(fScale) {
        found_.descent = -scene.gradient(x);
        usualForce_ = (isFinite(found_.descent) ? norm(found_.descent) : 0) +
                      fScale / scene.frame().diagonal();
        found_.values.resize(scene.shapes().size());
        for (const int set : scene.enabledIndices()) {
            found_.values[set] = 0;
        }
        for (const int set : scene.setsAt(x)) {
            normals_.push_back(sideNormals(scene, scene.statedSet(set), x));
            ActiveSet& active = found_.active.emplace_back();
            active.set = set;
            for (const SideNormal& normal : normals_.back()) {
                active.normals.push_back(unit(normal.gradient));
                if (normal.isEquation) {
                    active.normals.push_back(-unit(normal.gradient));
                }
            }
        }
    }

    Multipliers run() {
        found_.isBalanced = balanceDirectly() || balanceByRounds();
        for (ActiveSet& active : found_.active) {
            if (norm(active.push) <= tolerance::noGradient * usualForce_) {
                active.push = {};
            }
            found_.values[active.set] =
                found_.isBalanced
                    ? multiplierOf(scene_, scene_.statedSet(active.set), x_, active.push)
                    : std::nullopt;
        }
        if (!found_.isBalanced && scene_.isOnDomainEdge(x_)) {
            std::ranges::fill(found_.values, std::nullopt);
        }
        std::ranges::stable_sort(found_.active, std::greater(),
                                 [](const ActiveSet& active) { return norm(active.push); });
        return found_;
    }

private:
    /// With at most two smooth sets, it is a linear system.
    bool balanceDirectly() {
        const auto isSmooth = [](const std::vector<SideNormal>& own) { return own.size() == 1; };
        if (normals_.size() > 2 || !std::ranges::all_of(normals_, isSmooth)) {
            return false;
        }
        const Point descent = found_.descent;
        const NormalShares split = normals_.empty() ? NormalShares{{}, norm(descent)}
                                   : normals_.size() == 1
                                       ? sharesOf(descent, normals_[0][0])
                                       : sharesOf(descent, normals_[0][0], normals_[1][0]);
        const Box around = Box{x_, x_}.grown(tolerance::feasible * scene_.frame().magnitude());
        const Enclosure f = scene_.objective().enclose(around);
        const bool isSteady =
            f.smooth || std::ranges::all_of(around.ring(), [&](Point p) {
                return !std::isfinite(scene_.f(p)) ||
                       distance(-scene_.gradient(p), descent) < 1e-3 * usualForce_;
            });
        if (!isSteady || !(split.miss <= tolerance::residual * usualForce_)) {
            return false;
        }
        for (std::size_t i = 0; i < normals_.size(); ++i) {
            found_.active[i].push = normals_[i][0].gradient * split.shares[i];
        }
        return true;
    }

    /// Otherwise the pushes are those that hold the minimiser of a strong exact penalty at x*.
    bool balanceByRounds() {
        constexpr double strength = 1e4;
        const double reach = tolerance::distinct * scene_.frame().diagonal();
        const Box box =
            scene_.isConfined() ? scene_.frame() : scene_.frame().including(x_).grown(100 * reach);
        const KinkedMinimum held =
            descendToKinks(scene_, exactPenalty(), box, strength * usualForce_ / scene_.setShare(),
                           fScale_, x_, reach);
        // Where f ends or the domain does, something other than the sets holds x*.
        const auto isUndefined = [this](Point p) { return !std::isfinite(scene_.f(p)); };
        const bool isHeldOtherwise =
            std::ranges::any_of(Box{x_, x_}.grown(reach / 1e3).ring(), isUndefined) ||
            (scene_.isOnDomainEdge(x_) && norm(held.residual) > 1e-5 * usualForce_);
        if (!held.hasSettled || held.h > 0 || distance(held.x, x_) > reach || isHeldOtherwise) {
            return false;
        }
        found_.descent = {};
        found_.areUnique = found_.active.size() <= 1;
        for (const Hold& hold : held.holds) {
            const auto active = std::ranges::find(found_.active, scene_.enabledIndices()[hold.set],
                                                  &ActiveSet::set);
            if (active != found_.active.end()) {
                active->push = -hold.pull;
                found_.descent -= hold.pull;
            }
        }
        return true;
    }

    const CompiledScene& scene_;
    Point x_;
    double fScale_;
    double usualForce_ = 0;
    std::vector<std::vector<SideNormal>> normals_; ///< Of each active set.
    Multipliers found_;
};

} // namespace

Multipliers multipliersAt(const CompiledScene& scene, Point optimum, double fScale) {
    return MultiplierSearch(scene, optimum, fScale).run();
}

std::optional<double> estimateMultiplier(const CompiledScene& scene, int set, double lambda,
                                         Point x, Point pull) {
    const StatedSet& stated = scene.statedSet(set);
    // On a kink the slope is anything between its two sides', and only the pull tells.
    const bool isOnKink = scene.penalty().hasKinks() &&
                          stated.shape->contains(x, tolerance::feasible * scene.magnitudeAt(x));
    const std::optional<double> slope = stated.functions.areDistances || isOnKink
                                            ? std::nullopt
                                            : scene.penalty().slopeByFunction(stated, x);
    return slope ? *slope * scene.penalty().at(lambda).weight * scene.setShare()
                 : multiplierOf(scene, stated, stated.shape->project(x + stated.shift), -pull);
}

std::vector<std::optional<double>> estimateMultipliers(const CompiledScene& scene, double lambda,
                                                       Point x, std::span<const Point> pulls) {
    std::vector<std::optional<double>> all(scene.shapes().size());
    for (const int set : scene.enabledIndices()) {
        all[set] = estimateMultiplier(scene, set, lambda, x, pulls[set]);
    }
    return all;
}

} // namespace lambdascope
