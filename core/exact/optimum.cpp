#include "core/exact/optimum.h"

#include "core/base/numbers.h"
#include "core/exact/multiplier_method.h"
#include "core/exact/relaxation.h"
#include "core/exact/tolerances.h"
#include "core/linalg/row_sweep.h"
#include "core/sets/polyhedron/active_set_projector.h"

#include <fmt/core.h>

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
ExactSolution explainRay(const DataProblem& problem, Index separated, bool hasOpaqueSets,
                         const Progress& progress) {
    Vector x = Vector::Zero(problem.objective->dimension());
    ActiveSetProjector projector(problem.constraints, x.size());
    if (!projector.project(x, progress) && !projector.conflict().empty()) {
        return infeasible(*problem.constraints, projector.conflict());
    }
    if (hasOpaqueSets) {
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

/// The KKT conditions, each as its largest error, worked out afresh from x and the multipliers.
struct KktErrors {
    double stationarity = 0;
    double violation = 0;
    double complementarity = 0;

    void addSet(double residual, Relation relation, double multiplier) {
        violation =
            std::max(violation, relation == Relation::Equal ? std::abs(residual) : residual);
        if (relation == Relation::AtMost) {
            complementarity = std::max(complementarity, std::abs(multiplier * residual));
        }
    }
};

KktErrors kktErrors(const DataProblem& problem, const std::vector<Ball>& balls,
                    const PrimalDual& state) {
    const LinearConstraints& linear = problem.constraints->linear;
    Vector gradient(state.x.size());
    problem.objective->gradient(state.x, gradient);
    addTransposedProduct(linear.normals, state.multipliers, gradient);

    KktErrors errors;
    Vector products;
    multiply(linear.normals, state.x, products);
    Index j = 0;
    for (; j < linear.count(); ++j) {
        errors.addSet(products[j] - linear.offsets[j], linear.relations[j], state.multipliers[j]);
    }
    for (const Ball& ball : balls) {
        const double multiplier = state.multipliers[j++];
        const double length = std::max(std::sqrt(ball.dot(state.x, state.x)), 1e-150);
        errors.addSet(length - ball.radius, Relation::AtMost, multiplier);
        for (const std::int32_t column : ball.columns) {
            gradient[column] += multiplier * state.x[column] / length;
        }
    }
    errors.stationarity = gradient.lpNorm<Eigen::Infinity>();
    return errors;
}

ExactSolution certify(const DataProblem& problem, const std::vector<Ball>& balls,
                      const PrimalDual& state) {
    const KktErrors errors = kktErrors(problem, balls, state);
    const double pointScale = 1 + state.x.norm();
    const double forceScale = state.gradientScale + state.multipliers.lpNorm<Eigen::Infinity>();
    if (errors.violation > tolerance::optimum::certified * pointScale) {
        return unsolved(ExactStatus::Uncertified,
                        fmt::format("x* cannot be certified: the best point found lies {} outside "
                                    "a constraint, so the sets may have no common point",
                                    formatNumber(errors.violation, 2)));
    }
    const double kkt = std::max({errors.stationarity, errors.violation, errors.complementarity});
    if (!state.x.allFinite() ||
        !(errors.stationarity <= tolerance::optimum::certified * forceScale) ||
        errors.complementarity > tolerance::optimum::certified * forceScale * pointScale) {
        return unsolved(ExactStatus::Uncertified,
                        fmt::format("x* cannot be certified: the solver stalled at a KKT residual "
                                    "of {}. Scaling the data, or a larger --l2, should help",
                                    formatNumber(kkt, 2)));
    }

    const LinearConstraints& linear = problem.constraints->linear;
    ExactOptimum optimum{.x = state.x,
                         .f = problem.objective->value(state.x),
                         .multipliers = state.multipliers.head(linear.count()),
                         .kkt = kkt,
                         .newtonSteps = state.newtonSteps};
    for (Index j = 0; j < state.multipliers.size(); ++j) {
        const bool isInequality = j >= linear.count() || linear.relations[j] == Relation::AtMost;
        optimum.activeInequalities += isInequality && state.multipliers[j] > 0 ? 1 : 0;
    }
    ExactSolution solution;
    solution.optimum = std::move(optimum);
    return solution;
}

} // namespace

ExactSolution solveExactly(const DataProblem& problem, const Progress& progress) {
    const LogisticObjective& objective = *problem.objective;
    const Constraints& constraints = *problem.constraints;
    const NonlinearSets nonlinear = sortNonlinearSets(constraints);
    if (objective.l2() == 0) {
        if (const auto separated = rowsSeparatedByRay(objective.data(), constraints.linear,
                                                      nonlinear.balls, progress)) {
            return explainRay(problem, *separated, !nonlinear.opaque.empty(), progress);
        }
    }

    PrimalDual state =
        solveByMultipliers(objective, problem.constraints, nonlinear.balls, progress);
    if (!state.conflict.empty()) {
        return infeasible(constraints, std::move(state.conflict));
    }
    ExactSolution solution = certify(problem, nonlinear.balls, state);
    if (!solution.optimum) {
        return solution;
    }
    // The other sets were left out. If the answer lies in them all the same, it is x*.
    for (const Index j : nonlinear.opaque) {
        Vector nearest = state.x;
        constraints.project(j, nearest);
        if ((nearest - state.x).norm() > tolerance::optimum::inSet * (1 + state.x.norm())) {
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
