#pragma once

#include "ui/paint/ink.h"

#include <vector>

namespace lambdascope {

/// Puts each label where it covers the least of what is already there. Place the important first.
class LabelPlacer {
public:
    struct Label {
        QString markup;
        QPointF anchor;
        QColor colour;
        double typeSize = 15;
        /// The side of the anchor to try first.
        QPointF towards{1, 0};
        /// The room to leave around the anchor, in pixels at scale 1.
        double gap = 9;
        /// A label that is not essential is left out when it would cover something.
        bool essential = true;
        /// The cost of each twelfth of a turn away from `towards`.
        double insistence = 1;
    };

    explicit LabelPlacer(const Ink& ink) : ink_(ink) {}

    void avoid(QPointF centre, double radius);
    /// A line of greater weight is the last to be covered.
    void avoid(const QPolygonF& line, double weight = 1);
    /// Returns whether it found room.
    bool place(const Label& label);

    /// The boxes of the labels placed so far.
    const std::vector<QRectF>& labels() const { return labels_; }

private:
    double crowding(const QRectF& box) const;

    const Ink& ink_;
    std::vector<QRectF> labels_;
    std::vector<QRectF> marks_;
    std::vector<QPointF> linePoints_;
};

} // namespace lambdascope
