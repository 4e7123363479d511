#include "ui/explore/views/canvas.h"

#include "ui/paint/polyline.h"

namespace lambdascope {
namespace {

/// Rounds to a power of ten just finer than a pixel, so that a drag leaves numbers fit to read.
Point tidied(Point point, Point pixelsPerUnit) {
    const auto rounded = [](double value, double pixels) {
        const double perUnit = std::pow(10.0, std::ceil(std::log10(pixels)));
        return std::round(value * perUnit) / perUnit;
    };
    return {rounded(point.x, pixelsPerUnit.x), rounded(point.y, pixelsPerUnit.y)};
}

} // namespace

Canvas::Canvas(SceneDocument& document) : document_(document) {
    setObjectName("canvas");
    setAccessibleName(tr("The plane"));
    setAccessibleDescription(tr("Arrow keys pan, plus and minus zoom, and zero resets the view."));
}

void Canvas::setPicture(PlanePicture picture) {
    setSheet({{{{std::move(picture)}}}});
    plane().setEditable(true);
}

PlanePanel& Canvas::plane() const {
    return *static_cast<PlanePanel*>(panels().front());
}

void Canvas::setSelectedSet(std::optional<int> set) {
    if (!panels().empty()) {
        plane().setSelectedSet(set);
    }
}

Box Canvas::viewWithinDomain() const {
    const Box& domain = document_.scene().domain;
    const Box view = plane().planeMap().view();
    const Box overlap{domain.clamp(view.min), domain.clamp(view.max)};
    if (document_.scene().fitsDomain) {
        return view;
    }
    return overlap.shortSide() > 0 ? overlap : domain;
}

void Canvas::mousePressEvent(QMouseEvent* event) {
    pressedAt_ = event->position();
    const std::optional<Grip> grip =
        event->button() == Qt::LeftButton ? plane().gripAt(pressedAt_) : std::nullopt;
    if (!grip) {
        Figure::mousePressEvent(event);
        return;
    }
    document_.finishEdit();
    drag_ = Drag{*grip, plane().planeMap(), nullptr, pressedAt_};
    emit draggingChanged(true);
    if (grip->isOnSet()) {
        // This one knows the names of the variables.
        drag_->shape = plane().shownPicture().scene->shapes()[grip->set];
        emit setClicked(grip->set);
    }
}

void Canvas::mouseMoveEvent(QMouseEvent* event) {
    const QPointF pixel = event->position();
    if (drag_) {
        dragTo(pixel);
        return;
    }
    Figure::mouseMoveEvent(event);
    if (event->buttons() == Qt::NoButton && plane().gripAt(pixel)) {
        setCursor(Qt::SizeAllCursor);
    }
    const bool inside = plane().box().contains(pixel);
    emit pointerMoved(inside ? std::optional(plane().planeMap().pointAt(pixel)) : std::nullopt);
}

void Canvas::dragTo(QPointF pixel) {
    const Drag& drag = *drag_;
    const Point density = drag.map.pixelsPerUnit();
    const Point to = tidied(drag.map.pointAt(pixel), density);
    Scene scene = document_.scene();
    // An undo in mid-drag may have taken the set away.
    if (drag.grip.isOnSet() && drag.grip.set >= std::ssize(scene.sets)) {
        return;
    }
    switch (drag.grip.kind) {
    case Grip::Kind::Handle:
        scene.sets[drag.grip.set].shape =
            drag.shape->withHandleAt(drag.grip.handle, to, drag.map.view());
        break;
    case Grip::Kind::Set:
        scene.sets[drag.grip.set].shape =
            drag.shape->translated(tidied(to - drag.map.pointAt(drag.from), density));
        break;
    case Grip::Kind::Start:
        scene.start = to;
        break;
    case Grip::Kind::Probe:
        scene.probe = to;
        break;
    }
    document_.editGradually(tr("the drag"), std::move(scene));
}

void Canvas::mouseReleaseEvent(QMouseEvent* event) {
    if (std::exchange(drag_, std::nullopt)) {
        document_.finishEdit();
        emit draggingChanged(false);
        return;
    }
    Figure::mouseReleaseEvent(event);
    if (length(event->position() - pressedAt_) < 3) {
        emit setClicked(std::nullopt);
    }
}

void Canvas::leaveEvent(QEvent* event) {
    Figure::leaveEvent(event);
    emit pointerMoved(std::nullopt);
}

} // namespace lambdascope
