#include "ui/sheet/sheet_frame.h"

#include "ui/figures/panel.h"
#include "ui/paint/math_text.h"

namespace lambdascope {
namespace {

constexpr double pageBorder = 8;
constexpr double captionTypeSize = 12;
constexpr double captionLeading = 16;
constexpr int maxCaptionLines = 4;

} // namespace

QRectF SheetFrame::page() const {
    const double border = contents_.style.px(pageBorder);
    return QRectF(parentPlot()->viewport()).adjusted(border, border, -border, -border);
}

double SheetFrame::captionHeight() const {
    const auto lines = static_cast<double>(captionLines_.size());
    return contents_.style.px(lines > 0 ? 4 + captionLeading * lines : 0);
}

int SheetFrame::calculateAutoMargin(QCP::MarginSide side) {
    const FigureStyle& style = contents_.style;
    if (side == QCP::msTop) {
        return qRound(style.px(contents_.title.isEmpty() ? 2 : pageBorder + 24));
    }
    if (side != QCP::msBottom) {
        return qRound(style.px(side == QCP::msLeft ? pageBorder : pageBorder / 2));
    }
    legend_ =
        Legend(contents_.legend, contents_.wording, style, page().width(), Legend::Flow::Rows);
    captionLines_ =
        MathText::wrapped(contents_.caption, style.font(captionTypeSize), page().width());
    if (captionLines_.size() > maxCaptionLines) {
        captionLines_.resize(maxCaptionLines);
        captionLines_.last() += " …";
    }
    const double legendRoom = legend_.size().isEmpty() ? 0 : legend_.size().height() + style.px(4);
    return qRound(style.px(pageBorder) + legendRoom + captionHeight());
}

QSizeF SheetFrame::roomForPlots() {
    const QMargins margins(calculateAutoMargin(QCP::msLeft), calculateAutoMargin(QCP::msTop),
                           calculateAutoMargin(QCP::msRight), calculateAutoMargin(QCP::msBottom));
    return parentPlot()->viewport().size().shrunkBy(margins);
}

QPointF SheetFrame::legendCorner() const {
    return {page().center().x() - legend_.size().width() / 2,
            page().bottom() - captionHeight() - legend_.size().height()};
}

QString SheetFrame::legendLabelAt(QPointF pixel) const {
    return legend_.labelAt(pixel - legendCorner());
}

void SheetFrame::draw(QCPPainter* painter) {
    const FigureStyle& style = contents_.style;
    const Ink ink(*painter, parentPlot()->viewport(), style, mediumOf(*painter));
    MathText::elided(contents_.title, style.font(17, QFont::DemiBold), page().width())
        .draw(*painter, {page().center().x(), page().top()}, Qt::AlignHCenter, ink.theme().text);
    legend_.draw(ink, legendCorner(), contents_.hidden);

    QPointF next(page().center().x(), page().bottom() - captionHeight() + style.px(4));
    for (const QString& line : captionLines_) {
        MathText::elided(line, style.font(captionTypeSize), page().width() + 1)
            .draw(*painter, next, Qt::AlignHCenter, ink.theme().mutedText);
        next.ry() += style.px(captionLeading);
    }
}

} // namespace lambdascope
