#include "ui/explore/views/stage.h"

#include "ui/explore/sheets/explore_sheet.h"
#include "ui/explore/views/canvas.h"
#include "ui/explore/views/look_views.h"
#include "ui/paint/markup.h"
#include "ui/widgets/lambda_slider.h"

#include <QVBoxLayout>

namespace lambdascope {

Stage::Stage(ExploreSession& session)
    : session_(session), canvas_(new Canvas(session.document())), slider_(new LambdaSlider),
      looks_(new LookViews(session.document(), *canvas_, *slider_->focusProxy())) {
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    setFocusProxy(slider_);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(looks_, 1);
    column->addWidget(slider_);

    connect(&session.document(), &SceneDocument::loaded, this, &Stage::startAfresh);
    connect(&session.solver(), &SceneSolver::analysisChanged, this, &Stage::showAnalysis);
    connect(&session, &ExploreSession::shownChanged, this, &Stage::showPicture);
    connect(&session, &ExploreSession::lambdaChanged, slider_, &LambdaSlider::setLambda);
    connect(slider_, &LambdaSlider::lambdaChanged, &session, &ExploreSession::setLambda);
    connect(canvas_, &Canvas::draggingChanged, &session.framer(), &SceneFramer::setHeld);
    connect(canvas_, &Canvas::pointerMoved, this, &Stage::showPointer);
    connect(canvas_, &Figure::failed, this, &Stage::statusChanged);
    connect(looks_, &LookViews::failed, this, &Stage::statusChanged);
}

ShownScene Stage::shown() const {
    ShownScene shown = session_.shown();
    std::optional<Box>& zoom = shown.scene.view.zoom;
    const auto& analysis = shown.answer.analysis;
    if (const std::optional<View> view = canvas_->plane().shownPicture().view) {
        zoom = {{view->x.low, view->y.low}, {view->x.high, view->y.high}};
    } else if (analysis && !awaitsAnalysis_ && analysis->firstView()) {
        // Without a zoom the scene would open close to its path.
        zoom = shown.scene.domain;
    } else {
        zoom.reset();
    }
    shown.chartZooms = looks_->chartZooms();
    return shown;
}

void Stage::setFigureStyle(const FigureStyle& style) {
    canvas_->setFigureStyle(style);
    looks_->setFigureStyle(style);
    slider_->setFigureStyle(style);
}

void Stage::setPresenting(bool presenting) {
    presenting_ = presenting;
    looks_->setPresenting(presenting);
    showPicture();
}

void Stage::zoomToPath() {
    if (const auto& analysis = session_.solver().answer().analysis) {
        canvas_->plane().zoomTo(analysis->pathView());
    }
}

void Stage::resetViews() {
    canvas_->resetViews();
    looks_->resetLook();
}

void Stage::startAfresh() {
    canvas_->resetViews();
    slider_->playAction()->setChecked(false);
    awaitsPicture_ = true;
    awaitsAnalysis_ = true;
}

void Stage::showAnalysis() {
    const SceneAnswer& visible = session_.solver().answer();
    slider_->setLandmark(visible.analysis ? landingOf(*visible.analysis, visible.rivals)
                                          : std::nullopt);
    slider_->setThreshold(
        visible.analysis && visible.analysis->escape ? visible.analysis->escape->upTo : 0);
    const auto& analysis = session_.solver().wholeAnswer().analysis;
    // Drafts come at each step of a drag, and the slider should not twitch with them.
    if (!analysis || (analysis->effort == Effort::Draft && !awaitsAnalysis_)) {
        return;
    }
    slider_->setRange(analysis->lambdas);
    if (analysis->effort == Effort::Draft) {
        return;
    }
    const bool isFirst = std::exchange(awaitsAnalysis_, false);
    if (const double lambda = session_.lambda(); !analysis->lambdas.contains(lambda)) {
        session_.setLambda(isFirst ? analysis->lambdas.clamp(lambda) : analysis->tellingLambda());
    }
    SceneDocument& document = session_.document();
    if (isFirst && !document.view().zoom && !document.history().canUndo()) {
        if (const std::optional<Box> view = analysis->firstView()) {
            canvas_->plane().zoomTo(*view);
        }
    }
}

void Stage::showPicture() {
    if (!session_.solver().scene()) {
        return;
    }
    slider_->setSymbol(session_.document().scene().convention.weight->letter);
    PlanePicture picture = planePicture(session_.shown());
    if (!std::exchange(awaitsPicture_, false)) {
        picture.view.reset();
    }
    picture.isBesideControls = !presenting_;
    canvas_->setPicture(std::move(picture));
    looks_->followCanvas();
}

void Stage::showPointer(std::optional<Point> point) {
    if (!point) {
        emit statusChanged({});
        return;
    }
    const auto text = [](double value) { return plainText(numberMarkup(value)); };
    const CompiledScenePtr& scene = session_.solver().scene();
    const Variables& variables = scene->scene().variables;
    QString status = QString("%1 = %2    %3 = %4    f = %5")
                         .arg(QString::fromStdString(typedName(variables.x)), text(point->x),
                              QString::fromStdString(typedName(variables.y)), text(point->y),
                              text(scene->asTyped(scene->f(*point))));
    // Until its sets have been traced in the background, h would do that work here.
    if (canvas_->plane().drawnScene() == scene) {
        status += "    h = " + text(scene->h(*point));
    }
    emit statusChanged(status);
}

} // namespace lambdascope
