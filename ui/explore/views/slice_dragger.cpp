#include "ui/explore/views/slice_dragger.h"

#include "ui/canvas/slice_line.h"
#include "ui/explore/views/canvas.h"
#include "ui/paint/polyline.h"

namespace lambdascope {

SliceDragger::SliceDragger(Canvas& canvas, QObject* parent) : QObject(parent), canvas_(canvas) {
    canvas.installEventFilter(this);
}

void SliceDragger::nudge(double degrees, double pixels) {
    const std::optional<SliceLine> line = sliceLineOf(canvas_.plane().shownPicture());
    if (!line) {
        return;
    }
    const PlaneMap map = canvas_.plane().planeMap();
    QLineF half(map((line->from + line->to) / 2), map(line->to));
    half.setAngle(half.angle() + degrees);
    const QLineF left = half.normalVector().unitVector();
    half.translate(pixels * left.dx(), pixels * left.dy());
    emit moved({map.pointAt(half.pointAt(-1)), map.pointAt(half.p2())});
}

std::optional<SliceDragger::Hold> SliceDragger::holdAt(QPointF pixel) const {
    if (canvas_.panels().empty() || !canvas_.plane().box().contains(pixel)) {
        return std::nullopt;
    }
    const std::optional<SliceLine> line = sliceLineOf(canvas_.plane().shownPicture());
    if (!line) {
        return std::nullopt;
    }
    const PlaneMap map = canvas_.plane().planeMap();
    const auto fromPixel = [&](Point p) {
        const QPointF away = (map(p) - pixel) / canvas_.figureStyle().scale;
        return Point{away.x(), away.y()};
    };
    const Point from = fromPixel(line->from);
    const Point to = fromPixel(line->to);
    if (std::min(norm(from), norm(to)) < 12) {
        return Hold{*line, pixel, norm(from) < norm(to), norm(from) >= norm(to)};
    }
    // Where the line crosses a set or a handle, those come first.
    const bool isOnLine = norm(from + (to - from) * nearestShare(from, to, {})) < 7;
    if (isOnLine && !canvas_.plane().gripAt(pixel)) {
        return Hold{*line, pixel, true, true};
    }
    return std::nullopt;
}

void SliceDragger::dragTo(QPointF pixel) {
    const PlaneMap map = canvas_.plane().planeMap();
    const Point shift = map.view().clamp(map.pointAt(pixel)) - map.pointAt(hold_->pixel);
    const SliceLine line{hold_->line.from + (hold_->movesFrom ? shift : Point{}),
                         hold_->line.to + (hold_->movesTo ? shift : Point{})};
    if (length(map(line.to) - map(line.from)) > 4) {
        emit moved(line);
    }
}

bool SliceDragger::eventFilter(QObject* /*watched*/, QEvent* event) {
    const auto mouse = [event] { return static_cast<QMouseEvent*>(event); };
    switch (event->type()) {
    case QEvent::MouseButtonPress:
        hold_ = mouse()->button() == Qt::LeftButton ? holdAt(mouse()->position()) : std::nullopt;
        return hold_.has_value();
    case QEvent::MouseButtonRelease:
        return std::exchange(hold_, std::nullopt).has_value();
    case QEvent::MouseMove:
        if (hold_) {
            dragTo(mouse()->position());
            return true;
        }
        if (mouse()->buttons() == Qt::NoButton && holdAt(mouse()->position())) {
            canvas_.setCursor(Qt::SizeAllCursor);
            return true;
        }
        return false;
    default:
        return false;
    }
}

} // namespace lambdascope
