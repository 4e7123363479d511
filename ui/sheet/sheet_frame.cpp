#include "ui/sheet/sheet_frame.h"

#include "ui/figures/panel.h"

namespace lambdascope {

namespace {

constexpr double pageBorder = 8;
constexpr double captionTypeSize = 12;
constexpr double notesTypeSize = 13;

} // namespace

void SheetFrame::setContents(Contents contents) {
    contents_ = std::move(contents);
    arrangedFor_.reset();
}

QRectF SheetFrame::page() const {
    const double border = contents_.style.px(pageBorder);
    return QRectF(parentPlot()->viewport()).adjusted(border, border, -border, -border);
}

MathText SheetFrame::title() const {
    const MathText large(contents_.title, contents_.style.font(17, QFont::DemiBold));
    return large.width() <= page().width()
               ? large
               : MathText::elided(contents_.title, contents_.style.font(14, QFont::DemiBold),
                                  page().width());
}

QString SheetFrame::fittingCaption() const {
    QStringList lines = contents_.caption.split('\n');
    const QFont font = contents_.style.font(captionTypeSize);
    while (contents_.hasBriefCaption && lines[0].contains(" · ") &&
           MathText(lines[0], font).width() > page().width()) {
        lines[0] = lines[0].section(" · ", 0, -2).trimmed();
    }
    return lines.join('\n');
}

bool SheetFrame::putLegendsBeside() {
    const FigureStyle& style = contents_.style;
    // Axes and a heading take about as much of the width as of the height.
    const double plotWidth = room_.height() * contents_.naturalAspect.value_or(INFINITY);
    const double width = std::min(room_.width() - plotWidth, 0.4 * room_.width());
    if (width < style.px(190)) {
        return false;
    }
    statement_ = Legend(contents_.statement, contents_.wording, style, width, Legend::Flow::Column);
    legend_ = Legend(contents_.legend, contents_.wording, style, width, Legend::Flow::Column);
    const double gap = style.px(statement_.size().isEmpty() ? 0 : 16);
    const double height = statement_.size().height() + gap + legend_.size().height();
    if (height > room_.height() || statement_.isAbridged()) {
        return false;
    }
    const double left =
        page().right() - std::max(statement_.size().width(), legend_.size().width());
    statementCorner_ = {left, room_.center().y() - height / 2};
    legendCorner_ = statementCorner_ + QPointF(0, statement_.size().height() + gap);
    room_.setRight(left - style.px(12));
    return true;
}

void SheetFrame::putLegendsAround() {
    const FigureStyle& style = contents_.style;
    const auto inRows = [&](const std::vector<LegendEntry>& entries) {
        return Legend(entries, contents_.wording, style, page().width(), Legend::Flow::CentredRows);
    };
    // The longest formulas give way until the problem leaves the picture most of the room.
    std::vector<LegendEntry> stated = contents_.statement;
    statement_ = inRows(stated);
    while (statement_.size().height() > std::max(0.2 * room_.height(), style.px(40))) {
        const auto longest = std::ranges::max_element(stated, {}, [](const LegendEntry& entry) {
            return entry.shortLabel.isEmpty() ? 0 : entry.label.size();
        });
        if (longest->shortLabel.isEmpty()) {
            break;
        }
        longest->label = std::exchange(longest->shortLabel, {});
        statement_ = inRows(stated);
    }
    legend_ = inRows(contents_.legend);
    statementCorner_ = {page().center().x() - statement_.size().width() / 2, room_.top()};
    legendCorner_ = {page().center().x() - legend_.size().width() / 2,
                     room_.bottom() - legend_.size().height()};
    room_.adjust(0, statement_.size().isEmpty() ? 0 : statement_.size().height() + style.px(2), 0,
                 legend_.size().isEmpty() ? 0 : -legend_.size().height() - style.px(4));
}

void SheetFrame::arrange() {
    if (std::exchange(arrangedFor_, parentPlot()->viewport()) == parentPlot()->viewport()) {
        return;
    }
    const FigureStyle& style = contents_.style;
    notes_ =
        TextBlock(contents_.notes, style.font(notesTypeSize), page().width(), Qt::AlignHCenter);
    caption_ =
        TextBlock(fittingCaption(), style.font(captionTypeSize), page().width(), Qt::AlignHCenter);
    const double foot = notes_.height() + caption_.height();
    const double head = contents_.title.isEmpty() ? -style.px(3) : title().height();
    room_ = page().adjusted(-style.px(4), head, style.px(4), foot > 0 ? -foot - style.px(3) : 0);
    if (!putLegendsBeside()) {
        putLegendsAround();
    }
}

int SheetFrame::calculateAutoMargin(QCP::MarginSide side) {
    arrange();
    const QRectF whole = parentPlot()->viewport();
    switch (side) {
    case QCP::msLeft:
        return qRound(room_.left() - whole.left());
    case QCP::msTop:
        return qRound(room_.top() - whole.top());
    case QCP::msRight:
        return qRound(whole.right() - room_.right());
    default:
        return qRound(whole.bottom() - room_.bottom());
    }
}

QSizeF SheetFrame::roomForPlots() {
    arrange();
    return room_.size();
}

QString SheetFrame::legendLabelAt(QPointF pixel) const {
    return legend_.labelAt(pixel - legendCorner_);
}

void SheetFrame::draw(QCPPainter* painter) {
    const Ink ink(*painter, parentPlot()->viewport(), contents_.style, mediumOf(*painter));
    title().draw(*painter, {page().center().x(), page().top() - contents_.style.px(2)},
                 Qt::AlignHCenter, ink.theme().text);
    statement_.draw(ink, statementCorner_);
    legend_.draw(ink, legendCorner_, contents_.hidden);
    const QPointF captionCorner = page().bottomLeft() - QPointF(0, caption_.height());
    notes_.draw(*painter, captionCorner - QPointF(0, notes_.height()), ink.theme().text);
    caption_.draw(*painter, captionCorner, ink.theme().mutedText);
}

} // namespace lambdascope
