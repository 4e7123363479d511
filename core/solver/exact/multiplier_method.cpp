#include "core/solver/exact/multiplier_method.h"

#include "core/solver/exact/newton/penalised_newton.h"
#include "core/solver/exact/tolerances.h"
#include "core/solver/sets/polyhedron/active_set_projector.h"
#include "core/solver/sets/row_selection.h"

#include <limits>

namespace lambdascope {
namespace {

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

/// What stays the same from one working set to the next.
struct Task {
    const RowObjective& objective;
    const std::vector<Ball>& balls;
    const ColumnSizes& columns;
    const Progress& progress;
};

/// Those with which every set would have a unit normal, were x measured in the columns' units.
Vector stiffnessesOf(const Task& task, const LinearConstraints& linear) {
    const Vector& units = task.columns.units;
    Vector lengths = Vector::Ones(linear.count() + std::ssize(task.balls));
    if (!task.columns.areEven()) {
        for (Index j = 0; j < linear.count(); ++j) {
            lengths[j] = lengthInUnits(linear.normals.row(j), units);
        }
    }
    for (Index j = linear.count(); const Ball& ball : task.balls) {
        const Vector scales = Vector::Map(ball.scales.data(), std::ssize(ball.scales));
        lengths[j++] = scales.cwiseQuotient(units(ball.columns)).maxCoeff();
    }
    return lengths.cwiseAbs2().cwiseInverse();
}

/// Improves `state` in place, on all the linear sets of `constraints`.
void iterateMultipliers(const Task& task, const std::shared_ptr<const Constraints>& constraints,
                        const Vector& firmness, PrimalDual& state) {
    constexpr int mostRounds = 80;
    constexpr int mostSteps = 2000;
    const Progress& progress = task.progress;
    const Vector& units = task.columns.units;
    PenalisedNewton newton(task.objective, constraints->linear, task.balls, task.columns);
    newton.setStiffnesses(stiffnessesOf(task, constraints->linear).cwiseProduct(firmness));
    if (!state.x.isZero(0)) {
        newton.placeAt(state.x);
    }
    const double unit = task.columns.typicalCurvature;
    // A set may bind only through the smallest entry of its normal.
    const double greatestRho = 1e10 * unit * std::pow(units.maxCoeff() / units.minCoeff(), 2);
    double rho = unit / 2;
    double length = 1e-100; // The largest that x has had, since x* may be zero.
    const auto measureViolation = [&] {
        length = std::max(length, newton.x().cwiseProduct(units).norm());
        const Vector change = newton.sets().multiplierChange();
        return change.size() == 0 ? 0
                                  : change.lpNorm<Eigen::Infinity>() / (std::sqrt(rho) * length);
    };
    double previous = std::numeric_limits<double>::infinity();
    bool isFeasible = false;
    for (int round = 0; round < mostRounds && newton.steps() < mostSteps; ++round) {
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
        rho = std::min(rho, greatestRho);
        previous = violation;
    }
    state.x = newton.x();
    state.newtonSteps += newton.steps();
}

/// Solves on a few rows, adds those that the answer violates most, and repeats until none is left.
void iterateWorkingSets(const Task& task, const LinearConstraints& linear, const Vector& firmness,
                        PrimalDual& state) {
    const Index dimension = state.x.size();
    const Index ballCount = std::ssize(task.balls);
    ViolationScan scan(linear, dimension);
    std::vector<std::uint8_t> isWorking(linear.count());
    std::vector<Index> working;
    std::vector<Violation> violations;
    for (Index j = 0; j < linear.count(); ++j) {
        if (state.multipliers[j] != 0) {
            isWorking[j] = 1;
            working.push_back(j);
        }
    }
    for (bool isSolved = false;; isSolved = true) {
        const Vector& units = task.columns.units;
        const double length = state.x.cwiseProduct(units).norm() / units.maxCoeff();
        scan.find(state.x, tolerance::optimum::convergedViolation * length, isWorking, violations,
                  task.progress);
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

        std::vector<Index> chosen = working;
        for (Index k = 0; k < ballCount; ++k) {
            chosen.push_back(linear.count() + k);
        }
        Vector all = std::move(state.multipliers);
        state.multipliers = all(chosen);
        iterateMultipliers(task, subset, firmness(chosen), state);
        all(chosen) = state.multipliers;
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

void solveByMultipliers(const DataProblem& problem, const std::vector<Ball>& balls,
                        const ColumnSizes& columns, const Vector& firmness, PrimalDual& state,
                        const Progress& progress) {
    progress.report(solvingStage, 0.0);
    const Task task{*problem.objective, balls, columns, progress};
    const LinearConstraints& linear = problem.constraints->linear;
    // Without regularisation, f may have no minimiser over a few of the rows.
    if (task.objective.l2() > 0 && linear.count() > 1000 + 20 * state.x.size()) {
        iterateWorkingSets(task, linear, firmness, state);
    } else {
        iterateMultipliers(task, problem.constraints, firmness, state);
    }
}

} // namespace lambdascope
