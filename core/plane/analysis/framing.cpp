#include "core/plane/analysis/framing.h"

#include "core/plane/analysis/optimum.h"
#include "core/plane/geometry/descent.h"
#include "core/plane/geometry/line_search.h"

namespace lambdascope {
namespace {

/// The half-widths of the boxes that are searched. None is a round number, where x* might be.
constexpr double firstReach = 4.3;
constexpr double reachGrowth = 16;
constexpr int reachCount = 7;

/// Room on each side of the points of interest, as a share of their extent.
constexpr double frameMargin = 0.3;
/// Something this many times larger than the rest of the action would hide it.
constexpr double dwarfing = 5;

/// A quick search of one box for constrained minima alone.
struct Glance {
    CompiledScenePtr scene;
    std::optional<SceneOptimum> best = {};
    std::vector<Point> minima = {};  ///< Of f along the boundary, and inside.
    std::vector<Point> corners = {}; ///< Of the feasible set.
    std::vector<Point> outline = {}; ///< Samples of its boundary.

    bool isBounded = false; ///< Whether the feasible set stays off the box's sides.

    const Box& box() const { return scene->domain(); }
    bool isInterior(Point p) const {
        return box().depth(p) > tolerance::samePlace * box().shortSide();
    }

    /// How far rounding alone may have lowered the best value.
    double noise() const {
        // Interval arithmetic over a few roundings is as wide as the formula's cancellation.
        const Enclosure range =
            scene->objective().enclose(Box{best->x, best->x}.grown(8 * epsilon * norm(best->x)));
        const double drift =
            tolerance::feasible * box().magnitude() * norm(scene->gradient(best->x));
        const double usual =
            1e-10 * std::abs(best->f) + 1e-14 + std::min(drift, 0.01 * (1 + std::abs(best->f)));
        return std::isfinite(range.high - range.low) ? usual + range.high - range.low : usual;
    }

    bool beats(double f) const { return best && best->f < f - noise(); }
};

/// The box, widened until it can be a domain.
Box validDomain(Box box) {
    constexpr double limit = 1e9;
    const double least = 2e-6 * std::max(box.magnitude(), 1e-3);
    const Point extra{std::max(least - box.width(), 0.0), std::max(least - box.height(), 0.0)};
    return Box{box.min - extra, box.max + extra}.overlap({{-limit, -limit}, {limit, limit}});
}

/// Whether the box holds more than about eighty lines of a lattice. Two such would cross too often.
bool isCrowdedLattice(const SceneSet& set, const Box& box) {
    return set.enabled && set.shape->kind().type == "lattice" &&
           set.shape->isTooFineFor(box.scaled(6));
}

Glance glanceAt(Scene scene, const Box& box, const Progress& progress) {
    scene.domain = validDomain(box);
    scene.penalty = &squaredPenalty();
    // Whole numbers too many to list are as good as continuous.
    std::erase_if(scene.sets, [&box](const SceneSet& set) { return isCrowdedLattice(set, box); });
    Glance glance{compile(scene)};
    // Only f is surveyed, which spares the distances to the sets.
    scene.sets.clear();
    const Survey survey(CompiledScene(scene), 129, progress);
    const Penalised penalised(glance.scene, survey.fScale, survey.cell());
    OptimumSearch search(penalised, survey, {.seeds = 12, .edgeSamples = 600}, progress);
    glance.minima = search.best(8);
    glance.best = search.result(glance.box().clamp({}));

    glance.isBounded = !search.boundary().edges().empty();
    for (const Edge& edge : search.boundary().edges()) {
        for (const double t : edge.samples(glance.box().diagonal() / 50)) {
            const Point p = edge.at(t).point;
            glance.isBounded = glance.isBounded && glance.isInterior(p);
            if (glance.isInterior(p)) {
                glance.outline.push_back(p);
            }
            if (glance.isInterior(p) && (t == edge.range().low || t == edge.range().high) &&
                glance.scene->setsThrough(p) > 1) {
                glance.corners.push_back(p);
            }
        }
    }
    return glance;
}

Box boxAround(std::span<const Point> points) {
    Box box{points.front(), points.front()};
    for (const Point p : points) {
        box = box.including(p);
    }
    return box;
}

/// Rounded outwards to numbers that one might have typed.
Box withRoundSides(const Box& box) {
    const auto outwards = [](double low, double high) {
        const double exponent = std::floor(std::log10((high - low) / 4));
        const double unit = std::pow(10.0, std::abs(exponent));
        const auto steps = [&](double value) {
            return 2 * (exponent < 0 ? value * unit : value / unit);
        };
        const auto back = [&](double count) {
            return (exponent < 0 ? count / unit : count * unit) / 2 + 0.0;
        };
        return Range{back(std::floor(steps(low))), back(std::ceil(steps(high)))};
    };
    const Range across = outwards(box.min.x, box.max.x);
    const Range up = outwards(box.min.y, box.max.y);
    return {{across.low, up.low}, {across.high, up.high}};
}

class Framer {
public:
    Framer(const Scene& scene, const Progress& progress) : scene_(scene), progress_(progress) {}

