#include "ui/sheet/sheet_frame.h"

#include "ui/figures/panel.h"

namespace lambdascope {
namespace {

constexpr double pageBorder = 8;
constexpr double captionTypeSize = 12;

} // namespace

QRectF SheetFrame::page() const {
    const double border = contents_.style.px(pageBorder);
    return QRectF(parentPlot()->viewport()).adjusted(border, border, -border, -border);
}

double SheetFrame::captionHeight() const {
    return caption_.lineCount() > 0 ? contents_.style.px(4) + caption_.height() : 0;
}

MathText SheetFrame::title() const {
    return MathText::elided(contents_.title, contents_.style.font(17, QFont::DemiBold),
                            page().width());
}

int SheetFrame::calculateAutoMargin(QCP::MarginSide side) {
    const FigureStyle& style = contents_.style;
    if (side == QCP::msTop) {
        return qRound(style.px(2) +
                      (contents_.title.isEmpty() ? 0 : page().top() + title().height()));
    }
    if (side != QCP::msBottom) {
        return qRound(style.px(side == QCP::msLeft ? pageBorder : pageBorder / 2));
    }
    legend_ =
        Legend(contents_.legend, contents_.wording, style, page().width(), Legend::Flow::Rows);
    caption_ =
        TextBlock(contents_.caption, style.font(captionTypeSize), page().width(), Qt::AlignHCenter);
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
    title().draw(*painter, {page().center().x(), page().top()}, Qt::AlignHCenter, ink.theme().text);
    legend_.draw(ink, legendCorner(), contents_.hidden);

    caption_.draw(*painter, page().bottomLeft() - QPointF(0, caption_.height()),
                  ink.theme().mutedText);
}

} // namespace lambdascope
