#pragma once

#include "core/plane/analysis.h"
#include "ui/jobs/draft_then_full.h"

namespace lambdascope {

/// What is known of a scene at one λ. Its parts always belong together.
struct SceneAnswer {
    /// Null until the scene is first solved. After an edit it trails the scene by a moment.
    std::shared_ptr<const Analysis> analysis;
    double lambda = 1;
    std::optional<Snapshot> snapshot = {};
    std::optional<ProbeReading> probe = {};
};

SceneAnswer answerAt(std::shared_ptr<const Analysis> analysis, double lambda,
                     std::optional<Point> probe = {});

/// Keeps an answer up to date in the background: a draft at once, and the full search as soon as
/// the edits pause.
class SceneSolver : public QObject {
    Q_OBJECT

public:
    SceneSolver();

    /// Drops the answer, which would mislead beside an unrelated scene.
    void clear();
    void setScene(const Scene& scene);
    void setLambda(double lambda);
    void setProbe(std::optional<Point> probe);

    const CompiledScenePtr& scene() const { return scene_; }
    const SceneAnswer& answer() const { return answer_; }

    /// Whether the answer is the full one, for the present scene and λ.
    bool isSettled() const;

signals:
    /// Emitted before answerChanged when the whole path is new.
    void analysisChanged();
    void answerChanged();
    void failed(const QString& message);

private:
    void orderAnalysis(Effort effort);
    void orderSnapshot();

    CompiledScenePtr scene_;
    double lambda_ = 1;
    std::optional<Point> probe_;
    SceneAnswer answer_;

    DraftThenFull analyses_;
    Job snapshotJob_;
};

} // namespace lambdascope
