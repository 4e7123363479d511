#pragma once

#include "core/plane/landscape/camera.h"
#include "ui/figures/chart.h"

namespace lambdascope {

struct AxisTicks {
    Range range;
    QString label;
    QList<double> values;
    QStringList texts;

    /// Round numbers, about `count` of them.
    AxisTicks(Range shown, QString name, int count);

    /// From 0 to 1 along the axis.
    double share(double value) const { return (value - range.low) / range.length(); }
};

/// The floor and the two far walls of the box in which a surface stands, with its three axes.
class SurfaceAxes {
public:
    SurfaceAxes(const Ink& ink, const Camera& camera, AxisTicks x, AxisTicks y, AxisTicks height);

    /// Draw it before the surface.
    void drawBox() const;
    /// Returns the boxes of the labels.
    std::vector<QRectF> drawLabels();

private:
    /// A side of the floor, in shares of the ground.
    struct Edge {
        Point from;
        Point to;
        Point outwards;

        Point at(double share) const { return from + (to - from) * share; }
    };

    QPointF pixel(Point share, double height) const;
    /// Of the two sides that run along an axis, the one that is nearer to the eye, or the other.
    Edge edgeAlong(Point axis, bool isNear) const;
    void drawWall(const Edge& edge, const AxisTicks& ticks) const;
    void labelEdge(const Edge& edge, const AxisTicks& ticks);
    void labelHeights();
    /// Writes beyond `anchor` in the direction `away`, unless another label is there. Returns how
    /// far the text reaches that way.
    double write(const QString& markup, bool isName, QPointF anchor, QPointF away);

    const Ink& ink_;
    Camera camera_;
    AxisTicks x_;
    AxisTicks y_;
    AxisTicks height_;
    std::vector<QRectF> taken_;
};

} // namespace lambdascope
