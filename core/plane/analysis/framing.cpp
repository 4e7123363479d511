#include "core/plane/analysis/framing.h"

#include "core/plane/analysis/minima_table.h"
#include "core/plane/analysis/overview.h"
#include "core/plane/geometry/descent.h"
#include "core/plane/geometry/line_search.h"
#include "core/plane/scene/walls.h"

namespace lambdascope {
namespace {

/// Room on each side of the points of interest, as a share of their extent.
constexpr double frameMargin = 0.3;
/// Something this many times larger than the rest of the action would hide it.
constexpr double dwarfing = 5;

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
    Framer(const Scene& scene, Overview overview)
        : scene_(scene), outlook_(std::move(overview.outlook)),
          glances_(std::move(overview.glances)), foundBy_(overview.foundBy) {}

    Box run() const {
        if (outlook_.optimum) {
            return uncrowded(around(outlook_.optimum->x, foundBy_), outlook_.optimum->x);
        }
        return outlook_.fallsAway() ? aroundCorners() : aroundSets();
    }

private:
    /// With no minimum at all: the origin, and the corners and the nearest point of the feasible
    /// set.
    Box aroundCorners() const {
        std::vector<Point> points{{}};
        for (const Glance& glance :
             std::span(glances_).first(std::min<std::size_t>(glances_.size(), 5))) {
            if (glance.corners.size() > points.size() - 1) {
                points.insert(points.end(), glance.corners.begin(), glance.corners.end());
            }
        }
        const auto first = std::ranges::find_if(
            glances_, [](const Glance& glance) { return glance.best.has_value(); });
        points.push_back(first == glances_.end()
                             ? outlook_.witness
                             : first->scene->project({}).value_or(first->best->x));
        return finished(boxAround(points).scaled(1.5), true);
    }

    /// The frame, drawn in around x* until it holds few enough lines of any lattice.
    Box uncrowded(Box frame, Point optimum) const {
        const auto isCrowded = [&frame](const SceneSet& set) {
            return isCrowdedLattice(set, frame);
        };
        for (int round = 0; round < 30 && std::ranges::any_of(scene_.sets, isCrowded); ++round) {
            frame = validFrame(withRoundSides(Box{optimum, optimum}.grown(frame.diagonal() / 6)));
        }
        return frame;
    }

    /// With no feasible point: the origin, and the nearest point of each set.
    Box aroundSets() const {
        std::vector<Point> points{{}};
        for (const ShapePtr& shape : glances_.front().scene->enabledShapes()) {
            points.push_back(shape->project({}));
        }
        return finished(boxAround(points).scaled(1.5), false);
    }

    /// Where the path starts, if f has a minimum of its own downhill from x*.
    std::optional<Point> freeMinimum(Point from, const Glance& glance) const {
        const Box box = glance.box().scaled(16);
        const auto jet = [&glance](Point p) { return glance.scene->fJet(p); };
        const LocalMinimum end = descend({jet, box}, from, glance.box().diagonal() / 500);
        const bool isAtRest = box.scaled(0.9).contains(end.point) && std::isfinite(end.jet.value) &&
                              !fallsIntoPole(glance.scene->objective(), end.point);
        // A far point with no walls is only where a tail such as e^−x has faded.
        const double way = distance(end.point, from);
        const bool isWalled = end.jet.hessian.leastEigenvalue() * way * way >
                              1e-3 * (glance.scene->f(from) - end.jet.value);
        return isAtRest && (isWalled || way < 2 * norm(from) + 2) ? std::optional(end.point)
                                                                  : std::nullopt;
    }

    /// The frame around x*, which was found by glance `k`.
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
        // A few equally good points belong in the picture.
        if (const std::vector<Point>& ties = outlook_.optimum->others; ties.size() < 4) {
            for (const Point p : ties) {
                action =
                    distance(p, optimum) < 2 * dwarfing * pathSize ? action.including(p) : action;
            }
        }
        const auto isInReach = [&](double size) {
            return pathSize == 0 || size <= dwarfing * pathSize;
        };
        if (feasibleSize < infinity &&
            (isInReach(feasibleSize / 2) || feasibleSize <= 2 * dwarfing * norm(optimum) / 4)) {
            return finished(action.including(feasible.min).including(feasible.max),
                            pathSize < feasibleSize);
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
        return finished(action, pathSize == 0 && glance.scene->setsThrough(optimum) > 0);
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
        const std::vector<Point>& ties = outlook_.optimum->others;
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

    /// Adds margins, and evens out the sides unless the problem's own shape is long and thin.
    Box finished(const Box& action, bool hasOwnShape) const {
        const double longSide = std::max(action.width(), action.height());
        Point size{action.width(), action.height()};
        if (longSide <= tolerance::nearby * std::max(action.magnitude(), 0.1)) {
            size = Point{1, 1} * std::max(action.magnitude(), 2.5);
        } else if (const double aspect = longSide / action.shortSide();
                   !hasOwnShape || aspect <= 1.3 * greatestEqualAspect || aspect > 1e5) {
            size = {std::max(size.x, 0.85 * longSide), std::max(size.y, 0.7 * longSide)};
        }
        const Point half = size * (0.5 + frameMargin);
        return validFrame(withRoundSides({action.centre() - half, action.centre() + half}));
    }

    const Scene& scene_;
    Outlook outlook_;
    std::vector<Glance> glances_;
    std::size_t foundBy_;
};

/// The frame, widened to hold the wells that the path jumps from, if they are near enough.
Box withJumps(const Analysis& analysis) {
    const Box& frame = analysis.scene->frame();
    Box action = frame;
    const auto include = [&](Point p, double frames) {
        if (!frame.contains(p) && frame.scaled(frames).contains(p)) {
            const Box room = Box{p, p}.grown(frameMargin * distance(p, frame.centre()));
            action = action.including(room.min).including(room.max);
        }
    };
    for (const PathJump& jump : analysis.jumps) {
        include(jump.from, dwarfing / 2);
    }
    // A deeper well of f itself is what the problem is about, even from further away.
    if (const std::vector<Well>& free = analysis.minima->wells(0);
        !free.empty() && analysis.optimum &&
        (!analysis.jumps.empty() || analysis.multipliers.active.empty())) {
        include(free.front().x, 8 * dwarfing);
    }
    return action == frame ? frame : validFrame(withRoundSides(action));
}

} // namespace

Scene framed(Scene scene, const Progress& progress) {
    if (scene.fitsDomain) {
        scene.domain = Framer(scene, overviewOf(scene, progress)).run();
    }
    Analysis draft = analyse(compile(scene), Effort::Draft, progress);
    if (const Box wider = withJumps(draft); wider != scene.domain && scene.fitsDomain) {
        scene.domain = wider;
        draft = analyse(compile(scene), Effort::Draft, progress);
    }
    scene.lambda = draft.tellingLambda();
    return scene;
}

} // namespace lambdascope
