#pragma once

#include "core/data/experiment/verdict.h"
#include "core/data/result/result.h"
#include "core/solver/race/race.h"

namespace lambdascope {

/// A problem on data that is ready to race on, with what is known of x*.
struct SolvedProblem {
    LoadedData data;
    DataProblem problem;
    ProblemRecord record;
    ExactSolution exact = {};
    bool isOptimumPending = true;
    /// Under nonconvex sets, where no point can be certified: the best feasible one that was found.
    std::optional<Vector> bestFeasible = {};
    Curvature curvature = {};
    double solveSeconds = 0; ///< Spent in seeking x*.

    /// Methods may run without a certified x*, but not where none can exist.
    bool canRace() const {
        return exact.status == ExactStatus::Solved || exact.status == ExactStatus::Uncertified;
    }

    std::optional<RaceOptimum> raceOptimum() const;
    /// Why there is no certified x*. `ridge` is the reader's name for μ.
    std::string verdict(std::string_view ridge = "μ") const {
        return whyNoOptimum(problem, exact.reason, ridge);
    }
    /// x*, or else `bestFeasible`, or else null.
    const Vector* bestWeights() const;

    /// As runRace. Throws InputError where there is no answer to race to.
    SavedResult race(const RaceSettings& settings, const Progress& progress,
                     RaceControl* control = nullptr, const RaceObserver& observer = {}) const;
};

/// The first stage, which is quick: x* is not yet sought. Throws
/// InputError as buildProblem does.
SolvedProblem poseProblem(const ProblemSpec& spec, LoadedData data, const Progress& progress = {});

/// The second stage. A problem with no solution is not an error.
SolvedProblem solveProblem(SolvedProblem posed, const Progress& progress = {});

/// Both stages.
SolvedProblem solveProblem(const ProblemSpec& spec, LoadedData data, const Progress& progress = {});

} // namespace lambdascope
