#pragma once

#include "core/race/run.h"

namespace lambdascope {

/// Measures the iterates of every run in a race. Its checkpoints lack what only the run knows.
class Meter {
public:
    Meter(Problem problem, Vector start, std::optional<RaceOptimum> optimum);

    const Problem& problem() const { return problem_; }
    /// x⁰, which all runs share.
    const Vector& start() const { return start_; }

    /// ‖x − x*‖².
    std::optional<double> distance2(const Vector& x) const;
    /// ‖x*‖², or zero without x*.
    double optimumNorm2() const { return optimumNorm2_; }

    /// The ‖x‖ past which a run has diverged: 1e12 times the scale of the problem.
    double largestNorm() const { return largestNorm_; }

    /// f, h and the distance to x*.
    Checkpoint measureWithoutProjecting(const Vector& x) const;
    Checkpoint measure(const Vector& x, const Progress& progress);
    const Checkpoint& measureStart(const Progress& progress);

private:
    Problem problem_;
    Vector start_;
    std::optional<RaceOptimum> optimum_;
    double optimumNorm2_;
    double largestNorm_;
    std::unique_ptr<Projector> projector_;
    std::optional<Checkpoint> atStart_;
};

} // namespace lambdascope
