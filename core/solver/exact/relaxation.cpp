#include "core/solver/exact/relaxation.h"

#include "core/solver/exact/tolerances.h"
#include "core/solver/linalg/row_sweep.h"
#include "core/solver/sets/nonlinear/norm_ball.h"
#include "core/solver/sets/polyhedron/active_set_projector.h"
#include "core/solver/sets/row_selection.h"

#include <cmath>
#include <map>

namespace lambdascope {
namespace {

Ball ballOf(Index j, const NormBall& set) {
    std::map<Index, double> scales;
    for (std::size_t k = 0; k < set.coordinates().size(); ++k) {
        scales[set.coordinates()[k]] =
            set.scales().empty() || set.radius() == 0 ? 1 : set.scales()[k];
    }
    Ball ball;
    ball.set = j;
    ball.radius = set.radius();
    for (const auto& [column, scale] : scales) {
        ball.columns.push_back(static_cast<std::int32_t>(column));
        ball.scales.push_back(scale);
    }
    return ball;
}

/// The geometric mean of the nonzero magnitudes in each column, which a few wild entries move
/// little.
Vector typicalEntries(const RowMatrix& matrix) {
    Vector logs = Vector::Zero(matrix.cols());
    Vector counts = logs;
    for (Index i = 0; i < matrix.rows(); ++i) {
        const Row row = matrix.row(i);
        for (Index k = 0; k < row.size(); ++k) {
            if (row.values[k] != 0) {
                logs[row.column(k)] += std::ilogb(row.values[k]);
                ++counts[row.column(k)];
            }
        }
    }
    return logs.cwiseQuotient(counts.cwiseMax(1)).unaryExpr([](double mean) {
        return std::exp2(std::round(mean));
    });
}

/// Adds sign·row·p ≤ 0, or = 0, for directions p in the given units. A row of zeros is left out.
bool addToCone(LinearBuilder& cone, Row row, double sign, Relation relation, const Vector& units) {
    const double length = lengthInUnits(row, units);
    if (length == 0) {
        return false;
    }
    std::vector<double> values(row.size());
    for (Index k = 0; k < row.size(); ++k) {
        values[k] = row.values[k] / units[row.column(k)];
    }
    cone.add({values, row.columns}, sign / length, relation, 0);
    return true;
}

/// Whether the ray breaks the row by a good share of the row's own terms, however small those are.
bool breaks(const LinearConstraints& cone, Index j, const Vector& ray) {
    const Row row = cone.normals.row(j);
    double terms = 0;
    for (Index k = 0; k < row.size(); ++k) {
        terms += std::abs(row.values[k] * ray[row.column(k)]);
    }
    return std::abs(cone.excess(j, dot(row, ray))) > terms / tolerance::optimum::separatingLead;
}

} // namespace

NonlinearSets sortNonlinearSets(const Constraints& constraints) {
    NonlinearSets sorted;
    Index j = constraints.linear.count();
    for (const auto& set : constraints.others) {
        if (const auto* ball = dynamic_cast<const NormBall*>(set.get())) {
            sorted.balls.push_back(ballOf(j, *ball));
        } else {
            sorted.opaque.push_back(j);
        }
        ++j;
    }
    return sorted;
}

// A row's loss falls for ever towards sᵢ = ±1, or else has a minimum, and then aᵢ·p must be 0. The
// directions p that raise no loss (every sᵢ aᵢ·p ≥ 0) and leave no set form a cone. One of them
// lowers a loss exactly when c·p > 0 for c = Σ sᵢaᵢ/‖aᵢ‖, and the projection of c onto the cone is
// zero exactly when there is no such p. The answer does not depend on the columns' units, so they
// are made alike first.
std::optional<SeparatingRay> findSeparatingRay(const Dataset& data, const LinearConstraints& linear,
                                               const std::vector<Ball>& balls,
                                               const Progress& progress) {
    progress.report("Checking that a minimiser exists");
    const Index dimension = data.features.cols();
    const Vector units = typicalEntries(data.features);
    LinearBuilder builder(dimension);
    Index dataRows = 0;
    for (Index i = 0; i < data.features.rows(); ++i) {
        progress.check();
        const int side = data.loss->fallsTowards(data.labels[i]);
        if (side != 0 && addToCone(builder, data.features.row(i), -side, Relation::AtMost, units)) {
            ++dataRows;
        }
    }
    if (dataRows == 0) {
        return std::nullopt;
    }
    for (Index i = 0; i < data.features.rows(); ++i) {
        if (data.loss->fallsTowards(data.labels[i]) == 0) {
            addToCone(builder, data.features.row(i), 1, Relation::Equal, units);
        }
    }
    for (Index j = 0; j < linear.count(); ++j) {
        progress.check();
        addToCone(builder, linear.normals.row(j), 1, linear.relations[j], units);
    }
    for (const Ball& ball : balls) {
        for (const std::int32_t column : ball.columns) {
            builder.addFixed(column, 0);
        }
    }
    auto cone = std::make_shared<Constraints>();
    cone->linear = std::move(builder).finish();

    Vector ray = Vector::Zero(dimension);
    addWeightedRows(cone->linear.normals, {0, dataRows},
                    Vector::Constant(dataRows, -1).eval().data(), ray.data());
    const double noise = tolerance::optimum::separatingCosine * ray.norm();
    if (!ActiveSetProjector(cone, dimension).project(ray, progress)) {
        return std::nullopt;
    }
    Vector products;
    multiply(cone->linear.normals, ray, products);
    const double clear = std::max(noise, tolerance::optimum::separatingLead * products.maxCoeff());
    SeparatingRay found{.rows = (products.head(dataRows).array() < -clear).count()};
    ray = (ray.array().abs() > noise).select(ray, 0);
    for (Index j = dataRows; j < cone->linear.count(); ++j) {
        found.isDoubtful = found.isDoubtful || breaks(cone->linear, j, ray);
    }
    return found.rows > 0 ? std::optional(found) : std::nullopt;
}

} // namespace lambdascope
