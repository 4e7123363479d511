#include "core/data/experiment/solved_problem.h"

#include "core/base/error.h"
#include "core/solver/exact/best_feasible.h"

namespace lambdascope {

std::optional<RaceOptimum> SolvedProblem::raceOptimum() const {
    if (!exact.optimum) {
        return std::nullopt;
    }
    return RaceOptimum{exact.optimum->x, exact.optimum->f};
}

const Vector* SolvedProblem::bestWeights() const {
    if (exact.optimum) {
        return &exact.optimum->x;
    }
    return bestFeasible ? &*bestFeasible : nullptr;
}

SavedResult SolvedProblem::race(const RaceSettings& settings, const Progress& progress,
                                RaceControl* control, const RaceObserver& observer) const {
    if (!canRace()) {
        throw InputError(verdict());
    }
    RaceControl unattended;
    return {record, runRace(problem.general(), raceOptimum(), settings,
                            control != nullptr ? *control : unattended, observer, progress)};
}

SolvedProblem poseProblem(const ProblemSpec& spec, LoadedData data, const Progress& progress) {
    DataProblem problem = buildProblem(spec, data, progress);
    ProblemRecord record = recordProblem(spec, data, problem);
    SolvedProblem posed{std::move(data), std::move(problem), std::move(record)};
    posed.curvature = posed.problem.objective->curvature(progress);
    return posed;
}

SolvedProblem solveProblem(SolvedProblem posed, const Progress& progress) {
    using Clock = std::chrono::steady_clock;
    const auto start = Clock::now();
    posed.exact = solveExactly(posed.problem, progress);
    posed.isOptimumPending = false;
    posed.solveSeconds = std::chrono::duration<double>(Clock::now() - start).count();
    if (posed.exact.status == ExactStatus::Uncertified) {
        posed.bestFeasible = bestFeasiblePoint(posed.problem, progress);
    }
    return posed;
}

SolvedProblem solveProblem(const ProblemSpec& spec, LoadedData data, const Progress& progress) {
    return solveProblem(poseProblem(spec, std::move(data), progress), progress);
}

} // namespace lambdascope
