#include "core/plane/landscape/slice.h"
#include "core/plane/geometry/line_search.h"

#include <numbers>

namespace lambdascope {
namespace {

constexpr int sliceIntervals = 400;
/// A lattice has a wall in every interval, and refining them all would show nothing more.
constexpr std::size_t mostRefinedWalls = 40;

using AlongTest = std::function<bool(double along)>;

/// The last point, on the way from `inside` to `outside`, at which the test holds.
double lastHolding(const AlongTest& holds, double inside, double outside) {
    const double tolerance = 4 * epsilon * std::max(std::abs(inside), std::abs(outside));
    return findBoundary([&](double along) { return holds(along) ? 0.0 : NAN; }, inside, outside,
                        tolerance);
}

/// The stretches in which the test holds, as far as these points reveal them.
std::vector<Range> stretchesWhere(const AlongTest& holds, const std::vector<double>& points) {
    std::vector<Range> stretches;
    bool heldBefore = false;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const bool held = holds(points[i]);
        if (held && !heldBefore) {
            const double start = i == 0 ? points[i] : lastHolding(holds, points[i], points[i - 1]);
            stretches.push_back({start, points.back()});
        } else if (!held && heldBefore) {
            stretches.back().high = lastHolding(holds, points[i - 1], points[i]);
        }
        heldBefore = held;
    }
    return stretches;
}

/// Golden-section search, to the last digit: at a crossing of a curve, h falls to zero.
double lowestBetween(const std::function<double(double)>& value, Range range) {
    constexpr double share = std::numbers::phi - 1;
    for (int step = 0; step < 64; ++step) {
        const double left = range.high - share * range.length();
        const double right = range.low + share * range.length();
        range = value(left) < value(right) ? Range{range.low, right} : Range{left, range.high};
    }
    return range.middle();
}

/// Where h reaches zero or infinity, and where it dips between two points.
std::vector<double> wallsOf(const CompiledScene& scene, const Slice& even) {
    const auto h = [&](double along) { return scene.h(even.line.at(along)); };
    const auto isFlat = [&](double along) { return scene.penalty().isFeasible(h(along)); };
    std::vector<double> walls;
    for (std::size_t i = 1; i < even.h.size() && walls.size() < mostRefinedWalls; ++i) {
        const bool flatBefore = scene.penalty().isFeasible(even.h[i - 1]);
        const bool flat = scene.penalty().isFeasible(even.h[i]);
        if (flat != flatBefore) {
            walls.push_back(
                lastHolding(isFlat, even.along[flat ? i : i - 1], even.along[flat ? i - 1 : i]));
        } else if (!flat && i + 1 < even.h.size() && even.h[i] < even.h[i - 1] &&
                   even.h[i] <= even.h[i + 1] && even.h[i + 1] > 0) {
            walls.push_back(lowestBetween(h, {even.along[i - 1], even.along[i + 1]}));
        }
    }
    return walls;
}

void evaluateSlice(const CompiledScene& scene, Slice& slice, const Progress& progress) {
    slice.f.clear();
    slice.h.clear();
    for (const double along : slice.along) {
        progress.check();
        slice.f.push_back(scene.f(slice.line.at(along)));
        slice.h.push_back(scene.h(slice.line.at(along)));
    }
}

/// From the minimiser to x*, or else from the last point of the path that is apart from x*.
Point wayOfApproach(const Analysis& analysis, std::optional<Point> minimiser, Point end) {
    const double apart = 1e-9 * analysis.scene->frame().magnitude();
    if (minimiser && distance(*minimiser, end) > apart) {
        return end - *minimiser;
    }
    Point way = analysis.scene->gradient(end);
    for (const PathBranch& branch : analysis.branches) {
        for (const PathPoint& point : branch) {
            way = distance(point.x, end) > 1e3 * apart ? end - point.x : way;
        }
    }
    return isFinite(way) ? way : Point{1, 0};
}

} // namespace

bool isOnSlice(const SliceLine& line, Point p) {
    const double along = std::clamp(line.along(p), 0.0, line.length());
    return distance(line.at(along), p) <= 1e-3 * line.length();
}

Slice sampleSlice(const CompiledScene& scene, const SliceLine& line,
                  const std::vector<Point>& landmarks, const Progress& progress) {
    Slice slice;
    slice.line = line;
    const double spacing = line.length() / sliceIntervals;
    for (int i = 0; i <= sliceIntervals; ++i) {
        slice.along.push_back(i * spacing);
    }
    evaluateSlice(scene, slice, progress);
    const Slice even = slice;

    std::vector<double> features = wallsOf(scene, even);
    std::optional<double> best;
    for (const Point landmark : landmarks) {
        if (isOnSlice(line, landmark)) {
            features.push_back(line.along(landmark));
            best = std::max(best.value_or(-HUGE_VAL), scene.f(landmark));
        }
    }
    for (const double feature : features) {
        for (const double offset : {0.0, 1e-5, 1e-3, 0.01, 0.05, 0.15, 0.3, 0.6}) {
            slice.along.push_back(std::max(feature - offset * spacing, 0.0));
            slice.along.push_back(std::min(feature + offset * spacing, line.length()));
        }
    }
    std::ranges::sort(slice.along);
    slice.along.erase(std::unique(slice.along.begin(), slice.along.end()), slice.along.end());
    evaluateSlice(scene, slice, progress);

    if (!scene.enabledShapes().empty()) {
        slice.feasible = stretchesWhere(
            [&](double along) { return scene.isFeasibleAsTyped(line.at(along)); }, slice.along);
    }
    // The penalty term is drawn too, so the window stays on the ground wherever the line runs.
    slice.window = chooseHeightWindow({scene.penalty(), even.f, even.h, true, best});
    return slice;
}

SliceLine sliceThroughMinimisers(const Analysis& analysis, std::optional<Point> minimiser,
                                 const Box& view) {
    const Point end = analysis.optimum ? analysis.optimum->x : minimiser.value_or(view.centre());
    const Point way = unit(wayOfApproach(analysis, minimiser, end));
    // The ends stay a little inside the view, where they can be taken hold of.
    const Box inner = view.scaled(0.92).including(view.clamp(end));
    const Box wanted = minimiser ? inner.including(view.clamp(*minimiser)) : inner;
    const double reach = view.diagonal() + distance(end, view.centre());
    const std::optional<Range> chord = clipLine(end, way, {-reach, reach}, wanted);
    if (!chord || !(chord->length() > 1e-3 * view.shortSide())) {
        return {inner.at(0, 0.5), inner.at(1, 0.5)};
    }
    // Its length does not depend on λ, so that x* stands still in the plot.
    double half = 0.15 * chord->length();
    for (const PathBranch& branch : analysis.branches) {
        for (const PathPoint& point : branch) {
            half = std::max(half, 2 * distance(point.x, end));
        }
    }
    const Range kept = view.contains(end) ? Range{chord->clamp(-half), chord->clamp(half)} : *chord;
    return {end + way * kept.low, end + way * kept.high};
}

} // namespace lambdascope
