#pragma once

#include "ui/figures/legend.h"
#include "ui/paint/text_block.h"

#include <qcustomplot.h>

namespace lambdascope {

/// The grid that holds a figure's columns. Its margins carry the title, the legend and the caption.
class SheetFrame : public QCPLayoutGrid {
    Q_OBJECT

public:
    struct Contents {
        FigureStyle style;
        QString title;
        QString caption;
        std::vector<LegendEntry> legend;
        QSet<QString> hidden;
        Wording wording;
    };

    void setContents(Contents contents) { contents_ = std::move(contents); }

    /// The label of the legend's entry at a pixel, or nothing.
    QString legendLabelAt(QPointF pixel) const;
    /// What the title, the legend and the caption leave of the viewport.
    QSizeF roomForPlots();

protected:
    int calculateAutoMargin(QCP::MarginSide side) override;
    void draw(QCPPainter* painter) override;

private:
    /// The figure less its border.
    QRectF page() const;
    QPointF legendCorner() const;
    double captionHeight() const;
    MathText title() const;

    Contents contents_;
    Legend legend_;
    TextBlock caption_;
};

} // namespace lambdascope
