#include "ui/experiment/session/race_runner.h"

namespace lambdascope {
namespace {

constexpr std::chrono::milliseconds raceFrameInterval{50};

} // namespace

RaceRunner::RaceRunner(QObject* parent) : QObject(parent) {
    frames_.setInterval(raceFrameInterval);
    connect(&frames_, &QTimer::timeout, this, &RaceRunner::takeSnapshot);
    connect(&job_, &Job::failed, this, [this](const QString& message) {
        setState(RaceState::Idle);
        emit failed(message);
    });
}

RaceRunner::~RaceRunner() {
    control_->stop();
}

void RaceRunner::start(std::shared_ptr<const SolvedProblem> solved, RaceSettings settings) {
    abandon();
    control_ = std::make_shared<RaceControl>();
    if (solved->isOptimumPending) {
        control_->expectOptimum();
    }
    snapshots_ = std::make_shared<Relay<Snapshot>>();
    problem_ = solved->record;
    fractionDone_ = 0;

    const auto relay = [snapshots = snapshots_](RaceResult race, double fraction) {
        snapshots->put({std::move(race), fraction});
    };
    const auto work = [solved = std::move(solved), settings = std::move(settings),
                       control = control_, relay](const Progress& progress) {
        return solved->race(settings, Progress(progress.stopToken()), control.get(),
                            {relay, raceFrameInterval / 2});
    };
    job_.start(work, [this](SavedResult result) { show(std::move(result)); });
    setState(RaceState::Running);
}

void RaceRunner::follow(const SolvedProblem& solved) {
    if (solved.record != problem_ || !solved.canRace()) {
        stop();
    } else if (control_->isOptimumPending()) {
        control_->setOptimum(solved.raceOptimum());
    }
}

void RaceRunner::setPaused(bool paused) {
    if (state_ == RaceState::Idle) {
        return;
    }
    if (paused) {
        control_->pause();
    } else {
        control_->resume();
    }
    setState(paused ? RaceState::Paused : RaceState::Running);
}

void RaceRunner::stop() {
    control_->stop();
}

void RaceRunner::stopIfAwaitingOptimum() {
    if (control_->isOptimumPending()) {
        stop();
    }
}

void RaceRunner::show(std::optional<SavedResult> result) {
    abandon();
    result_ = std::move(result);
    setState(RaceState::Idle);
    emit resultChanged();
}

void RaceRunner::abandon() {
    control_->stop();
    job_.cancel();
}

void RaceRunner::takeSnapshot() {
    if (std::optional<Snapshot> snapshot = snapshots_->take()) {
        fractionDone_ = snapshot->fractionDone;
        result_ = {problem_, std::move(snapshot->race)};
        emit resultChanged();
    }
}

void RaceRunner::setState(RaceState state) {
    if (state == RaceState::Idle) {
        frames_.stop();
    } else {
        frames_.start();
    }
    if (std::exchange(state_, state) != state) {
        emit stateChanged();
    }
}

} // namespace lambdascope
