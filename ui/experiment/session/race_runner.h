#pragma once

#include "core/data/experiment/solved_problem.h"
#include "ui/experiment/session/relay.h"
#include "ui/jobs/job.h"

#include <QTimer>

namespace lambdascope {

enum class RaceState { Idle, Running, Paused };

/// Runs one race at a time in the background, and holds the result that is on show.
class RaceRunner : public QObject {
    Q_OBJECT

public:
    explicit RaceRunner(QObject* parent = nullptr);
    ~RaceRunner() override;

    RaceState state() const { return state_; }
    /// The share of the budgets that is spent.
    double fractionDone() const { return fractionDone_; }
    /// It grows while a race runs.
    const std::optional<SavedResult>& result() const { return result_; }

    void start(std::shared_ptr<const SolvedProblem> solved, RaceSettings settings);
    /// A race that started before its x* was known is given it. Any other race stops.
    void follow(const SolvedProblem& solved);
    void setPaused(bool paused);
    /// The result so far arrives a moment later.
    void stop();
    void stopIfAwaitingOptimum();

    /// Abandons any race, and shows this result, or none, in its place.
    void show(std::optional<SavedResult> result);

signals:
    void stateChanged();
    void resultChanged();
    void failed(const QString& message);

private:
    struct Snapshot {
        RaceResult race;
        double fractionDone = 0;
    };

    void abandon();
    void takeSnapshot();
    void setState(RaceState state);

    Job job_;
    QTimer frames_;
    std::shared_ptr<RaceControl> control_ = std::make_shared<RaceControl>();
    std::shared_ptr<Relay<Snapshot>> snapshots_;
    ProblemRecord problem_;
    RaceState state_ = RaceState::Idle;
    double fractionDone_ = 0;
    std::optional<SavedResult> result_;
};

} // namespace lambdascope
