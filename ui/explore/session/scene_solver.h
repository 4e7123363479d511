#pragma once

#include "core/plane/analysis/iteration_table.h"
#include "ui/jobs/draft_then_full.h"

namespace lambdascope {

/// What is known of a scene at one λ. Its parts always belong together.
struct SceneAnswer {
    /// Null until the scene is solved. During a drag it trails the scene by a moment at most.
    std::shared_ptr<const Analysis> analysis;
    double lambda = 1;
    std::optional<Snapshot> snapshot = {};
    std::optional<ProbeReading> probe = {};
    std::vector<Rival> rivals = {};
    /// Null with no rounds of the method of multipliers. With them, the snapshot has the last one's
    /// minimiser and forces, and still the bounds at xλ*.
    std::shared_ptr<const MultiplierRounds> rounds = {};

    /// Of the rounds if there are any, and else of the weights. Null unless it was asked for.
    std::shared_ptr<const IterationTable> table = {};
    /// Whether the scene has changed, and its answer has yet to come. There is no analysis then.
    bool isPending = false;

    /// The analysis's, and why a rival has no path or fails its check.
    std::vector<Finding> findings() const;
    /// The first sentence of the one finding, if any, without which the picture at this λ would be
    /// misread. An audience sees no other.
    std::string caveat() const;
};

/// What is asked of a scene's analyses.
struct SceneQuestion {
    double lambda = 1;
    std::optional<Point> probe = {};
    int rounds = 0;
    /// Asks for the table, with these weights before λ.
    std::optional<std::vector<double>> earlierWeights = {};

    bool operator==(const SceneQuestion&) const = default;
};

/// Only the analyses of `known` are used.
SceneAnswer answerAt(const SceneAnswer& known, const SceneQuestion& question,
                     const Progress& progress = {});

/// Keeps an answer up to date in the background: a draft at once, and the full search as soon as
/// the edits pause. The proof of xλ* comes last, when the slider rests.
class SceneSolver : public QObject {
    Q_OBJECT

public:
    SceneSolver();

    /// Drops the answer, which would mislead beside an unrelated scene.
    void clear();
    void setScene(const Scene& scene);
    void setLambda(double lambda);
    /// All of the question but λ.
    void setQuestion(SceneQuestion question);
    void setBeside(const std::vector<const Penalty*>& penalties);
    void setHidden(bool hidden);

    const CompiledScenePtr& scene() const { return scene_; }
    /// What may be shown. While the answer is hidden, that is λ alone.
    const SceneAnswer& answer() const { return isHidden_ ? blank_ : answer_; }
    const SceneAnswer& wholeAnswer() const { return answer_; }

    /// Whether the answer is the full one, for the present scene and λ.
    bool isSettled() const;

signals:
    /// Emitted before answerChanged when a whole path is new.
    void analysisChanged();
    void answerChanged();
    void failed(const QString& message);

private:
    bool hasFullAnalysis() const;
    void orderAnalysis(Effort effort);
    void orderSnapshot();
    void orderProof();
    void dropAnswer();

    CompiledScenePtr scene_;
    SceneQuestion question_;
    std::vector<const Penalty*> beside_;
    std::vector<const Penalty*> answeredBeside_;
    SceneAnswer answer_;
    SceneAnswer blank_;
    bool isHidden_ = false;

    DraftThenFull analyses_;
    Job snapshotJob_;
    QTimer patience_; ///< Runs while the answer is of an earlier scene.
    QTimer rest_;     ///< Runs until λ has stood still for long enough to be worth a proof.
    Job proofJob_;
};

} // namespace lambdascope
