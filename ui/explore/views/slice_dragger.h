#pragma once

#include "core/plane/scene/looking.h"

#include <QObject>
#include <QPointF>

namespace lambdascope {

class Canvas;

/// Lets the slice's line be dragged on the canvas: by an end, or as a whole.
class SliceDragger : public QObject {
    Q_OBJECT

public:
    SliceDragger(Canvas& canvas, QObject* parent);

    /// For the keyboard: turns it anticlockwise about its middle by some degrees, and moves it to
    /// its own left by some pixels.
    void nudge(double degrees, double pixels);

signals:
    void moved(const lambdascope::SliceLine& line);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Hold {
        SliceLine line;
        QPointF pixel;
        bool movesFrom = false;
        bool movesTo = false;
    };

    std::optional<Hold> holdAt(QPointF pixel) const;
    void dragTo(QPointF pixel);

    Canvas& canvas_;
    std::optional<Hold> hold_;
};

} // namespace lambdascope
