#pragma once

#include "ui/paint/ink.h"

#include <vector>

namespace lambdascope {

/// Puts each label where it covers no line, mark or other label, and cannot be taken to name
/// another mark. Where there is no such place beside its own, a leader joins them. Place the
/// important first.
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
        /// One that is not essential is left out if there is no room, and gets only a short leader.
        bool essential = true;
        /// The cost of each twelfth of a turn away from `towards`.
        double insistence = 1;
        bool mayHaveLeader = true;
    };
    struct Placed {
        QString markup;
        QRectF box;
        QPointF anchor;
        bool hasLeader = false;
    };

    explicit LabelPlacer(const Ink& ink);

    void avoid(QPointF centre, double radius);
    void avoid(const QPolygonF& line);
    /// Returns whether it found room.
    bool place(const Label& label);

    const std::vector<Placed>& labels() const { return labels_; }

private:
    struct Mark {
        QPointF centre;
        double radius = 0;
    };

    /// Zero where the box is clear.
    int crowding(const QRectF& box) const;
    bool isNearerToAnotherMark(const QRectF& box, QPointF anchor) const;
    /// What a leader costs for the labels, marks and lines that it crosses.
    double leaderCost(const QLineF& leader) const;
    QPoint cellAt(QPointF pixel) const;
    bool hasLine(QPoint cell) const;

    const Ink& ink_;
    std::vector<Placed> labels_;
    std::vector<Mark> marks_;
    /// Which cells of a fine grid over the axes a line runs through, row by row.
    double cellSide_;
    QRect cells_;
    std::vector<bool> lineCells_;
};

} // namespace lambdascope
