#include "core/solver/race/race.h"

#include "core/solver/exact/penalty_path.h"
#include "core/solver/race/runner.h"
#include "core/solver/race/tune.h"

#include <algorithm>
#include <cassert>
#include <deque>
#include <map>

namespace lambdascope {
namespace {

using RaceClock = std::chrono::steady_clock;

/// Long enough that refilling the cache after another run's turn costs little.
constexpr std::chrono::milliseconds turnLength{4};

/// Further repeats wait, so that the memory does not grow with their number.
constexpr int repeatsAtOnce = 10;

/// The seconds that all runs together may spend on projecting their last iterates after a stop.
constexpr double secondsAfterStop = 0.02;

class Race {
public:
    Race(const Problem& problem, const std::optional<RaceOptimum>& optimum,
         const RaceSettings& settings, RaceControl& control, const RaceObserver& observer,
         const Progress& progress)
        : settings_(settings), control_(control), observer_(observer), caller_(progress),
          stop_(control.stopToken()),
          meter_(problem, Vector::Zero(problem.objective->dimension()), optimum),
          onRows_(problem.objective, problem.objective->asRows()) {
        assert(!optimum || optimum->x.size() == problem.objective->dimension());
    }

    RaceResult run() {
        try {
            if (control_.expectsOptimum() && !meter_.optimum()) {
                meter_.awaitOptimum();
            }
            prepareEntries();
            for (int first = 0; first < settings_.repeats; first += repeatsAtOnce) {
                enter(first, std::min(first + repeatsAtOnce, settings_.repeats));
                show();
                while (Runner* const runner = leastServed()) {
                    pauseIfAsked();
                    if (!control_.isOptimumPending()) {
                        adoptOptimum();
                    }
                    takeTurn(*runner);
                }
            }
            if (meter_.isAwaiting()) {
                show();
                adoptOptimum();
            }
        } catch (const Cancelled&) {
            cancelRuns();
        }
        return result(true);
    }

private:
    /// The constants of f and the floors belong to the problem, so no run is charged for them.
    void prepareEntries() {
        const std::vector<std::string> labels = entryLabels(settings_.entries);
        for (std::size_t e = 0; e < labels.size(); ++e) {
            Run& entry = entries_.emplace_back();
            entry.method = settings_.entries[e].name;
            entry.label = labels[e];
            entry.options = settings_.entries[e].options;
        }
        if (onRows_) {
            onRows_->curvature(stop_);
        }
        if (settings_.tune) {
            adoptOptimum();
            const RaceSettings tuned =
                tuneSteps(meter_.problem(), meter_.optimum(), settings_, tuning());
            for (std::size_t e = 0; e < entries_.size(); ++e) {
                entries_[e].options = tuned.entries[e].options;
            }
        }
        for (Run& entry : entries_) {
            entry.options = resolveOptions({entry.method, entry.options}, meter_.problem());
        }
        findFloors();
    }

    /// Stops with the race, and tells the caller how far it is.
    Progress tuning() const {
        return Progress(control_.stopToken(),
                        [this](std::string_view stage, std::optional<double> fraction) {
                            caller_.report(stage, fraction);
                        });
    }

    /// Waits for x* if it is on its way.
    void adoptOptimum() {
        if (!meter_.isAwaiting()) {
            return;
        }
        if (control_.isOptimumPending()) {
            caller_.report("Waiting for x*");
        }
        meter_.setOptimum(control_.waitForOptimum());
        std::ranges::for_each(runners_, &Runner::catchUp);
        if (!runners_.empty()) {
            findFloors();
        }
    }

    void findFloors() {
        std::map<double, std::optional<double>> floors;
        for (Run& entry : entries_) {
            if (entry.options.contains(lambdaKey)) {
                const double lambda = numberOf(entry.options, lambdaKey);
                if (!floors.contains(lambda)) {
                    floors[lambda] = floorAt(lambda);
                }
                entry.floor = floors[lambda];
            }
        }
    }

