#include "ui/figures/legend.h"

namespace lambdascope {
namespace {

constexpr double legendTypeSize = 12.5;
constexpr double sampleWidth = 22;
constexpr double sampleGap = 5;

double indentOf(const LegendEntry& entry, const FigureStyle& style) {
    const bool isWords =
        entry.stroke.width == 0 && entry.marker == Marker::None && entry.swatch.empty();
    return isWords ? 0 : style.px(sampleWidth + sampleGap);
}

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
    const QFont font = style.font(legendTypeSize);

    for (const LegendEntry& entry : entries_) {
        const double indent = indentOf(entry, style);
        const double room = std::min(width - indent, 1e6);
        // Wide spaces give way before a line is broken.
        QString label =
            MathText(entry.label, font).width() <= room ? entry.label : entry.label.simplified();
        if (const QStringList lines = MathText::wrapped(label, font, room);
            lines.size() > (flow == Flow::Column ? 5 : 2)) {
            label =
                entry.shortLabel.isEmpty() ? lines[0] + '\n' + lines[1] + " …" : entry.shortLabel;
            isAbridged_ = true;
        }
        const TextBlock& text = texts_.emplace_back(label, font, room);
        boxes_.emplace_back(0, 0, indent + text.width(), text.height() + style.px(1));
    }
    flowWithin(flow == Flow::Column ? 0 : width, style);
    if (flow == Flow::CentredRows) {
        // The narrowest rows that are no more in number are the most even.
        const double height = size_.height();
        const double step = style.px(20);
        while (size_.height() <= height && width > 0) {
            width -= step;
            flowWithin(width, style);
        }
        flowWithin(width + step, style);
        centreRows();
    }
}

void Legend::flowWithin(double width, const FigureStyle& style) {
    size_ = {0, 0};
    QPointF next(0, 0);
    for (std::size_t i = 0; i < boxes_.size(); ++i) {
        QRectF& box = boxes_[i];
        if (next.x() > 0 && next.x() + box.width() > width) {
            next = {0, size_.height()};
        }
        box.moveTopLeft(next);
        size_ = size_.expandedTo({box.right(), box.bottom()});
        next.rx() += box.width() + style.px(indentOf(entries_[i], style) > 0 ? 14 : 9);
    }
}

void Legend::centreRows() {
    double shift = 0;
    double top = -1;
    for (auto box = boxes_.rbegin(); box != boxes_.rend(); ++box) {
        if (std::exchange(top, box->top()) != box->top()) {
            shift = (size_.width() - box->right()) / 2;
        }
        box->translate(shift, 0);
    }
}

void Legend::draw(const Ink& ink, QPointF topLeft, const QSet<QString>& hidden) const {
    for (std::size_t i = 0; i < entries_.size(); ++i) {
        const QPointF corner = topLeft + boxes_[i].topLeft();
        ink.painter().setOpacity(hidden.contains(entries_[i].label) ? 0.3 : 1);
        drawSample(ink, entries_[i], corner + QPointF(0, ink.style().px(9)));
        texts_[i].draw(ink.painter(), corner + QPointF(indentOf(entries_[i], ink.style()), 0),
                       ink.theme().text);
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
