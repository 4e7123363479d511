#pragma once

#include "core/solver/race/meter.h"

namespace lambdascope {

/// Writes one run's trace, and keeps the measuring to a quarter of the wall time. In shares of the
/// run's own time, f and h get about 0.11 and Π at most 0.2. What Π cannot do in that is left out.
class Recorder {
public:
    /// The run and the meter must outlive this.
    Recorder(Run& run, Budget budget, Meter& meter);

    /// Whether another checkpoint is worth its cost, once so much of the budget is spent.
    bool isDue(double spent) const;

    /// Adds a checkpoint at x⁰.
    void recordStart(const Progress& progress);

    /// Adds a checkpoint at the method's iterate, unless it has one. Π gets the time that has been
    /// saved up for it, if that is likely to be enough.
    void record(Method& method, const Progress& progress);

    /// The same for the last iterate, but Π gets no more than `mostSeconds`.
    void recordEnd(Method& method, double mostSeconds, const Progress& progress);

    /// Fills in what needed x*, once the meter has it.
    void catchUp();

    /// A clause for the run's message if Π was left out anywhere, or else nothing.
    std::string note() const;

private:
    /// A checkpoint that waits for x*.
    struct Waiting {
        std::size_t place = 0;
        Vector x; ///< Empty if there was no room for it.
        std::optional<Projection> projection;
    };

    double grant() const;
    double savedForProjecting() const;
    void recordWith(Method& method, double projectingSeconds, const Progress& progress);
    bool add(const Vector& x, double projectingSeconds, const Progress& progress);
    std::optional<Projection> project(const Vector& x, double seconds, const Progress& progress);

    Run& run_;
    Budget budget_;
    Meter& meter_;
    std::shared_ptr<Projector> projector_;
    std::vector<Waiting> waiting_;
    std::int64_t recordedSteps_ = 0;
    double secondsPerMeasure_ = 0;
    double secondsPerProjection_ = 0;
    double projectingSeconds_ = 0; ///< In all.
    int projectionsLeftOut_ = 0;
};

} // namespace lambdascope
