#include "core/solver/exact/data_constants.h"

#include "core/solver/exact/relaxation.h"
#include "core/solver/linalg/spectrum.h"
#include "core/solver/sets/row_selection.h"

namespace lambdascope {
namespace {

/// The eigenvalue costs the cube of this. Beyond it, γ is left unknown.
constexpr Index largestGram = 2500;

/// NNᵀ or NᵀN, whichever is smaller: they have the same positive eigenvalues. Lower triangle only.
Eigen::MatrixXd smallerGram(const RowMatrix& rows, const Progress& progress) {
    const Index size = std::min(rows.rows(), rows.cols());
    Eigen::MatrixXd gram = Eigen::MatrixXd::Zero(size, size);
    Vector dense(rows.cols());
    for (Index i = 0; i < rows.rows(); ++i) {
        progress.check();
        const Row row = rows.row(i);
        dense.setZero();
        addScaled(row, 1, dense);
        if (size == rows.rows()) {
            for (Index j = i; j < size; ++j) {
                gram(j, i) = dot(rows.row(j), dense);
            }
            continue;
        }
        for (Index k = 0; k < row.size(); ++k) {
            const Index below = size - row.column(k);
            gram.col(row.column(k)).tail(below) += row.values[k] * dense.tail(below);
        }
    }
    return gram;
}

/// The normals of the equalities and of the sets that bind at x*.
RowMatrix bindingNormals(const DataProblem& problem, const ExactOptimum& optimum) {
    const LinearConstraints& linear = problem.constraints->linear;
    LinearBuilder builder(problem.objective->dimension());
    for (Index j = 0; j < linear.count(); ++j) {
        if (linear.relations[j] == Relation::Equal || optimum.multipliers[j] > 0) {
            builder.add(linear.normals.row(j), 1, Relation::Equal, 0);
        }
    }
    for (const Ball& ball : sortNonlinearSets(*problem.constraints).balls) {
        if (optimum.multipliers[ball.set] > 0) {
            const std::vector<double> normal = ball.normalAt(optimum.x);
            const Row row{normal, ball.columns.data()};
            builder.add(row, 1 / std::sqrt(squaredNorm(row)), Relation::Equal, 0);
        }
    }
    return std::move(builder).finish().normals;
}

std::optional<double> regularityOf(const DataProblem& problem, const ExactOptimum& optimum,
                                   const Progress& progress) {
    const Index sets = problem.constraints->count();
    if (sets <= 1) {
        return 1; // 2h is the squared distance itself.
    }
    const RowMatrix normals = bindingNormals(problem, optimum);
    if (normals.rows() == 0 || std::min(normals.rows(), normals.cols()) > largestGram) {
        return std::nullopt;
    }
    const auto least = smallestPositiveEigenvalue(smallerGram(normals, progress));
    return least ? std::optional(std::min(*least / static_cast<double>(sets), 1.0)) : std::nullopt;
}

} // namespace

DataConstants dataConstants(const DataProblem& problem, const std::optional<ExactOptimum>& optimum,
                            const Progress& progress) {
    progress.report("Working out the constants");
    const RowObjective& objective = *problem.objective;
    const Constraints& constraints = *problem.constraints;
    DataConstants result;
    Constants& values = result.values;
    if (objective.loss().greatestCurvature) {
        values.smoothness = objective.curvature(progress).smoothness;
    }
    values.withoutL = "this loss has no global L";
    if (objective.data().interceptIsFree) {
        values.withoutMu = "μ is not known, as the intercept has no ridge";
    } else {
        values.strongConvexity = objective.l2();
    }
    values.objectiveIsConvex = true;
    values.setsAreConvex = constraints.areConvex();
    if (!optimum) {
        return result;
    }

    values.regularity = regularityOf(problem, *optimum, progress);
    const bool areEqualities =
        std::ranges::count(constraints.linear.relations, Relation::Equal) == constraints.count();
    result.regularityIsEstimate = values.regularity && !areEqualities && constraints.count() > 1;

    Vector gradient(objective.dimension());
    objective.gradient(optimum->x, gradient);
    values.optimumGradient2 = gradient.squaredNorm();

    const DataProblem unconstrained{problem.objective, std::make_shared<Constraints>()};
    if (const auto free = solveExactly(unconstrained, Progress(progress.stopToken())).optimum) {
        values.optimumGap = objective.divergence(optimum->x, free->x);
        // On X, strong convexity gives ‖∇f‖² ≥ 2μ(f − min f) ≥ 2μD. The infimum itself is the
        // minimum of a nonconvex function.
        if (values.strongConvexity > 0) {
            values.leastGradient2 = objective.l2() * *values.optimumGap / 2;
            result.leastGradientIsLowerBound = true;
        }
    }
    return result;
}

} // namespace lambdascope
