#pragma once

#include "ui/figures/legend.h"

#include <qcustomplot.h>

namespace lambdascope {

/// The grid that holds a figure's columns. Its margins carry the title, the notes, the caption, and
/// the problem and the legend: above and below the plots, or beside a picture that leaves the room.
class SheetFrame : public QCPLayoutGrid {
    Q_OBJECT

public:
    struct Contents {
        FigureStyle style;
        QString title;
        QString notes;
        QString caption;
        bool hasBriefCaption = false;
        std::vector<LegendEntry> statement;
        std::vector<LegendEntry> legend;
        QSet<QString> hidden;
        Wording wording;
        /// That of a plot that stands alone.
        std::optional<double> naturalAspect;
    };

    void setContents(Contents contents);
    /// The label of the legend's entry at a pixel, or nothing.
    QString legendLabelAt(QPointF pixel) const;
    /// What the words leave of the viewport.
    QSizeF roomForPlots();

protected:
    int calculateAutoMargin(QCP::MarginSide side) override;
    void draw(QCPPainter* painter) override;

private:
    /// The figure less its border.
    QRectF page() const;
    MathText title() const;
    QString fittingCaption() const;
    /// Finds the place of each part, unless nothing has changed.
    void arrange();
    /// These take their part of `room_`. The first returns whether there was the room.
    bool putLegendsBeside();
    void putLegendsAround();

    Contents contents_;
    std::optional<QRect> arrangedFor_;
    QRectF room_;
    Legend statement_;
    QPointF statementCorner_;
    Legend legend_;
    QPointF legendCorner_;
    TextBlock notes_;
    TextBlock caption_;
};

} // namespace lambdascope
