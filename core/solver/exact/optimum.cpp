#include "core/solver/exact/optimum.h"

#include "core/base/numbers.h"
#include "core/solver/exact/certificate.h"
#include "core/solver/exact/proximal/proximal_gradient.h"
#include "core/solver/exact/relaxation.h"
#include "core/solver/exact/tolerances.h"
#include "core/solver/sets/polyhedron/active_set_projector.h"

#include <fmt/format.h>

namespace lambdascope {
namespace {

ExactSolution unsolved(ExactStatus status, std::string reason) {
    ExactSolution solution;
    solution.status = status;
    solution.reason = std::move(reason);
    return solution;
}

ExactSolution infeasible(const Constraints& constraints, std::vector<Index> conflict) {
    constexpr std::size_t mostNamed = 6;
    std::string names;
    for (std::size_t k = 0; k < std::min(conflict.size(), mostNamed); ++k) {
        names += (k == 0 ? "" : "; ") + constraints.name(conflict[k]);
    }
    if (conflict.size() > mostNamed) {
        names += fmt::format("; and {} more", conflict.size() - mostNamed);
    }
    ExactSolution solution = unsolved(
        ExactStatus::Infeasible,
        fmt::format("the constraints are infeasible, since these {} cannot all hold: {}. Remove or "
                    "relax one of them",
                    conflict.size(), names));
    solution.conflict = std::move(conflict);
    return solution;
}

/// What to say where f has no minimiser over the convex sets, if they have a common point at all.
ExactSolution explainRay(const DataProblem& problem, Index separated, bool isDoubtful,
                         const Progress& progress) {
    Vector x = Vector::Zero(problem.objective->dimension());
    ActiveSetProjector projector(problem.constraints, x.size());
    if (!projector.project(x, progress) && !projector.conflict().empty()) {
        return infeasible(*problem.constraints, projector.conflict());
    }
    if (isDoubtful) {
        return unsolved(ExactStatus::Uncertified,
                        "x* cannot be certified: with no regularisation the data is separable, so "
                        "there may be no minimiser. Give --l2 a positive value");
    }
    const Index rows = problem.objective->termCount();
    return unsolved(
        ExactStatus::NoMinimiser,
        fmt::format("no minimiser exists: the data is {}separable, and with no regularisation f "
                    "falls for ever along a feasible direction that fits {} of the {} rows ever "
                    "better and none worse. Give --l2 a positive value",
                    separated == rows ? "" : "at least partly ", separated, rows));
}

/// "age has the value 1e+20", for the entry of the data that is the largest in magnitude.
std::string largestEntry(const Dataset& data) {
    double largest = 0;
    Index column = 0;
    for (Index i = 0; i < data.features.rows(); ++i) {
        const Row row = data.features.row(i);
        for (Index k = 0; k < row.size(); ++k) {
            if (std::abs(row.values[k]) > std::abs(largest)) {
                largest = row.values[k];
                column = row.column(k);
            }
        }
    }
    return fmt::format("{} has the value {}", data.featureName(column), largest);
}

ExactSolution explainFailure(const Dataset& data, const Certificate& certificate, bool isEven) {
    std::string cause;
    if (!isEven) {
        cause =
            fmt::format("the columns differ too much in size ({}). Scaling the data should help",
                        largestEntry(data));
    } else if (!certificate.unmetSets.empty() && certificate.violation > 0) {
        cause = fmt::format("the best point found lies {} outside a constraint, so the sets may "
                            "have no common point",
                            formatNumber(certificate.violation, 2));
    } else {
        cause = fmt::format("the solver stalled at a KKT residual of {}. Scaling the data, or a "
                            "larger --l2, should help",
                            formatNumber(certificate.residual, 2));
    }
    return unsolved(ExactStatus::Uncertified, "x* cannot be certified: " + cause);
}

ExactSolution certified(const DataProblem& problem, const std::vector<Ball>& balls,
                        const PrimalDual& state, double residual) {
    const LinearConstraints& linear = problem.constraints->linear;
    ExactOptimum optimum{.x = state.x,
                         .f = problem.objective->value(state.x),
                         .multipliers = Vector::Zero(problem.constraints->count()),
                         .kkt = residual,
                         .newtonSteps = state.newtonSteps};
    for (Index j = 0; j < state.multipliers.size(); ++j) {
        const bool isBall = j >= linear.count();
        optimum.multipliers[isBall ? balls[j - linear.count()].set : j] = state.multipliers[j];
        const bool isInequality = isBall || linear.relations[j] == Relation::AtMost;
        optimum.activeInequalities += isInequality && state.multipliers[j] > 0 ? 1 : 0;
    }
    ExactSolution solution;
    solution.optimum = std::move(optimum);
    return solution;
}

/// x* over the linear sets and the balls. Where the columns are uneven one solve may not do: a set
/// can be broken by less than the rounding error of its other weights, and a huge entry stops
/// counting once its row is fitted. So it solves again, with such sets held more firmly and the
/// columns measured anew.
ExactSolution solveConvex(const DataProblem& problem, const std::vector<Ball>& balls,
                          ColumnSizes columns, const Progress& progress) {
    constexpr double firmnessGrowth = 1e6;
    const bool isEven = columns.areEven();
    PrimalDual state;
    state.x.setZero(problem.objective->dimension());
    state.multipliers.setZero(problem.constraints->linear.count() + std::ssize(balls));
    if (ProximalGradient::suits(problem)) {
        progress.report(solvingStage);
        if (ProximalGradient proximal(problem); proximal.minimise(INFINITY, progress)) {
            state.x = proximal.x();
            state.multipliers = proximal.multipliers();
            if (const Certificate proof = certify(problem, balls, state); proof.holds()) {
                return certified(problem, balls, state, proof.residual);
            }
        }
    }
    Vector firmness = Vector::Ones(state.multipliers.size());
    double level = 1;
    for (int solvesLeft = isEven ? 1 : 10;;) {
        solveByMultipliers(problem, balls, columns, firmness, state, progress);
        if (!state.conflict.empty()) {
            return infeasible(*problem.constraints, std::move(state.conflict));
        }
        const Certificate certificate = certify(problem, balls, state);
        if (certificate.holds()) {
            return certified(problem, balls, state, certificate.residual);
        }
        if (--solvesLeft == 0 || !state.x.allFinite()) {
            return explainFailure(problem.objective->data(), certificate, isEven);
        }
        // Bounds may be what an unmet set leans on, and no stiffness of theirs harms the Hessian.
        if (!certificate.unmetSets.empty()) {
            level *= firmnessGrowth;
            firmness(certificate.unmetSets).setConstant(level);
            firmness(certificate.closeBounds).setConstant(level);
        }
        columns = measureColumns(*problem.objective, state.x);
    }
}

} // namespace

ExactSolution solveExactly(const DataProblem& problem, const Progress& progress) {
    const LogisticObjective& objective = *problem.objective;
    const Constraints& constraints = *problem.constraints;
    const ColumnSizes columns = measureColumns(objective, Vector::Zero(objective.dimension()));
    if (!(std::sqrt(columns.squaredEntries) < tolerance::optimum::largestEntry)) {
        return unsolved(
            ExactStatus::Uncertified,
            fmt::format("x* cannot be certified: {}, which is too large to fit. If it "
                        "marks a missing value, empty its cell; otherwise scale the data",
                        largestEntry(objective.data())));
    }
    const NonlinearSets nonlinear = sortNonlinearSets(constraints);
    if (objective.l2() == 0) {
        if (const auto ray = findSeparatingRay(objective.data(), constraints.linear,
                                               nonlinear.balls, progress)) {
            return explainRay(problem, ray->rows, ray->isDoubtful || !nonlinear.opaque.empty(),
                              progress);
        }
    }

    ExactSolution solution = solveConvex(problem, nonlinear.balls, columns, progress);
    if (!solution.optimum) {
        return solution;
    }
    const Vector& x = solution.optimum->x;
    // The other sets were left out. If the answer lies in them all the same, it is x*.
    for (const Index j : nonlinear.opaque) {
        Vector nearest = x;
        constraints.project(j, nearest);
        const double length = columns.typicalWeight + x.cwiseProduct(columns.units).norm();
        if ((nearest - x).cwiseProduct(columns.units).norm() > tolerance::optimum::inSet * length) {
            const bool isConvex = constraints.others[j - constraints.linear.count()]->isConvex();
            return unsolved(
                ExactStatus::Uncertified,
                fmt::format(
                    "x* cannot be certified, because a set that binds {} ({}). Leaving such "
                    "sets out shows that f* is at least {}",
                    isConvex ? "is known only by its projection" : "is not convex",
                    constraints.name(j), formatNumber(solution.optimum->f, 9)));
        }
    }
    return solution;
}

} // namespace lambdascope
