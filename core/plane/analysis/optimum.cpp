#include "core/plane/analysis/optimum.h"

#include "core/plane/geometry/line_search.h"
#include "core/plane/shapes/registry.h"

namespace lambdascope {

OptimumSearch::OptimumSearch(const Penalised& penalised, const Survey& survey,
                             const SearchBudget& budget, const Progress& progress)
    : penalised_(penalised.withinFrame()), scene_(penalised.scene()) {
    const Box& frame = scene_.frame();
    std::vector<ShapePtr> shapes{makeShape("box", {frame.min, frame.max})};
    std::ranges::copy(scene_.enabledShapes(), std::back_inserter(shapes));
    boundary_ = EdgeList(feasibleEdges(shapes, frame.grown(1e-3 * frame.shortSide()), progress));
    searchBoundary(budget, progress);
    // Wells on the frame's sides, or outside the sets in a survey of f alone, come last.
    std::vector<Point> starts = survey.feasibleWells(16 * budget.seeds);
    std::stable_partition(starts.begin(), starts.end(), [this](Point p) {
        return !scene_.isOnFrameEdge(p) && allContain(scene_.enabledShapes(), p, 0);
    });
    starts.resize(std::min<std::size_t>(starts.size(), budget.seeds));
    for (const Point start : starts) {
        progress.check();
        const Point end = penalised_.descendFrom(start, 0).x;
        if (allContain(scene_.enabledShapes(), end, feasibilityTolerance(frame))) {
            add(end);
        }
    }
}

bool OptimumSearch::add(Point x) {
    for (const auto axis : {&Point::x, &Point::y}) {
        if (std::abs(x.*axis) <= epsilon * scene_.frame().magnitude() / 2) {
            x.*axis = 0;
        }
    }
    x = scene_.frame().clamp(x);
    const double f = scene_.f(x);
    if (!std::isfinite(f) || !scene_.isFeasibleAsTyped(x)) {
        return false;
    }
    candidates_.push_back({x, f});
    return true;
}

void OptimumSearch::descendAlong(const Edge& edge, double start, double reach) {
    const auto sample = [&](double t) {
        const CurvePoint on = edge.at(t);
        const Jet jet = scene_.fJet(scene_.frame().clamp(on.point));
        LineSample result = alongCurve(t, jet, on.tangent, on.bend);
        result.noise = penalised_.tieTolerance(result.value);
        if (std::abs(result.derivative) <= 4 * epsilon * norm(jet.gradient)) {
            result.derivative = 0; // The edge runs along a contour of f.
        }
        return result;
    };
    const Range range = edge.range();
    const double rounding =
        2 * epsilon * (scene_.frame().magnitude() + std::max(-range.low, range.high));
    const double best = minimiseAlong(sample, sample(start), range, reach, rounding).best.t;
    // An edge may end at a pole, which is not in the set, though points beside it are.
    double retreat = 0;
    while (!add(edge.at(range.clamp(best + std::copysign(retreat, range.middle() - best))).point) &&
           retreat < tolerance::samePlace * penalised_.size()) {
        retreat = std::max(4 * retreat, tolerance::typed * scene_.frame().magnitude());
    }
}

void OptimumSearch::searchBoundary(const SearchBudget& budget, const Progress& progress) {
    struct Dip {
        const Edge* edge;
        double t;
        double f;
    };
    double length = 0;
    for (const Edge& edge : boundary_.edges()) {
        length += edge.range().length();
    }
    const double spacing = std::max(penalised_.size(), length / 30) / budget.edgeSamples;
    std::vector<Dip> dips;
    for (const Edge& edge : boundary_.edges()) {
        progress.check();
        const std::vector<double> ts = edge.samples(spacing);
        std::vector<double> values;
        for (const double t : ts) {
            const double f = scene_.f(scene_.frame().clamp(edge.at(t).point));
            values.push_back(std::isfinite(f) ? f : infinity);
        }
        // Along a level edge that leaves the frame, x* should not be where it leaves.
        const auto [low, high] = std::ranges::minmax(values);
        const bool isEndless = scene_.isOnFrameEdge(edge.at(ts.front()).point) ||
                               scene_.isOnFrameEdge(edge.at(ts.back()).point);
        if (isEndless && penalised_.ties(high, low) && !edge.isPoint()) {
            dips.push_back({&edge, edge.range().middle(), low});
        }
        for (std::size_t i = 0; i < ts.size(); ++i) {
            const bool isLast = i + 1 == ts.size();
            const bool falls =
                i == 0 || values[i] < values[i - 1] || (isLast && values[i] == values[i - 1]);
            if (falls && values[i] < infinity && (isLast || values[i] <= values[i + 1])) {
                dips.push_back({&edge, ts[i], values[i]});
            }
        }
    }
    std::ranges::stable_sort(dips, {}, &Dip::f);
    dips.resize(std::min<std::size_t>(dips.size(), 8 * budget.seeds));
    for (const Dip& dip : dips) {
        descendAlong(*dip.edge, dip.t, spacing);
    }
}

bool OptimumSearch::hasFeasiblePoint() const {
    return std::ranges::any_of(boundary_.edges(), [this](const Edge& edge) {
        return scene_.isFeasibleAsTyped(edge.at(edge.range().middle()).point);
    });
}

std::vector<Point> OptimumSearch::best(int count) const {
    std::vector<Candidate> ranked = candidates_;
    std::ranges::stable_sort(ranked, {}, &Candidate::f);
    std::vector<Point> points;
    for (const Candidate& candidate : ranked) {
        const auto isHere = [&](Point p) {
            return distance(p, candidate.x) <= tolerance::nearby * penalised_.size();
        };
        if (std::ssize(points) < count && std::ranges::none_of(points, isHere)) {
            points.push_back(candidate.x);
        }
    }
    return points;
}

void OptimumSearch::addNear(Point p) {
    p = scene_.frame().clamp(p);
    // A barrier's wells are a little off the minima of f, and the exact penalty's may be a rounding
    // outside the sets, so x* is not taken from them as they are.
    const bool isTrusted = scene_.penalty().vanishesOnSets() && !scene_.penalty().hasKinks();
    const Point free = isTrusted ? p : penalised_.descendFrom(p, 0).x;
    const bool isFeasible =
        allContain(scene_.enabledShapes(), free, feasibilityTolerance(scene_.frame()) / 100);
    if (isFeasible) {
        add(free);
    }
    if (const auto foot = isFeasible && isTrusted ? std::nullopt : boundary_.nearest(p)) {
        descendAlong(*foot->edge, foot->t, tolerance::nearby * penalised_.size());
    }
}

void OptimumSearch::consider(const MinimaTable& table) {
    for (const int level : {0, table.topLevel()}) {
        for (const Well& well : table.wells(level)) {
            addNear(well.x);
        }
    }
}

std::optional<SceneOptimum> OptimumSearch::result(Point pathEnd) {
    addNear(pathEnd);
    if (candidates_.empty()) {
        return std::nullopt;
    }
    const Candidate lowest = std::ranges::min(candidates_, {}, &Candidate::f);
    const double rounding =
        16 * epsilon * scene_.frame().magnitude() * norm(scene_.gradient(lowest.x));
    const double margin =
        4 * penalised_.tieTolerance(lowest.f) + std::min(rounding, 1e-9 * penalised_.fScale());
    std::erase_if(candidates_, [&](const Candidate& other) { return other.f > lowest.f + margin; });
    const Candidate chosen = std::ranges::min(
        candidates_, {}, [&](const Candidate& c) { return distance(c.x, pathEnd); });

    SceneOptimum optimum{chosen.x, chosen.f, best(32), scene_.isOnFrameEdge(chosen.x)};
    std::erase_if(optimum.others, [&](Point p) {
        return distance(p, chosen.x) <= tolerance::distinct * penalised_.size();
    });
    optimum.isHeldByDomain =
        optimum.isHeldByDomain &&
        std::ranges::all_of(optimum.others, [this](Point p) { return scene_.isOnFrameEdge(p); });
    return optimum;
}

} // namespace lambdascope
