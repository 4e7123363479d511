#pragma once

#include "core/data/experiment/experiment.h"
#include "ui/experiment/session/race_runner.h"

namespace lambdascope {

/// Turns an Experiment into a solved problem and a race, in the background. A change of problem
/// takes effect only once it has succeeded: after a failure or a stop the old one is back.
class Session : public QObject {
    Q_OBJECT

public:
    explicit Session(QObject* parent = nullptr);

    const Experiment& experiment() const { return experiment_; }
    /// Null before the first problem is ready, and while the data of an opened result is missing.
    const std::shared_ptr<const SolvedProblem>& solved() const { return solved_; }
    /// Why the data of an opened result could not be loaded. Empty if none is missing.
    const QString& missingData() const { return missingData_; }
    /// How the problem came to differ from what was asked for. Empty if it does not.
    const QString& remark() const { return remark_; }
    /// The lineup's λ, or else the default of the fixed-λ methods on this problem.
    double lambda() const;
    /// Whether there is a result, and it is of the problem that is loaded.
    bool resultIsCurrent() const;

    /// Whether the result is of the problem that is on its way, whose x* is still being sought.
    bool resultIsAhead() const;

    /// What Save writes: the race on show, unless that is of an earlier problem or there is none,
    /// and then the set-up. Absent until a problem is ready.
    std::optional<SavedResult> document() const;
    /// The problem, the ticked methods and the limits, as a result with no runs.
    std::optional<SavedResult> setUp() const;

    RaceRunner& race() { return race_; }
    const RaceRunner& race() const { return race_; }
    Job& problemJob() { return problemJob_; }
    Job& tuningJob() { return tuningJob_; }

    /// Loads the experiment's problem, unless one is loaded or on its way.
    void prepare();
    void setExperiment(const Experiment& experiment);
    /// Reads the data only if it is not the loaded data.
    void setProblem(const ProblemSpec& spec);
    void setData(const DataSpec& spec, std::optional<LoadedData> loaded = {});
    /// The first written constraints replace the random ones, which they might well contradict.
    void setConstraints(const ConstraintText& constraints);
    void setLineup(Lineup lineup);
    void setLambda(double lambda);
    void setLimits(RaceSettings limits);

    /// Takes on a result's problem and settings. Its data is also sought in `folder`.
    void adopt(SavedResult result, const std::filesystem::path& folder);
    /// Looks in another place for the data that is missing.
    void locateData(const std::filesystem::path& file);

    /// Starts the race as soon as the problem is ready. If x* keeps it waiting, it starts without,
    /// and is measured against x* from when that is found.
    void run();
    /// Searches for the best step of each ticked method, and sets it in the lineup.
    void tune();
    /// Stops the race, and gives up a problem that is on its way.
    void stop();

    /// The constraints last written, even if they had to be set aside for other data.
    const ConstraintText& writtenConstraints() const { return written_; }
    /// Puts constraints into the editor without putting them to use.
    void keepWritten(const ConstraintText& constraints);

signals:
    void experimentChanged();
    void problemChanged();
    /// Run was asked for while the data is missing.
    void dataNeeded();
    void noticed(const QString& text);
    void failed(const QString& headline, const QString& detail);

private:
    /// `pose` loads the data and poses the problem, which is then solved.
    void request(const ProblemSpec& spec, std::function<SolvedProblem(const Progress&)> pose);
    void requestRecorded(const ProblemRecord& record, std::vector<std::filesystem::path> places);
    void accept(SolvedProblem solved);
    void startRace(std::shared_ptr<const SolvedProblem> problem);
    void acceptSteps(const std::vector<MethodChoice>& tuned);
    void dropPosed();
    void giveUp(const QString& reason);

    Experiment experiment_;
    std::shared_ptr<const SolvedProblem> solved_;
    /// The problem on its way, once all but its x* is known.
    std::shared_ptr<const SolvedProblem> posed_;
    /// The problem to go back to if the one on its way fails.
    ProblemSpec settled_;
    ConstraintText written_;
    /// The problem of an opened result, until its data is loaded.
    std::optional<ProblemRecord> awaited_;
    QString missingData_;
    QString remark_;
    bool runsWhenReady_ = false;

    QTimer patience_;
    Job problemJob_;
    Job tuningJob_;
    RaceRunner race_;
};

} // namespace lambdascope
