#pragma once

#include "core/solver/race/run.h"
#include "core/solver/race/watchdog.h"

namespace lambdascope {

/// What Π tells of a point x.
struct Projection {
    double distance2 = 0; ///< ‖x − Πx‖².
    double f = 0;         ///< f(Πx).
};

/// Measures the iterates of every run in a race. Its checkpoints lack what only the run knows.
class Meter {
public:
    /// Π is only measured where x* is known or awaited.
    Meter(Problem problem, Vector start, std::optional<RaceOptimum> optimum,
          Projecting projecting = Projecting::Yes);

    const Problem& problem() const { return problem_; }
    /// x⁰, which all runs share.
    const Vector& start() const { return start_; }
    Watchdog& watchdog() { return watchdog_; }

    const std::optional<RaceOptimum>& optimum() const { return optimum_; }
    /// Until setOptimum, runs keep their iterates so that they can be measured against x* later.
    void awaitOptimum() { isAwaiting_ = true; }
    bool isAwaiting() const { return isAwaiting_; }
    void setOptimum(std::optional<RaceOptimum> optimum);
    /// Whether there is room to keep one more iterate, which it then counts.
    bool reserveIterate();

    /// ‖x − x*‖².
    std::optional<double> distance2(const Vector& x) const;
    /// ‖x*‖², or zero without x*.
    double optimumNorm2() const { return optimumNorm2_; }

    /// The ‖x‖ past which a run has diverged: 1e12 times the scale of the problem.
    double largestNorm() const;

    /// f, h and the distance to x*.
    Checkpoint measure(const Vector& x) const;

    /// The projector for one run's iterates, or null if Π is not measured.
    std::shared_ptr<Projector> projectorForRun();

    /// Absent if no feasible point was found.
    std::optional<Projection> project(const Vector& x, Projector& projector,
                                      const Progress& progress) const;

private:
    Problem problem_;
    Vector start_;
    std::optional<RaceOptimum> optimum_;
    Projecting projecting_;
    double optimumNorm2_ = 0;
    bool isAwaiting_ = false;
    Index keptNumbers_ = 0;
    std::shared_ptr<Projector> sharedProjector_;
    Watchdog watchdog_;
};

} // namespace lambdascope
