#include "core/solver/exact/optimum.h"

#include "core/solver/exact/certificate.h"
#include "core/solver/exact/proximal/proximal_gradient.h"
#include "core/solver/exact/relaxation.h"
#include "core/solver/exact/tolerances.h"
#include "core/solver/sets/polyhedron/active_set_projector.h"

#include <cassert>

namespace lambdascope {
namespace {

using ReasonKind = ExactReason::Kind;

ExactSolution uncertified(ExactReason reason) {
    return {ExactStatus::Uncertified, {}, std::move(reason)};
}

ExactSolution infeasible(std::vector<Index> conflict) {
    assert(!conflict.empty());
    return {ExactStatus::Infeasible, {}, {ReasonKind::Conflict, std::move(conflict)}};
}

/// What to say where f has no minimiser over the convex sets, if they have a common point at all.
ExactSolution explainRay(const DataProblem& problem, Index separated, bool isDoubtful,
                         const Progress& progress) {
    Vector x = Vector::Zero(problem.objective->dimension());
    ActiveSetProjector projector(problem.constraints, x.size());
    if (!projector.project(x, progress) && !projector.conflict().empty()) {
        return infeasible(projector.conflict());
    }
    if (isDoubtful) {
        return uncertified({ReasonKind::DoubtfulRay});
    }
    return {ExactStatus::NoMinimiser, {}, {.kind = ReasonKind::Ray, .rows = separated}};
}

ExactSolution explainFailure(const Certificate& certificate, bool isEven) {
    if (!isEven) {
        return uncertified({ReasonKind::UnevenColumns});
    }
    if (!certificate.unmetSets.empty() && certificate.violation > 0) {
        return uncertified({.kind = ReasonKind::OutsideSets, .amount = certificate.violation});
    }
    return uncertified({.kind = ReasonKind::Stalled, .amount = certificate.residual});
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
        assert(!isInequality || state.multipliers[j] >= 0);
        optimum.activeInequalities += isInequality && state.multipliers[j] > 0 ? 1 : 0;
    }
    return {ExactStatus::Solved, std::move(optimum)};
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
            return infeasible(std::move(state.conflict));
        }
        const Certificate certificate = certify(problem, balls, state);
        if (certificate.holds()) {
            return certified(problem, balls, state, certificate.residual);
        }
        if (--solvesLeft == 0 || !state.x.allFinite()) {
            return explainFailure(certificate, isEven);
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
    const RowObjective& objective = *problem.objective;
    const Constraints& constraints = *problem.constraints;
    const ColumnSizes columns = measureColumns(objective, Vector::Zero(objective.dimension()));
    if (!(std::sqrt(columns.squaredEntries) < tolerance::optimum::largestEntry)) {
        return uncertified({ReasonKind::HugeEntry});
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
            return uncertified(
                {.kind = ReasonKind::OpaqueSet, .sets = {j}, .amount = solution.optimum->f});
        }
    }
    return solution;
}

} // namespace lambdascope
