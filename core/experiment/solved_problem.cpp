#include "core/experiment/solved_problem.h"

namespace lambdascope {

std::optional<RaceOptimum> SolvedProblem::raceOptimum() const {
    if (!exact.optimum) {
        return std::nullopt;
    }
    return RaceOptimum{exact.optimum->x, exact.optimum->f};
}

SolvedProblem solveProblem(const ProblemSpec& spec, LoadedData data, const Progress& progress) {
    DataProblem problem = buildProblem(spec, data, progress);
    problem.objective->curvature(progress);
    ProblemRecord record = recordProblem(spec, data, problem);
    ExactSolution exact = solveExactly(problem, progress);
    return {std::move(data), std::move(problem), std::move(record), std::move(exact)};
}

} // namespace lambdascope