    Overview run() {
        searchOutwards();
        if (!best_) {
            return {Overview::Outcome::NoFeasiblePoint, aroundSets()};
        }
        const Glance& found = glances_[*best_];
        const bool isStillFalling = !isExhausted_ && *best_ > 0 && *best_ + 1 == glances_.size();
        if (found.isInterior(found.best->x) && !isStillFalling && !fadesAway()) {
            return {Overview::Outcome::Solved,
                    uncrowded(around(found.best->x, *best_), found.best->x)};
        }
        const bool isUnbounded = isStillFalling && fallsFaster();
        return {isUnbounded ? Overview::Outcome::Unbounded : Overview::Outcome::NotAttained,
                withNoOptimum()};
    }

private:
    void add(const Box& box) {
        Glance& glance = glances_.emplace_back(glanceAt(scene_, box, progress_));
        if (!glance.best) {
            return;
        }
        const Glance* const rival = best_ ? &glances_[*best_] : nullptr;
        // A large box sees small things coarsely, so what it finds near the origin gets a closer
        // look.
        if (const Point p = glance.best->x; glances_.size() > 1 &&
                                            box.scaled(1 / reachGrowth).contains(p) &&
                                            (rival == nullptr || glance.beats(rival->best->f))) {
            glance.best = glanceAt(scene_, Box{p, p}.grown(0.1 * norm(p) + 1), progress_).best;
        }
        if (!glance.best) {
            return;
        }
        // The first box may only have been too small to hold an equally good point inside it.
        const bool isLevelBeyond = best_ == 0U && glances_.size() == 2 &&
                                   !rival->isInterior(rival->best->x) &&
                                   glance.isInterior(glance.best->x);
        if (rival == nullptr || glance.beats(rival->best->f) || isLevelBeyond) {
            best_ = glances_.size() - 1;
        }
    }

    void searchOutwards() {
        for (int k = 0; k < reachCount; ++k) {
            const Box box = Box{}.grown(firstReach * std::pow(reachGrowth, k));
            const auto isBlurred = [&box](const ShapePtr& shape) {
                return shape->kind().type != "lattice" && shape->isTooFineFor(box);
            };
            if (best_ && std::ranges::any_of(glances_.back().scene->enabledShapes(), isBlurred)) {
                break;
            }
            add(box);
            isExhausted_ = box.contains(glances_.back().scene->bounds());
            if (isExhausted_) {
                break;
            }
        }
        // A bounded feasible set may be a speck in the first box that held it.
        const auto bounded = std::ranges::find_if(glances_, &Glance::isBounded);
        if (best_ && bounded != glances_.end()) {
            const Box extent = boxAround(bounded->outline);
            if (extent.shortSide() > 0 && extent.contains(glances_[*best_].best->x)) {
                Glance closer = glanceAt(scene_, extent.scaled(1.3), progress_);
                if (closer.beats(glances_[*best_].best->f)) {
                    glances_[*best_].best = closer.best;
                }
            }
        }
    }

    /// Whether the best point is only where a tail such as e^−x has sunk below rounding.
    bool fadesAway() const {
        const Glance& found = glances_[*best_];
        if (*best_ == 0 || !glances_[*best_ - 1].best ||
            std::ranges::all_of(found.best->others, [&](Point p) { return found.isInterior(p); })) {
            return false;
        }
        const SceneOptimum& earlier = *glances_[*best_ - 1].best;
        const double left =
            found.scene->f(earlier.x + unit(found.best->x - earlier.x) * norm(earlier.x)) -
            found.best->f;
        return left > 0 && left < 0.1 * (earlier.f - found.best->f);
    }

    /// Whether the last step outwards gained about as much as the one before, or more.
    bool fallsFaster() const {
        if (glances_.size() < 3) {
            return true;
        }
        const std::span last = std::span(glances_).last(3);
        return !last[0].best || !last[1].best ||
               last[1].best->f - last[2].best->f > 0.5 * (last[0].best->f - last[1].best->f);
    }

