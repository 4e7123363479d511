#include "ui/figures/legend.h"

#include "ui/paint/math_text.h"

namespace lambdascope {
namespace {

constexpr double legendTypeSize = 12.5;
constexpr double sampleWidth = 28;
constexpr double sampleGap = 7;

void drawSample(const Ink& ink, const LegendEntry& entry, QPointF left) {
    const double width = ink.style().px(sampleWidth);
    if (!entry.swatch.empty()) {
        const double height = ink.style().px(11);
        const QRectF strip(left.x(), left.y() - height / 2, width, height);
        QRectF rest = strip;
        for (const QColor& colour : entry.swatch) {
            ink.painter().fillRect(rest, colour);
            rest.setLeft(rest.left() + width / static_cast<double>(entry.swatch.size()));
        }
        ink.line(QPolygonF(strip), {ink.theme().border, 0.8});
    } else if (entry.stroke.width > 0) {
        ink.line(left, left + QPointF(width, 0), entry.stroke);
    }
    const bool filled = entry.markerFill.isValid();
    ink.marker(left + QPointF(width / 2, 0), entry.marker, 4.2,
               filled ? entry.markerFill : entry.stroke.colour,
               filled ? Stroke{entry.stroke.colour, 1.2} : Stroke{ink.theme().paper, 0.8});
}

} // namespace

Legend::Legend(const std::vector<LegendEntry>& entries, const Wording& wording,
               const FigureStyle& style, double width, Flow flow) {
    for (LegendEntry entry : entries) {
        entry.label = wording.of(entry.label);
        if (!entry.label.isEmpty()) {
            entries_.push_back(std::move(entry));
        }
    }
    const double rowHeight = style.px(20);
    QPointF next(0, 0);
    for (const LegendEntry& entry : entries_) {
        const double textWidth = MathText(entry.label, style.font(legendTypeSize)).width();
        const double entryWidth = std::min(width, style.px(sampleWidth + sampleGap) + textWidth);
        if (next.x() > 0 && (flow == Flow::Column || next.x() + entryWidth > width)) {
            next = {0, next.y() + rowHeight};
        }
        boxes_.emplace_back(next, QSizeF(entryWidth, rowHeight));
        size_ = size_.expandedTo({boxes_.back().right(), boxes_.back().bottom()});
        next.rx() += entryWidth + style.px(18);
    }
}

void Legend::draw(const Ink& ink, QPointF topLeft, const QSet<QString>& hidden) const {
    const double indent = ink.style().px(sampleWidth + sampleGap);
    for (std::size_t i = 0; i < entries_.size(); ++i) {
        const QRectF box = boxes_[i].translated(topLeft);
        const QPointF left(box.left(), box.center().y());
        ink.painter().setOpacity(hidden.contains(entries_[i].label) ? 0.3 : 1);
        drawSample(ink, entries_[i], left);
        const QFont font = ink.style().font(legendTypeSize);
        const QString& label = entries_[i].label;
        const double room = box.width() - indent + 1;
        // Wide spaces give way before any letter does.
        MathText::elided(MathText(label, font).width() <= room ? label : label.simplified(), font,
                         room)
            .draw(ink.painter(), left + QPointF(indent, 0), Qt::AlignVCenter, ink.theme().text);
    }
    ink.painter().setOpacity(1);
}

QString Legend::labelAt(QPointF point) const {
    for (std::size_t i = 0; i < entries_.size(); ++i) {
        if (boxes_[i].contains(point)) {
            return entries_[i].label;
        }
    }
    return {};
}

} // namespace lambdascope
