#include "ui/explore/session/explore_session.h"

namespace lambdascope {

ExploreSession::ExploreSession() {
    connect(&document_, &SceneDocument::loaded, this, &ExploreSession::startAfresh);
    connect(&document_, &SceneDocument::changed, this, &ExploreSession::followScene);
    connect(&document_, &SceneDocument::viewChanged, this, &ExploreSession::followView);
    connect(&document_, &SceneDocument::playingChanged, &framer_, &SceneFramer::setHeld);
    connect(&framer_, &SceneFramer::reframed, this, &ExploreSession::setLambda);
    connect(&solver_, &SceneSolver::answerChanged, this, &ExploreSession::shownChanged);
    connect(&watch_, &WatchSession::tracksChanged, this, [this] {
        awaitedSteps_ = 0;
        emit shownChanged();
    });
}

void ExploreSession::setLambda(double lambda) {
    if (std::exchange(lambda_, lambda) != lambda) {
        solver_.setLambda(lambda);
        watch_.setLambda(lambda);
        emit lambdaChanged(lambda);
    }
}

ShownScene ExploreSession::shown() const {
    ShownScene shown{document_.scene(), solver_.scene(), solver_.wholeAnswer(), watch_.tracks()};
    shown.scene.lambda = lambda_;
    shown.scene.view.methods = watch_.choices();
    shown.scene.view.steps = std::max(watch_.stepCount(), awaitedSteps_);
    return shown;
}

void ExploreSession::startAfresh() {
    const Scene& scene = document_.scene();
    solver_.clear();
    watch_.setPlaying(false);
    watch_.setChoices(scene.view.methods);
    savedSteps_ = scene.view.steps;
    setLambda(scene.lambda);
}

void ExploreSession::followScene() {
    const Scene& scene = document_.scene();
    // The shifts of the method of multipliers belong to the problem that they were made for.
    if (scene.view.rounds > 0 && solver_.scene() && !document_.isRefitting() &&
        !sameProblem(solver_.scene()->scene(), scene)) {
        document_.changeView([](SceneView& view) { view.rounds = 0; });
    }
    solver_.setScene(scene);
    watch_.setScene(solver_.scene(), startOf(scene));
    if (savedSteps_ > 0) {
        awaitedSteps_ = std::exchange(savedSteps_, 0);
        watch_.step(awaitedSteps_);
    }
    followView();
}

void ExploreSession::followView() {
    solver_.setQuestion(questionOf(document_.scene()));
    solver_.setBeside(document_.view().beside);
    solver_.setHidden(document_.view().hidesAnswer);
    emit shownChanged();
}

} // namespace lambdascope
