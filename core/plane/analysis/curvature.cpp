#include "core/plane/analysis/curvature.h"

#include "core/plane/descent/compass_search.h"
#include "core/plane/geometry/line_search.h"

namespace lambdascope {
namespace {

/// Interval arithmetic suspects too much of a large box, so a suspicion must survive halving.
bool isSmoothOver(const Expression& f, const Box& box, int depth, int& budget) {
    if (f.enclose(box).smooth) {
        return true;
    }
    if (depth == 0 || --budget < 0) {
        return false;
    }
    const Polyline corners = box.ring();
    return std::all_of(corners.begin() + 1, corners.end(), [&](Point corner) {
        return isSmoothOver(f, Box{corner, corner}.including(box.centre()), depth - 1, budget);
    });
}

/// Catches the concave kinks that no Hessian shows.
bool hasConvexDifferences(const Survey& survey) {
    const int columns = survey.grid.columns;
    for (int row = 1; row + 1 < survey.grid.rows; ++row) {
        for (int node = row * columns + 1; node + 1 < (row + 1) * columns; ++node) {
            for (const int offset : {1, columns - 1, columns, columns + 1}) {
                const double mean = (survey.f[node - offset] + survey.f[node + offset]) / 2;
                if (survey.f[node] > mean + 1e-11 * (std::abs(mean) + survey.fScale)) {
                    return false;
                }
            }
        }
    }
    return true;
}

} // namespace

ObjectiveCurvature estimateCurvature(const CompiledScene& scene, const Survey& survey,
                                     const std::vector<Point>& samples) {
    const auto leastOf = [&](const auto& measure) {
        const auto atPoint = [&](Point p) {
            const Jet jet = scene.fJet(p);
            const double value = measure(jet.hessian);
            return std::isfinite(jet.value) && std::isfinite(value) ? value : infinity;
        };
        return leastNear(atPoint, samples, 2 * survey.cell(), scene.frame());
    };
    ObjectiveCurvature curvature;
    int budget = 4000;
    curvature.isSmooth = isSmoothOver(scene.objective(), scene.frame(), 14, budget);
    curvature.greatest =
        std::max(0.0, -leastOf([](const Symmetric& m) { return -m.spectralNorm(); }));
    // Rounding can push an eigenvalue of zero either way.
    const double least = leastOf([](const Symmetric& m) {
        return std::abs(m.leastEigenvalue()) <= 1e-12 * m.spectralNorm() ? 0 : m.leastEigenvalue();
    });
    const double negligible =
        tolerance::flatness * survey.fScale / std::pow(scene.frame().diagonal(), 2);
    curvature.isConvex = least >= -negligible && least < infinity && hasConvexDifferences(survey);
    curvature.least = curvature.isConvex && least > negligible ? least : 0;
    return curvature;
}

} // namespace lambdascope
