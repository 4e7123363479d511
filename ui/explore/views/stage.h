#pragma once

#include "ui/explore/session/explore_session.h"
#include "ui/paint/theme.h"

#include <QWidget>

namespace lambdascope {

class Canvas;
class LambdaSlider;
class LookViews;

/// The middle of the workspace: the picture of the scene, over the slider.
class Stage : public QWidget {
    Q_OBJECT

public:
    explicit Stage(ExploreSession& session);

    Canvas& canvas() const { return *canvas_; }
    LookViews& looks() const { return *looks_; }
    LambdaSlider& slider() const { return *slider_; }

    /// The session's, with the user's zoom.
    ShownScene shown() const;

    void setFigureStyle(const FigureStyle& style);
    void setPresenting(bool presenting);
    void zoomToPath();
    void resetViews();

signals:
    /// Plain text on the point under the pointer.
    void statusChanged(const QString& text);

private:
    void startAfresh();
    void showAnalysis();
    void showPicture();
    void showPointer(std::optional<Point> point);

    ExploreSession& session_;
    Canvas* canvas_;
    LambdaSlider* slider_;
    LookViews* looks_;
    bool presenting_ = false;
    /// From the opening of a scene until its first picture, and until its first full analysis.
    bool awaitsPicture_ = false;
    bool awaitsAnalysis_ = false;
};

} // namespace lambdascope
