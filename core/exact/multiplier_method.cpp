#include "core/exact/multiplier_method.h"

#include "core/exact/newton/penalised_newton.h"
#include "core/exact/tolerances.h"
#include "core/sets/polyhedron/active_set_projector.h"
#include "core/sets/row_selection.h"

#include <limits>

namespace lambdascope {
namespace {

constexpr std::string_view solvingStage = "Solving for x*";

std::vector<Index> conflictAmong(const std::shared_ptr<const Constraints>& constraints, Vector near,
                                 const Progress& progress) {
    ActiveSetProjector projector(constraints, near.size());
    projector.project(near, progress);
    return projector.conflict();
}

/// The share of the digits that are won, as a guess at the share of the work that is done.
double digitsWon(double violation) {
    return std::clamp(std::log(violation) / std::log(tolerance::optimum::convergedViolation), 0.0,
                      1.0);
}

/// A larger ρ makes the multipliers converge faster, but a change of the binding sets dearer, so it
/// grows gently after a round that took many steps.
double growthOfRho(double violation, double previousViolation, int newtonSteps, bool isFirstRound) {
    if (isFirstRound) {
        return 20;
    }
    if (violation <= 1e-4 * previousViolation) {
        return 1;
    }
    return newtonSteps > 3 ? 2 : 20;
}

/// Improves `state` in place, on all the linear sets of `constraints`.
void iterateMultipliers(const LogisticObjective& objective,
                        const std::shared_ptr<const Constraints>& constraints,
                        const std::vector<Ball>& balls, PrimalDual& state,
                        const Progress& progress) {
    constexpr int mostRounds = 80;
    PenalisedNewton newton(objective, constraints->linear, balls);
    if (!state.x.isZero(0)) {
        newton.placeAt(state.x);
    }
    const double unit = newton.typicalCurvature();
    double rho = unit / 2;
    double length = 1e-100; // The largest that x has had, since x* may be zero.
    const auto measureViolation = [&] {
        length = std::max(length, newton.x().norm());
        const Vector change = newton.sets().forces() - state.multipliers;
        return change.size() == 0 ? 0 : change.lpNorm<Eigen::Infinity>() / (rho * length);
    };
    double previous = std::numeric_limits<double>::infinity();
    bool isFeasible = false;
    for (int round = 0; round < mostRounds; ++round) {
        const int stepsBefore = newton.steps();
        newton.setPenalty(rho, state.multipliers);
        newton.minimiseRoughly(progress);
        double violation = measureViolation();
        const bool isSlow = violation > previous / 2;
        const double enough =
            isSlow ? tolerance::optimum::roundingViolation : tolerance::optimum::convergedViolation;
        if (violation <= enough) {
            newton.minimise(progress);
            violation = measureViolation();
        }
        state.multipliers = newton.sets().forces();
        if (violation <= enough || !std::isfinite(violation)) {
            break;
        }
        progress.report(solvingStage, digitsWon(violation));
        // Sets with no common point show as a violation that a large ρ does not bring down.
        if (isSlow && rho >= 1e4 * unit && !std::exchange(isFeasible, true)) {
            state.conflict = conflictAmong(constraints, newton.x(), progress);
            if (!state.conflict.empty()) {
                return;
            }
        }
        rho *= growthOfRho(violation, previous, newton.steps() - stepsBefore, round == 0);
        rho = std::min(rho, 1e10 * unit * newton.gradientScale());
        previous = violation;
    }
    state.x = newton.x();
    state.newtonSteps += newton.steps();
    state.gradientScale = newton.gradientScale();
}

/// Solves on a few rows, adds those that the answer violates most, and repeats until none is left.
void iterateWorkingSets(const LogisticObjective& objective, const LinearConstraints& linear,
                        const std::vector<Ball>& balls, PrimalDual& state,
                        const Progress& progress) {
    const Index dimension = objective.dimension();
    ViolationScan scan(linear, dimension);
    std::vector<std::uint8_t> isWorking(linear.count());
    std::vector<Index> working;
    std::vector<Violation> violations;
    for (bool isSolved = false;; isSolved = true) {
        scan.find(state.x, tolerance::optimum::convergedViolation * state.x.norm(), isWorking,
                  violations, progress);
        if (isSolved && violations.empty()) {
            return;
        }
        keepWorst(violations, 4 * dimension + 50);
        for (const Violation& violation : violations) {
            isWorking[violation.row] = 1;
            working.push_back(violation.row);
        }
        auto subset = std::make_shared<Constraints>();
        subset->linear = selectRows(linear, working);

        const Index rows = std::ssize(working);
        const Eigen::Map<const Eigen::VectorX<Index>> indices(working.data(), rows);
        Vector all = std::exchange(state.multipliers, Vector(rows + std::ssize(balls)));
        state.multipliers << all(indices), all.tail(balls.size());
        iterateMultipliers(objective, subset, balls, state, progress);
        all(indices) = state.multipliers.head(rows);
        all.tail(balls.size()) = state.multipliers.tail(balls.size());
        state.multipliers = std::move(all);

        for (Index& row : state.conflict) {
            row = working[row];
        }
        if (!state.conflict.empty()) {
            std::ranges::sort(state.conflict);
            return;
        }
    }
}

} // namespace

PrimalDual solveByMultipliers(const LogisticObjective& objective,
                              const std::shared_ptr<const Constraints>& constraints,
                              const std::vector<Ball>& balls, const Progress& progress) {
    progress.report(solvingStage, 0.0);
    const Index rows = constraints->linear.count();
    PrimalDual state;
    state.x.setZero(objective.dimension());
    state.multipliers.setZero(rows + std::ssize(balls));
    // Without regularisation, f may have no minimiser over a few of the rows.
    if (objective.l2() > 0 && rows > 1000 + 20 * objective.dimension()) {
        iterateWorkingSets(objective, constraints->linear, balls, state, progress);
    } else {
        iterateMultipliers(objective, constraints, balls, state, progress);
    }
    return state;
}

} // namespace lambdascope
