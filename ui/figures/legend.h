#pragma once

#include "ui/figures/wording.h"
#include "ui/paint/ink.h"
#include "ui/paint/text_block.h"

#include <QSet>

#include <vector>

namespace lambdascope {

struct LegendEntry {
    QString label;
    /// No line is drawn where the width is zero. With no marker either, the label stands alone.
    Stroke stroke;
    Marker marker = Marker::None;
    QColor markerFill = {};
    /// Where it is given, a strip of these colours stands in place of the line.
    std::vector<QColor> swatch = {};
    /// Whether a click on it hides its curves.
    bool canHide = false;
    /// Stands for a label that would take too many lines.
    QString shortLabel = {};
};

/// Entries flowed into rows of a given width.
class Legend {
public:
    enum class Flow { Rows, CentredRows, Column };

    Legend() = default;
    Legend(const std::vector<LegendEntry>& entries, const Wording& wording,
           const FigureStyle& style, double width, Flow flow);

    QSizeF size() const { return size_; }
    /// Whether any label was too long to be shown whole.
    bool isAbridged() const { return isAbridged_; }

    /// Entries whose labels are in `hidden` are faded.
    void draw(const Ink& ink, QPointF topLeft, const QSet<QString>& hidden = {}) const;

    /// The label of the entry at a point measured from the legend's top left corner, or nothing.
    QString labelAt(QPointF point) const;

private:
    /// Puts the boxes in rows no wider than this.
    void flowWithin(double width, const FigureStyle& style);
    void centreRows();

    std::vector<LegendEntry> entries_;
    std::vector<QRectF> boxes_;
    std::vector<TextBlock> texts_;
    QSizeF size_{0, 0};
    bool isAbridged_ = false;
};

} // namespace lambdascope