    /// Around a local minimum if there is one, as books often leave out a bound such as r > 0.
    Box withNoOptimum() const {
        for (std::size_t k = 0; k < std::min<std::size_t>(glances_.size(), 5); ++k) {
            for (const Point p : glances_[k].minima) {
                const Point room = Point{std::abs(p.x), std::abs(p.y)} * 0.2 + Point{0.01, 0.01};
                if (glances_[k].isInterior(p) && isBestIn({p - room, p + room}, p)) {
                    return shrunkUntilBest(around(p, k), p);
                }
            }
        }
        std::vector<Point> points{{}};
        for (const Glance& glance : glances_) {
            const std::vector<Point>& marks =
                glance.corners.size() > points.size() - 1 ? glance.corners : std::vector<Point>();
            points.insert(points.end(), marks.begin(), marks.end());
        }
        const Glance& first = *std::ranges::find_if(
            glances_, [](const Glance& glance) { return glance.best.has_value(); });
        points.push_back(*first.scene->project({}));
        return finished(boxAround(points).scaled(1.5), true, {});
    }

    bool isBestIn(const Box& box, Point p) const {
        const Glance glance = glanceAt(scene_, box, progress_);
        return glance.best && glance.isInterior(glance.best->x) &&
               !glance.beats(glance.scene->f(p)) && (glance.best->others.empty() || !fadesAway());
    }

    Box shrunkUntilBest(Box domain, Point p) const {
        for (int round = 0; round < 8 && !isBestIn(domain, p); ++round) {
            domain = withRoundSides({p + (domain.min - p) * 0.65, p + (domain.max - p) * 0.65});
        }
        return validDomain(domain);
    }

    /// The domain, drawn in around x* until it holds few enough lines of any lattice.
    Box uncrowded(Box domain, Point optimum) const {
        const auto isCrowded = [&domain](const SceneSet& set) {
            return isCrowdedLattice(set, domain);
        };
        for (int round = 0; round < 30 && std::ranges::any_of(scene_.sets, isCrowded); ++round) {
            domain =
                validDomain(withRoundSides(Box{optimum, optimum}.grown(domain.diagonal() / 6)));
        }
        return domain;
    }

    /// With no feasible point: the origin, and the nearest point of each set.
    Box aroundSets() const {
        std::vector<Point> points{{}};
        for (const ShapePtr& shape : glances_.front().scene->enabledShapes()) {
            points.push_back(shape->project({}));
        }
        return finished(boxAround(points).scaled(1.5), false, {});
    }

    /// Where the path starts, if f has a minimum of its own downhill from x*.
    std::optional<Point> freeMinimum(Point from, const Glance& glance) const {
        const Box box = glance.box().scaled(reachGrowth);
        const auto jet = [&glance](Point p) { return glance.scene->fJet(p); };
        const LocalMinimum end = descend({jet, box}, from, glance.box().diagonal() / 500);
        const bool isAtRest =
            box.scaled(0.9).contains(end.point) && std::isfinite(end.jet.value) &&
            !fallsIntoPole(Box{end.point, end.point}.grown(1e-9 * box.magnitude()));
        // A far point with no walls is only where a tail such as e^−x has faded.
        const double way = distance(end.point, from);
        const bool isWalled = end.jet.hessian.leastEigenvalue() * way * way >
                              1e-3 * (glance.scene->f(from) - end.jet.value);
        return isAtRest && (isWalled || way < 2 * norm(from) + 2) ? std::optional(end.point)
                                                                  : std::nullopt;
    }

    /// The domain around x*, which was found by glance `k`.
    Box around(Point optimum, std::size_t k) const {
        const Glance& glance = glances_[k];
        const double speck = tolerance::nearby * std::max(norm(optimum), 0.1);
        const auto whole = std::find_if(glances_.begin() + static_cast<std::ptrdiff_t>(k),
                                        glances_.end(), std::mem_fn(&Glance::isBounded));
        const Box feasible =
            whole == glances_.end() ? Box{} : boxAround(whole->outline).including(optimum);
        // A far larger box may have lost the thin end of a set, and only seem to hold it all.
        const bool isTelling =
            feasible.diagonal() > speck && feasible.diagonal() < 100 * std::max(norm(optimum), 2.0);
        const double feasibleSize = isTelling ? feasible.diagonal() : infinity;

        Box action{optimum, optimum};
        const std::optional<Point> start = freeMinimum(optimum, glance);
        if (start && distance(*start, optimum) > speck &&
            distance(*start, optimum) < 4 * dwarfing * feasibleSize) {
            action = action.including(*start);
        }
        const double pathSize = action.diagonal();
        const auto isInReach = [&](double size) {
            return pathSize == 0 || size <= dwarfing * pathSize;
        };
        if (feasibleSize < infinity &&
            (isInReach(feasibleSize / 2) || feasibleSize <= 2 * dwarfing * norm(optimum) / 4)) {
            return finished(action.including(feasible.min).including(feasible.max),
                            pathSize < feasibleSize, optimum);
        }
        std::vector<Point> marks = landmarks(optimum, k);
        std::erase_if(marks, [&](Point p) { return distance(p, optimum) <= speck; });
        for (const Point p : marks) {
            // The nearest one sets the scale, where the path does not.
            if (distance(p, optimum) <=
                dwarfing * (pathSize > 0 ? pathSize / 2 : distance(marks.front(), optimum))) {
                action = action.including(p);
            }
        }
        // x* stands in the picture, and not in a corner of it.
        action = action.including(optimum + (optimum - action.centre()) * 0.6);
        return finished(action, pathSize == 0 && glance.scene->setsThrough(optimum) > 0, optimum);
    }

