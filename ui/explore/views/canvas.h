#pragma once

#include "ui/canvas/plane_panel.h"
#include "ui/explore/session/scene_document.h"
#include "ui/sheet/figure.h"

namespace lambdascope {

/// The figure of the plane, on which sets, the start and the probe can be dragged.
class Canvas : public Figure {
    Q_OBJECT

public:
    explicit Canvas(SceneDocument& document);

    void setPicture(PlanePicture picture);
    /// There is one from the first picture on.
    PlanePanel& plane() const;

    void setSelectedSet(std::optional<int> set);

    /// Where a new set should appear: the part of the domain that is on show, or all of it.
    Box viewWithinDomain() const;

signals:
    /// A click on a set, or beside them all.
    void setClicked(std::optional<int> set);
    void draggingChanged(bool dragging);
    void pointerMoved(std::optional<lambdascope::Point> point);

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    struct Drag {
        Grip grip;
        /// As they were when the drag began.
        PlaneMap map;
        ShapePtr shape;
        QPointF from;
    };

    void dragTo(QPointF pixel);

    SceneDocument& document_;
    std::optional<Drag> drag_;
    QPointF pressedAt_;
};

} // namespace lambdascope
