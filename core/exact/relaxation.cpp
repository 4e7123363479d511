#include "core/exact/relaxation.h"

#include "core/exact/tolerances.h"
#include "core/sets/nonlinear/norm_ball.h"
#include "core/sets/polyhedron/active_set_projector.h"
#include "core/sets/row_selection.h"

#include <cmath>

namespace lambdascope {

NonlinearSets sortNonlinearSets(const Constraints& constraints) {
    NonlinearSets sorted;
    Index j = constraints.linear.count();
    for (const auto& set : constraints.others) {
        if (const auto* ball = dynamic_cast<const NormBall*>(set.get())) {
            std::vector<std::int32_t> columns;
            for (const Index coordinate : ball->coordinates()) {
                columns.push_back(static_cast<std::int32_t>(coordinate));
            }
            std::ranges::sort(columns);
            sorted.balls.push_back({std::move(columns), ball->radius()});
        } else {
            sorted.opaque.push_back(j);
        }
        ++j;
    }
    return sorted;
}

// The directions p that raise no loss (every yᵢ aᵢ·p ≥ 0) and leave no set form a cone. One of them
// lowers a loss exactly when c·p > 0 for c = Σ yᵢaᵢ/‖aᵢ‖, and the projection of c onto the cone is
// zero exactly when there is no such p.
std::optional<Index> rowsSeparatedByRay(const Dataset& data, const LinearConstraints& linear,
                                        const std::vector<Ball>& balls, const Progress& progress) {
    progress.report("Checking that a minimiser exists");
    const Index dimension = data.features.cols();
    LinearBuilder builder(dimension);
    Vector ray = Vector::Zero(dimension);
    Index dataRows = 0;
    for (Index i = 0; i < data.features.rows(); ++i) {
        progress.check();
        const Row row = data.features.row(i);
        if (const double length = std::sqrt(squaredNorm(row)); length > 0) {
            builder.add(row, -data.labels[i] / length, Relation::AtMost, 0);
            addScaled(row, data.labels[i] / length, ray);
            ++dataRows;
        }
    }
    for (Index j = 0; j < linear.count(); ++j) {
        progress.check();
        builder.add(linear.normals.row(j), 1, linear.relations[j], 0);
    }
    for (const Ball& ball : balls) {
        for (const std::int32_t column : ball.columns) {
            builder.addFixed(column, 0);
        }
    }
    auto cone = std::make_shared<Constraints>();
    cone->linear = std::move(builder).finish();

    const double noise = tolerance::optimum::separatingCosine * ray.norm();
    if (!ActiveSetProjector(cone, dimension).project(ray, progress)) {
        return std::nullopt;
    }
    Index separated = 0;
    for (Index i = 0; i < dataRows; ++i) {
        separated += dot(cone->linear.normals.row(i), ray) < -noise ? 1 : 0;
    }
    return separated > 0 ? std::optional(separated) : std::nullopt;
}

} // namespace lambdascope