    /// Points that help to place x*, nearest first: the origin, corners, equally good optima, and
    /// the nearest point of the boundary.
    std::vector<Point> landmarks(Point optimum, std::size_t k) const {
        const auto away = [optimum](Point p) { return squaredNorm(p - optimum); };
        const Glance& wider = glances_[std::min(k + 1, glances_.size() - 1)];
        std::vector<Point> marks = wider.corners;
        std::ranges::sort(marks, {}, away);
        marks.resize(std::min<std::size_t>(marks.size(), 8));
        marks.emplace_back();
        const std::vector<Point>& ties = glances_[k].best->others;
        if (ties.size() < 6) {
            std::ranges::copy_if(ties, std::back_inserter(marks),
                                 [&](Point p) { return glances_[k].isInterior(p); });
        }
        if (!wider.outline.empty() && glances_[k].scene->setsThrough(optimum) == 0) {
            const Point foot = std::ranges::min(wider.outline, {}, away);
            marks.push_back(foot);
        }
        std::ranges::sort(marks, {}, away);
        return marks;
    }

    bool fallsIntoPole(const Box& box) const {
        return glances_.front().scene->objective().enclose(box).low == -infinity;
    }

    /// Adds margins, and evens out the sides unless the problem's own shape is long and thin.
    Box finished(const Box& action, bool hasOwnShape, std::optional<Point> optimum) const {
        const double longSide = std::max(action.width(), action.height());
        Point size{action.width(), action.height()};
        if (longSide <= tolerance::nearby * std::max(action.magnitude(), 0.1)) {
            size = Point{1, 1} * std::max(action.magnitude(), 2.5);
        } else if (const double aspect = longSide / action.shortSide();
                   !hasOwnShape || aspect <= 1.3 * greatestEqualAspect || aspect > 1e5) {
            size = {std::max(size.x, 0.85 * longSide), std::max(size.y, 0.7 * longSide)};
        }
        const Point half = size * (0.5 + frameMargin);
        const Box domain =
            validDomain(withRoundSides({action.centre() - half, action.centre() + half}));
        return optimum && fallsIntoPole(domain) ? clearOfPoles(domain, *optimum) : domain;
    }

    /// Beyond a bound such as x ≥ 0, f may fall into a pole, which would swallow the whole path.
    Box clearOfPoles(const Box& domain, Point optimum) const {
        const Box bounds = glances_.front().scene->bounds();
        for (const double share : {0.1, 0.03, 0.0, -1e-3}) {
            const Point room = (domain.max - domain.min) * share;
            const Box cut = domain.overlap({bounds.min - room, bounds.max + room});
            if (cut.depth(optimum) > 0 && !fallsIntoPole(cut)) {
                return validDomain(cut);
            }
        }
        for (const double share : {0.7, 0.5, 0.3}) {
            const Box near{optimum + (domain.min - optimum) * share,
                           optimum + (domain.max - optimum) * share};
            if (!fallsIntoPole(near)) {
                return validDomain(near);
            }
        }
        return domain;
    }

    const Scene& scene_;
    const Progress& progress_;
    std::vector<Glance> glances_;
    bool isExhausted_ = false;        ///< Whether the last box held every feasible point.
    std::optional<std::size_t> best_; ///< The first glance that found the lowest value.
};

} // namespace

Overview overviewOf(const Scene& scene, const Progress& progress) {
    return Framer(scene, progress).run();
}

Scene framed(Scene scene, const Progress& progress) {
    if (scene.fitsDomain) {
        scene.domain = overviewOf(scene, progress).domain;
    }
    scene.lambda = analyse(compile(scene), Effort::Draft, progress).tellingLambda();
    return scene;
}

} // namespace lambdascope
