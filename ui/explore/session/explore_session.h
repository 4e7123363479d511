#pragma once

#include "ui/explore/session/scene_framer.h"
#include "ui/explore/session/watch_session.h"
#include "ui/explore/sheets/shown_scene.h"

namespace lambdascope {

/// The scene on the screen, and the jobs that follow it. An edit makes a new scene, the solver
/// turns that into an answer, and `shown` gathers what the figures are drawn from.
class ExploreSession : public QObject {
    Q_OBJECT

public:
    ExploreSession();

    SceneDocument& document() { return document_; }
    const SceneDocument& document() const { return document_; }
    const SceneSolver& solver() const { return solver_; }
    SceneFramer& framer() { return framer_; }
    const SceneFramer& framer() const { return framer_; }
    WatchSession& watch() { return watch_; }

    double lambda() const { return lambda_; }
    void setLambda(double lambda);

    /// Its zoom is the one that the scene opened with: the canvas keeps the present one.
    ShownScene shown() const;

signals:
    void lambdaChanged(double lambda);
    /// Something that `shown` holds has changed.
    void shownChanged();

private:
    void startAfresh();
    void followScene();
    void followView();

    SceneDocument document_;
    SceneFramer framer_{document_};
    SceneSolver solver_;
    WatchSession watch_;
    double lambda_ = 1;
    /// The steps that a scene just opened has yet to order, and then to receive.
    int savedSteps_ = 0;
    int awaitedSteps_ = 0;
};

} // namespace lambdascope
