#include "core/experiment/solved_problem.h"

#include "core/base/error.h"
#include "core/exact/best_feasible.h"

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
        throw InputError(exact.reason);
    }
    RaceControl unattended;
    return {record, runRace(problem.general(), raceOptimum(), settings,
                            control != nullptr ? *control : unattended, observer, progress)};
}

SolvedProblem solveProblem(const ProblemSpec& spec, LoadedData data, const Progress& progress) {
    using Clock = std::chrono::steady_clock;
    DataProblem problem = buildProblem(spec, data, progress);
    ProblemRecord record = recordProblem(spec, data, problem);
    SolvedProblem solved{std::move(data), std::move(problem), std::move(record)};
    const auto start = Clock::now();
    solved.exact = solveExactly(solved.problem, progress);
    solved.solveSeconds = std::chrono::duration<double>(Clock::now() - start).count();
    if (solved.exact.status == ExactStatus::Uncertified) {
        solved.bestFeasible = bestFeasiblePoint(solved.problem, progress);
    }
    solved.curvature = solved.problem.objective->curvature(progress);
    return solved;
}

} // namespace lambdascope
