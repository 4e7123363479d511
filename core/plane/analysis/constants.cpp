#include "core/plane/analysis/curvature.h"
#include "core/plane/geometry/descent.h"
#include "core/plane/geometry/line_search.h"

#include "core/plane/analysis/stages.h"

namespace lambdascope {
namespace {

/// ‖∇f‖², with the Gauss–Newton part of its Hessian.
Jet squaredGradient(const CompiledScene& scene, Point p) {
    const Jet jet = scene.fJet(p);
    const Symmetric& m = jet.hessian;
    const Symmetric square = Symmetric::outer({m.xx, m.xy}) + Symmetric::outer({m.xy, m.yy});
    return {std::isfinite(jet.value) ? squaredNorm(jet.gradient) : infinity, 2 * (m * jet.gradient),
            square * 2};
}

double leastGradientOnBoundary(const CompiledScene& scene, const EdgeList& boundary,
                               double spacing) {
    const auto sampleOn = [&](const Edge& edge, double t) {
        const CurvePoint on = edge.at(t);
        return alongCurve(t, squaredGradient(scene, on.point), on.tangent, on.bend);
    };
    const Edge* bestEdge = nullptr;
    LineSample best{0, infinity};
    for (const Edge& edge : boundary.edges()) {
        for (const double t : edge.samples(spacing)) {
            if (const LineSample sample = sampleOn(edge, t); sample.value < best.value) {
                best = sample;
                bestEdge = &edge;
            }
        }
    }
    if (bestEdge == nullptr) {
        return infinity;
    }
    const auto sample = [&](double t) { return sampleOn(*bestEdge, t); };
    return minimiseAlong(sample, best, bestEdge->range(), spacing, 1e-9 * spacing).best.value;
}

/// The least ‖∇f‖² at the feasible samples, and at the feasible points downhill from the best few.
double leastGradientInside(const CompiledScene& scene, const std::vector<Point>& samples,
                           double reach) {
    const auto squared = [&](Point p) { return squaredGradient(scene, p); };
    std::vector<std::pair<double, Point>> feasible;
    for (const Point p : samples) {
        if (allContain(scene.enabledShapes(), p, 0) && squared(p).value < infinity) {
            feasible.emplace_back(squared(p).value, p);
        }
    }
    std::ranges::sort(feasible, {}, &std::pair<double, Point>::first);
    feasible.resize(std::min(feasible.size(), 1 + samples.size() / 500));
    double least = infinity;
    for (const auto& [value, start] : feasible) {
        const LocalMinimum end = descend({squared, scene.frame()}, start, reach);
        const bool counts = allContain(scene.enabledShapes(), end.point, 0);
        least = std::min({least, value, counts ? end.jet.value : infinity});
    }
    return least;
}

/// The ends of the boundary's pieces, nearest to x* first.
std::vector<Point> cornersNear(Point optimum, const EdgeList& boundary, int count,
                               double resolution) {
    std::vector<Point> ends{optimum};
    for (const Edge& edge : boundary.edges()) {
        ends.push_back(edge.at(edge.range().low).point);
        ends.push_back(edge.at(edge.range().high).point);
    }
    std::ranges::sort(ends, {}, [optimum](Point p) { return squaredNorm(p - optimum); });
    std::vector<Point> corners;
    for (const Point p : ends) {
        if (std::ssize(corners) < count && std::ranges::none_of(corners, [&](Point known) {
                return distance(known, p) <= resolution;
            })) {
            corners.push_back(p);
        }
    }
    return corners;
}

/// B. At a kink, the subgradient that counts is the one that balances the penalty in the limit.
double optimumGradient(const Analysis& analysis) {
    const CompiledScene& scene = *analysis.scene;
    const Point x = analysis.optimum->x;
    if (scene.objective()
            .enclose(Box{x, x}.grown(tolerance::feasible * scene.frame().magnitude()))
            .smooth) {
        return squaredNorm(scene.gradient(x));
    }
    const Well limit = analysis.minima->penalised().descendFrom(x, 100 * analysis.lambdas.high);
    return squaredNorm(limit.residual -
                       scene.hJet(limit.x).gradient * scene.penalty().at(limit.lambda).weight);
}

/// min f over the whole plane, from wider and wider grids. Nothing if f seems to fall for ever.
std::optional<double> leastOfObjective(const Penalised& penalised, const Well& inDomain,
                                       const Progress& progress) {
    const CompiledScene& scene = penalised.scene();
    const auto jet = [&scene](Point p) { return scene.fJet(p); };
    LocalMinimum best{inDomain.x, scene.fJet(inDomain.x)};
    bool isFalling = false;
    for (const double scale : {5.3, 170.0, 5300.0}) {
        progress.check();
        const Grid grid{scene.frame().scaled(scale), 24, 24};
        std::vector<double> values(grid.size());
        for (int row = 0; row < grid.rows; ++row) {
            scene.fRow(grid.row(row), std::span(values).subspan(row * grid.columns, grid.columns));
        }
        if (std::ranges::count(values, -infinity) > 0) {
            return std::nullopt;
        }
        const std::vector<int> lowest = lowestNodes(grid, values);
        isFalling = false;
        for (const Point start :
             {best.point, lowest.empty() ? best.point : grid.node(lowest.front())}) {
            const LocalMinimum found = descend({jet, grid.box, penalised.tieTolerance(0)}, start,
                                               grid.spacing().x / scale);
            const double cancellation =
                64 * epsilon * found.jet.hessian.spectralNorm() * squaredNorm(found.point);
            const double noise = 1e3 * penalised.tieTolerance(best.jet.value) +
                                 std::min(cancellation, penalised.fScale());
            if (found.jet.value < best.jet.value - noise) {
                best = found;
                isFalling = true;
            }
        }
    }
    const bool isPole =
        scene.objective()
            .enclose(Box{best.point, best.point}.grown(tolerance::resolved * norm(best.point)))
            .low == -infinity;
    return isFalling || (isPole && best.point != inDomain.x)
               ? std::nullopt
               : std::optional(std::min(best.jet.value, inDomain.f));
}

} // namespace

Constants estimateConstants(const Analysis& analysis, const Survey& survey,
                            const EdgeList& boundary, const Progress& progress) {
    const CompiledScene& scene = *analysis.scene;
    const Penalised& penalised = analysis.minima->penalised();
    const SearchBudget budget = SearchBudget::of(analysis.effort);
    const std::vector<Well>& freeMinima = analysis.minima->wells(0);
    std::vector<Point> samples = survey.sparseNodes(budget.sampleStride);
    std::ranges::transform(freeMinima, std::back_inserter(samples), &Well::x);
    for (const PathBranch& branch : analysis.branches) {
        std::ranges::transform(branch, std::back_inserter(samples), &PathPoint::x);
    }

    Constants constants;
    const ObjectiveCurvature curvature = estimateCurvature(scene, survey, samples);
    constants.smoothness = curvature.isSmooth ? std::optional(curvature.greatest) : std::nullopt;
    constants.strongConvexity = curvature.least;
    constants.objectiveIsConvex = curvature.isConvex;
    constants.setsAreConvex = std::ranges::all_of(scene.enabledShapes(), &Shape::isConvex);
    if (!analysis.optimum) {
        return constants;
    }
    const SceneOptimum& optimum = *analysis.optimum;
    const auto corners =
        cornersNear(optimum.x, boundary, budget.corners, tolerance::resolved * penalised.size());
    constants.regularity = estimateRegularity(scene, samples, corners, progress);
    if (!analysis.escape && !freeMinima.empty() && penalised.verify(freeMinima.front())) {
        const std::optional<double> least =
            leastOfObjective(penalised, freeMinima.front(), progress);
        if (least) {
            constants.optimumGap =
                optimum.f <= *least + penalised.tieTolerance(*least) ? 0 : optimum.f - *least;
        }
    }
    const double noGradient = tolerance::noGradient * penalised.fScale() / penalised.size();
    const auto cleaned = [noGradient](double gradient2) {
        return gradient2 <= noGradient * noGradient ? 0 : gradient2;
    };
    constants.optimumGradient2 = cleaned(optimumGradient(analysis));
    const double leastGradient2 = std::min(
        {*constants.optimumGradient2, leastGradientOnBoundary(scene, boundary, 2 * survey.cell()),
         leastGradientInside(scene, samples, survey.cell())});
    constants.leastGradient2 = cleaned(leastGradient2) / 4;
    return constants;
}

} // namespace lambdascope