    std::optional<double> floorAt(double lambda) const {
        if (!onRows_ || !meter_.optimum()) {
            return std::nullopt;
        }
        caller_.report("Finding xλ*");
        const PenaltyPoint limit =
            solvePenalised({onRows_, meter_.problem().constraints}, std::nullopt, lambda,
                           meter_.optimum()->x, stop_, Projecting::No);
        return limit.caveat.empty() ? meter_.distance2(limit.x) : std::nullopt;
    }

    void enter(int firstRepeat, int endRepeat) {
        for (int repeat = firstRepeat; repeat < endRepeat; ++repeat) {
            for (Run run : entries_) {
                run.seed = settings_.seed + static_cast<std::uint64_t>(repeat);
                runners_.emplace_back(std::move(run), settings_, meter_);
            }
        }
    }

    Runner* leastServed() {
        Runner* least = nullptr;
        for (Runner& runner : runners_) {
            if (runner.isRunning() &&
                (least == nullptr || runner.run().seconds < least->run().seconds)) {
                least = &runner;
            }
        }
        return least;
    }

    void pauseIfAsked() {
        if (control_.isPaused()) {
            show();
            control_.waitWhilePaused();
        }
    }

    void takeTurn(Runner& runner) {
        assert(runner.isRunning());
        const RaceClock::time_point end = RaceClock::now() + turnLength;
        while (runner.isRunning() && !control_.isPaused() && RaceClock::now() < end) {
            stop_.check();
            runner.proceed(stop_);
        }
        stop_.check();
        if (RaceClock::now() >= nextShow_) {
            show();
        }
    }

    void cancelRuns() {
        if (runners_.empty()) {
            enter(0, 1);
        }
        const auto running = std::ranges::count_if(runners_, &Runner::isRunning);
        for (Runner& runner : runners_) {
            runner.cancel(secondsAfterStop / static_cast<double>(running));
        }
    }

    void show() {
        double finished = 0;
        for (const Runner& runner : runners_) {
            finished += runner.fraction();
        }
        const double fraction = finished / static_cast<double>(entries_.size() * settings_.repeats);
        assert(fraction >= 0 && fraction <= 1);
        caller_.report("Racing", fraction);
        const RaceClock::time_point began = RaceClock::now();
        if (observer_.show) {
            observer_.show(result(false), fraction);
        }
        // A snapshot of very many runs is slow to copy, and must not crowd out the work.
        const RaceClock::duration cost = RaceClock::now() - began;
        nextShow_ = began + std::max<RaceClock::duration>(observer_.interval, 20 * cost);
    }

    RaceResult result(bool withIterates) const {
        assert(runners_.size() % entries_.size() == 0);
        RaceResult result{settings_, meter_.optimum(), {}};
        for (const Runner& runner : runners_) {
            Run& run = result.runs.emplace_back(runner.run());
            run.floor = entries_[(result.runs.size() - 1) % entries_.size()].floor;
            if (!withIterates) {
                run.x = Vector();
            }
        }
        return result;
    }

    const RaceSettings& settings_;
    RaceControl& control_;
    const RaceObserver& observer_;
    const Progress& caller_;
    Progress stop_; ///< For the work itself, whose stages are of no interest to the caller.
    Meter meter_;
    std::shared_ptr<const RowObjective> onRows_;
    std::vector<Run> entries_; ///< What each entry's runs start from.
    std::deque<Runner> runners_;
    RaceClock::time_point nextShow_;
};

} // namespace

RaceResult runRace(const Problem& problem, const std::optional<RaceOptimum>& optimum,
                   const RaceSettings& settings, RaceControl& control, const RaceObserver& observer,
                   const Progress& progress) {
    checkSettings(settings);
    const std::stop_callback passOnStop(progress.stopToken(), [&control] { control.stop(); });
    return Race(problem, optimum, settings, control, observer, progress).run();
}

RaceResult runRace(const Problem& problem, const std::optional<RaceOptimum>& optimum,
                   const RaceSettings& settings, const Progress& progress) {
    RaceControl control;
    return runRace(problem, optimum, settings, control, {}, progress);
}

} // namespace lambdascope
