#pragma once

#include "ui/explore/session/scene_document.h"
#include "ui/figures/chart.h"
#include "ui/jobs/job.h"

#include <QWidget>

#include <map>

class QActionGroup;
class QBoxLayout;
class QTabBar;

namespace lambdascope {

class Canvas;
class Figure;
class SliceDragger;
class SurfacePanel;

/// The three ways to look at a scene, under their tabs: the canvas alone, the canvas with a slice,
/// and the surface. The canvas always has the picture and its zoom, and the others follow it.
class LookViews : public QWidget {
    Q_OBJECT

public:
    /// The arrow keys go from the slice and the surface to `lambdaTrack`.
    LookViews(SceneDocument& document, Canvas& canvas, QWidget& lambdaTrack);

    /// Map, Slice and Surface, for a menu.
    QList<QAction*> lookActions() const;

    /// Call it whenever the canvas has a new picture.
    void followCanvas();
    /// Whether what is on show is complete.
    bool isSettled() const;
    /// The user's zoom of the slice, by its title.
    std::map<QString, View> chartZooms() const;

    void setFigureStyle(const FigureStyle& style);
    void setPresenting(bool presenting);
    /// Lets the line or the angles follow the problem again.
    void resetLook();

signals:
    void failed(const QString& message);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void makeTabs();
    void makeKeys();
    void showKind();
    void showSurface();
    SurfacePanel& surfacePanel() const;
    void changeLooking(const std::function<void(Looking&)>& change);

    SceneDocument& document_;
    Canvas& canvas_;
    QWidget& lambdaTrack_;
    QTabBar* tabs_;
    QActionGroup* actions_;
    QBoxLayout* pictures_;
    Figure* slice_;
    Figure* surface_;
    SliceDragger* dragger_;
    Job sliceJob_;
};

} // namespace lambdascope
