#pragma once

#include "core/plane/watch/watch.h"
#include "ui/jobs/job.h"

#include <QTimer>

namespace lambdascope {

/// Plays methods on a scene in the background, and keeps their tracks.
class WatchSession : public QObject {
    Q_OBJECT

public:
    static constexpr int maxSteps = SceneView::maxSteps;

    WatchSession();

    /// Each of these starts the methods again if it changes what they would do.
    void setScene(const CompiledScenePtr& scene, Point start);
    void setLambda(double lambda);
    void setChoices(std::vector<MethodChoice> choices);

    void setStepsPerSecond(int rate);
    void setPlaying(bool playing);
    bool isPlaying() const { return ticks_.isActive(); }
    void step(int count = 1);
    void rewind();

    const std::vector<MethodChoice>& choices() const { return choices_; }
    /// One for each choice.
    const std::vector<Track>& tracks() const { return tracks_; }
    /// The steps of the method that has gone furthest.
    int stepCount() const;
    std::size_t setCount() const { return scene_ ? scene_->enabledIndices().size() : 0; }

signals:
    void tracksChanged();
    void playingChanged(bool playing);
    void failed(const QString& message);

private:
    bool isOver() const;
    void takeOwedSteps();

    CompiledScenePtr scene_;
    Point start_;
    double lambda_ = 1;
    std::vector<MethodChoice> choices_;

    /// Only the job's thread touches it.
    std::shared_ptr<Watch> watch_;
    std::vector<Track> tracks_;
    int owedSteps_ = 0;
    int stepsPerTick_ = 1;
    Job job_;
    QTimer ticks_;
};

} // namespace lambdascope
