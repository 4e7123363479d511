#pragma once

#include "ui/canvas/label_placer.h"
#include "ui/canvas/plane_map.h"

namespace lambdascope {

/// Draws on the plane and holds the labels back, so that every label can avoid every mark.
class Marks {
public:
    Marks(const Ink& ink, const PlaneMap& map, LabelPlacer& placer)
        : ink_(ink), map_(map), placer_(placer) {}

    const Ink& ink() const { return ink_; }
    const PlaneMap& map() const { return map_; }
    /// `pixels` is at scale 1.
    bool areClose(QPointF a, QPointF b, double pixels) const;
    /// The length in pixels of the longest arrow.
    double arrowReach() const;
    /// A move of this many pixels along a direction of the plane.
    QPointF along(Point direction, double pixels) const;

    void point(Point at, Marker shape, double radius, const QColor& fill, const Stroke& edge);
    void line(const QPolygonF& pixels, const Stroke& stroke);
    void arrow(QPointF from, QPointF to, const Stroke& stroke, const QString& markup = {});
    void label(const LabelPlacer::Label& label) { labels_.push_back(label); }
    /// Those in the largest type come first.
    void placeLabels();

private:
    const Ink& ink_;
    const PlaneMap& map_;
    LabelPlacer& placer_;
    std::vector<LabelPlacer::Label> labels_;
};

} // namespace lambdascope
