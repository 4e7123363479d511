#include "ui/figures/chart_panel.h"

#include "ui/paint/markup.h"
#include "ui/paint/math_text.h"
#include "ui/paint/polyline.h"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace lambdascope {
namespace {

constexpr double farOffPixels = 1e6;

/// Where a line that runs from left to right crosses the vertical at x.
std::optional<QPointF> crossing(const QPolygonF& line, double x) {
    for (qsizetype i = 1; i < line.size(); ++i) {
        const QPointF a = line[i - 1];
        const QPointF b = line[i];
        if (a.x() <= x + 1e-6 && x - 1e-6 <= b.x() && isFinite(a) && isFinite(b)) {
            return b.x() > a.x() ? a + (b - a) * (x - a.x()) / (b.x() - a.x()) : b;
        }
    }
    return std::nullopt;
}

/// A corner or a side of `frame` at which a box of this size touches none of the curves.
std::optional<QRectF> freePlace(const QRectF& frame, QSizeF size,
                                const std::vector<QPolygonF>& curves, double clearance) {
    const QSizeF slack = frame.size() - size;
    if (!slack.isValid()) {
        return std::nullopt;
    }
    for (const QPointF share : {QPointF(0, 1), QPointF(1, 0), QPointF(1, 1), QPointF(0, 0),
                                QPointF(0, 0.5), QPointF(1, 0.5)}) {
        const QPointF offset(share.x() * slack.width(), share.y() * slack.height());
        const QRectF place(frame.topLeft() + offset, size);
        const QRectF spaced = place.adjusted(-clearance, -clearance, clearance, clearance);
        const auto touches = [&spaced](const QPolygonF& curve) {
            return !clipPolyline(curve, spaced).empty();
        };
        if (std::ranges::none_of(curves, touches)) {
            return place;
        }
    }
    return std::nullopt;
}

QColor feasibleShade(const Theme& theme) {
    return withAlpha(theme.feasible, 0.16);
}

void drawCard(const Ink& ink, const QRectF& card, double opacity) {
    ink.painter().setPen(QPen(ink.theme().grid, 1));
    ink.painter().setBrush(withAlpha(ink.theme().paper, opacity));
    ink.painter().drawRoundedRect(card, 4, 4);
    ink.painter().setBrush(Qt::NoBrush);
}

QString chartName(const Plot& plot) {
    const auto& chart = plot.as<Chart>();
    return plainText(chart.title.isEmpty() ? chart.y.label : chart.title);
}

std::vector<PlotRow> chartRows(const Plot& plot) {
    const auto& chart = plot.as<Chart>();
    std::vector<PlotRow> rows;
    for (const Series& series : chart.series) {
        const bool banded = !series.low.empty();
        for (std::size_t i = 0; i < series.x.size(); ++i) {
            rows.push_back({series.label, chart.x.label, chart.x.valueAt(series.x[i]), series.y[i],
                            banded ? series.low[i] : NAN, banded ? series.high[i] : NAN});
        }
    }
    for (const Level& level : chart.levels) {
        rows.push_back({level.label.isEmpty() ? level.series : level.label, {}, NAN, level.y});
    }
    for (const Spot& spot : chart.spots) {
        if (!spot.label.isEmpty()) {
            rows.push_back({spot.label, chart.x.label, spot.at.x, spot.at.y});
        }
    }
    return rows;
}

} // namespace

const PlotKind Chart::kind{{210, 104}, makePanel<ChartPanel>, chartName, chartRows};

void ChartPanel::setPlot(Plot plot) {
    chart_ = std::move(plot.as<Chart>());
    setLabels(chart_.title, chart_.x, chart_.y);
    if (chart_.view) {
        setUserView(chart_.view);
    }
    extent_ = measureChart(chart_, hidden_);
    pixels_.clear();
}

Plot ChartPanel::shownPlot() const {
    Chart chart = chart_;
    chart.view = userView();
    std::erase_if(chart.series, [this](const Series& series) { return !isShown(series); });
    std::erase_if(chart.levels,
                  [this](const Level& level) { return hidden_.contains(level.series); });
    return chart;
}

void ChartPanel::setHiddenSeries(const QSet<QString>& labels) {
    hidden_ = labels;
    extent_ = measureChart(chart_, hidden_);
}

std::vector<LegendEntry> ChartPanel::legendEntries() const {
    std::vector<LegendEntry> entries;
    for (const Series& series : chart_.series) {
        if (series.inLegend) {
            const Look& look = series.look;
            const Stroke stroke{look.colourIn(*figureStyle().theme), look.width, look.dash};
            entries.push_back(
                {.label = series.label, .stroke = stroke, .marker = look.marker, .canHide = true});
        }
    }
    const Theme& theme = *figureStyle().theme;
    for (const Spot& spot : chart_.spots) {
        if (!spot.label.isEmpty()) {
            entries.push_back({spot.label, {theme.*spot.colour, 0}, spot.marker});
        }
    }
    if (!chart_.feasible.empty()) {
        entries.push_back({tr("feasible set"), {}, Marker::None, {}, {feasibleShade(theme)}});
    }
    return entries;
}

std::vector<LegendEntry> ChartPanel::sharedLegend() const {
    return chart_.ownLegend ? std::vector<LegendEntry>() : legendEntries();
}

std::vector<LegendEntry> ChartPanel::ownLegend() const {
    return chart_.ownLegend && wording().hasLegends ? legendEntries() : std::vector<LegendEntry>();
}

void ChartPanel::update(UpdatePhase phase) {
    footHeight_ = 0;
    Panel::update(phase);
    if (phase == upLayout) {
        placeLegend();
    }
}

void ChartPanel::placeLegend() {
    const double pad = figureStyle().px(4);
    legend_ = Legend(ownLegend(), wording(), figureStyle(), INFINITY, Legend::Flow::Column);
    legendBox_ = {};
    if (legend_.size().isEmpty()) {
        return;
    }
    std::vector<QPolygonF> curves;
    for (const Series& series : chart_.series) {
        curves.push_back(pixelsOf(series.x, series.y));
    }
    for (const Level& level : chart_.levels) {
        const double y = yPixel(level.y);
        curves.emplace_back(QList<QPointF>{{box().left(), y}, {box().right(), y}});
    }
    const QRectF room = box().adjusted(pad, pad, -pad, -pad - laneHeight());
    if (const auto place = freePlace(room, legend_.size() + QSizeF(3 * pad, pad), curves, pad)) {
        legendBox_ = *place;
        return;
    }
    legend_ = legendBelow(outerRect().width());
    footHeight_ = legend_.size().height();
    Panel::update(upLayout);
    const QRectF outer = outerRect();
    const double left = std::min(box().left(), outer.right() - legend_.size().width());
    legendBox_ = {{left, outer.bottom() - footHeight_}, legend_.size()};
}

double ChartPanel::laneHeight() const {
    return extent_.needsLane ? std::min(figureStyle().px(18), box().height() / 3) : 0;
}

double ChartPanel::lowestTick() const {
    if (!extent_.view) {
        return -INFINITY;
    }
    return box().bottom() - 1.35 * laneHeight();
}

View ChartPanel::chooseView() {
    if (userView()) {
        return *userView();
    }
    View view = extent_.view.value_or(View{chart_.x.range.value_or(Range{1, 10}), {1, 10}});
    if (laneHeight() > 0) {
        view.y.low /=
            std::pow(view.y.high / view.y.low, laneHeight() / (box().height() - laneHeight()));
    }
    return view;
}

QPolygonF ChartPanel::pixelsOf(const std::vector<double>& x, const std::vector<double>& y) const {
    assert(x.size() == y.size());
    const bool logarithmic = chart_.y.scale == Scale::Logarithmic;
    const double lane = box().bottom() - laneHeight() / 2;
    QPolygonF pixels(std::ssize(x));
    for (qsizetype i = 0; i < pixels.size(); ++i) {
        pixels[i] = {xPixel(x[i]),
                     logarithmic && y[i] <= chart_.y.negligible ? lane : yPixel(y[i])};
        if (!logarithmic && std::isinf(y[i])) {
            pixels[i].setY(y[i] > 0 ? -farOffPixels : farOffPixels);
        }
    }
    return pixels;
}

void ChartPanel::drawContent(const Ink& ink) {
    pixels_.assign(chart_.series.size(), {});
    if (!extent_.view) {
        const QFont font = ink.style().font(13);
        const QStringList lines = MathText::wrapped(chart_.emptyText, font, 0.9 * box().width());
        QPointF centre =
            box().center() - QPointF(0, ink.style().px(9) * static_cast<double>(lines.size() - 1));
        for (const QString& line : lines) {
            MathText(line, font)
                .draw(ink.painter(), centre, Qt::AlignCenter, ink.theme().mutedText);
            centre.ry() += ink.style().px(18);
        }
        return;
    }
    drawLane(ink);
    drawFeasibleStretches(ink);
    for (const Series& series : chart_.series) {
        if (isShown(series) && !series.low.empty()) {
            drawBand(ink, series);
        }
    }
    for (std::size_t i = 0; i < chart_.series.size(); ++i) {
        if (const Series& series = chart_.series[i]; isShown(series)) {
            pixels_[i] = pixelsOf(series.x, series.y);
            drawCurve(ink, series, pixels_[i]);
        }
    }
    drawLevels(ink);
    for (const Spot& spot : chart_.spots) {
        const bool isStar = spot.marker == Marker::Star;
        ink.marker(pixelsOf({spot.at.x}, {spot.at.y}).first(), spot.marker, isStar ? 8 : 5.5,
                   ink.theme().*spot.colour, {isStar ? ink.theme().text : ink.theme().paper, 1});
    }
    findReadout();
}

void ChartPanel::drawLane(const Ink& ink) const {
    if (laneHeight() == 0) {
        return;
    }
    QRectF lane = box();
    lane.setTop(lane.bottom() - laneHeight());
    ink.painter().fillRect(lane, withAlpha(ink.theme().mutedText, 0.1));
    ink.line(lane.topLeft(), lane.topRight(), {ink.theme().border, 1, Dash::Dotted});
    QString label = extent_.hasNegatives ? "≤ 0" : "0";
    if (chart_.y.negligible > 0) {
        label = "≤10^{" + numberMarkup(std::round(std::log10(chart_.y.negligible))) + '}';
    }
    MathText(label, ink.style().font(12))
        .draw(ink.painter(), {lane.left() - ink.style().px(7), lane.center().y()},
              Qt::AlignRight | Qt::AlignVCenter, ink.theme().mutedText);
}

void ChartPanel::drawFeasibleStretches(const Ink& ink) const {
    // A single point still shows.
    const double reach = ink.style().px(1);
    for (const Range stretch : chart_.feasible) {
        const QRectF area(QPointF(xPixel(stretch.low) - reach, box().top()),
                          QPointF(xPixel(stretch.high) + reach, box().bottom()));
        ink.painter().fillRect(area.intersected(box()), feasibleShade(ink.theme()));
    }
}

void ChartPanel::drawBand(const Ink& ink, const Series& series) const {
    const auto edge = [&](const std::vector<double>& y) {
        QPolygonF pixels = pixelsOf(series.x, y);
        pixels.removeIf([](QPointF point) { return !isFinite(point); });
        return simplifyPolyline(thinToColumns(pixels, 2), 0.3);
    };
    QPolygonF outline = edge(series.low);
    std::ranges::reverse(outline);
    outline += edge(series.high);
    outline += outline.mid(0, 1);
    QPainterPath band;
    band.addPolygon(clipRing(outline, box()));
    ink.painter().setRenderHint(QPainter::Antialiasing, ink.medium() != Ink::Medium::Screen);
    ink.painter().fillPath(band, withAlpha(ink.theme().seriesColour(series.look.colour), 0.18));
    ink.painter().setRenderHint(QPainter::Antialiasing);
}

void ChartPanel::drawCurve(const Ink& ink, const Series& series, const QPolygonF& pixels) const {
    const Look& look = series.look;
    const QColor colour = look.colourIn(ink.theme());
    if (look.width == 0) {
        // A crowd of dots is finer and paler, so that its density shows and a curve stands out on
        // it.
        const double crowding = std::clamp(static_cast<double>(pixels.size()) / 400, 0.0, 1.0);
        const QColor fill = withAlpha(colour, pixels.size() <= 12 ? 1 : 0.55 - 0.25 * crowding);
        for (const QPointF pixel : pixels) {
            ink.marker(pixel, look.marker, 3.8 - 1.6 * crowding, fill, {Qt::transparent, 0});
        }
        return;
    }
    const QPolygonF thinned = thinToColumns(pixels, ink.medium() == Ink::Medium::Screen ? 2 : 0.5);
    ink.line(thinned, {colour, look.width, look.dash});
    if (look.marker == Marker::None) {
        return;
    }
    // Each colour starts its markers at a different place, so that curves that coincide all show.
    const double spacing = ink.style().px(110);
    const Stroke edge{ink.theme().paper, 0.8};
    const double first = box().left() + spacing * std::fmod(0.2 + 0.382 * look.colour, 1.0);
    for (int i = 0; first + i * spacing < box().right(); ++i) {
        if (const std::optional<QPointF> point = crossing(thinned, first + i * spacing)) {
            ink.marker(*point, look.marker, 3.8, colour, edge);
        }
    }
    if (!thinned.isEmpty()) {
        ink.marker(thinned.last(), look.marker, 3.8, colour, edge);
    }
}

void ChartPanel::drawLevels(const Ink& ink) const {
    std::vector<QRectF> taken;
    for (const Level& level : chart_.levels) {
        const double y = pixelsOf({1}, {level.y}).first().y();
        if (hidden_.contains(level.series) || !(y >= box().top() && y <= box().bottom())) {
            continue;
        }
        const QColor colour = ink.theme().seriesColour(level.colour);
        ink.line({box().left(), y}, {box().right(), y}, {colour, 1.2, Dash::Dotted});

        if (level.label.isEmpty()) {
            continue;
        }
        const MathText label =
            MathText::elided(wording().of(level.label), ink.style().font(12), box().width() - 8);
        const bool below = y + 2 + label.height() < box().bottom();
        const QRectF place = label.boxAt({box().left() + 5, below ? y + 2 : y - 2},
                                         below ? Qt::AlignTop : Qt::AlignBottom);
        if (std::ranges::none_of(taken,
                                 [&](const QRectF& other) { return other.intersects(place); })) {
            ink.painter().fillRect(place, withAlpha(ink.theme().paper, 0.7));
            label.draw(ink.painter(), place.topLeft(), Qt::AlignLeft, colour);
            taken.push_back(place);
        }
    }
}

void ChartPanel::drawOverlay(const Ink& ink) {
    if (!extent_.view || pixels_.size() != chart_.series.size()) {
        return;
    }
    drawCursor(ink);
    drawOwnLegend(ink);
    if (ink.medium() == Ink::Medium::Screen) {
        drawReadout(ink);
    }
}

void ChartPanel::drawCursor(const Ink& ink) const {
    if (!chart_.cursor) {
        return;
    }
    const double x = xPixel(*chart_.cursor);
    ink.line({x, box().top()}, {x, box().bottom()}, {ink.theme().lambda, 1.4});
    for (std::size_t i = 0; i < pixels_.size(); ++i) {
        const Series& series = chart_.series[i];
        const std::optional<QPointF> point = crossing(pixels_[i], x);
        if (point && series.hasCursorDot) {
            ink.marker(*point, Marker::Circle, 4.6, series.look.colourIn(ink.theme()),
                       {ink.theme().paper, 1.2});
        }
    }
}

void ChartPanel::drawOwnLegend(const Ink& ink) const {
    if (legendBox_.isNull()) {
        return;
    }
    if (footHeight_ == 0) {
        drawCard(ink, legendBox_, 0.88);
    }
    const QSizeF slack = legendBox_.size() - legend_.size();
    legend_.draw(Ink(ink.painter(), outerRect(), ink.style(), ink.medium()),
                 legendBox_.topLeft() + QPointF(slack.width(), slack.height()) / 2);
}

void ChartPanel::hover(std::optional<QPointF> position) {
    pointer_ = position;
    const QStringList before = readout_;
    findReadout();
    if (readout_ != before) {
        repaintOverlay();
    }
}

void ChartPanel::findReadout() {
    readout_.clear();
    double nearest = figureStyle().px(40);
    for (std::size_t s = 0; pointer_ && s < pixels_.size(); ++s) {
        const Series& series = chart_.series[s];
        std::optional<qsizetype> found;
        for (qsizetype i = 0; i < pixels_[s].size(); ++i) {
            const double distance = length(pixels_[s][i] - *pointer_);
            if (distance < nearest && box().contains(pixels_[s][i])) {
                nearest = distance;
                found = i;
            }
        }
        if (found) {
            const QString yName = chart_.y.label.isEmpty() ? tr("value") : chart_.y.label;
            readout_ = {series.label,
                        chart_.x.label + " = " + numberMarkup(chart_.x.valueAt(series.x[*found])),
                        yName + " = " + numberMarkup(series.y[*found], 6)};
            readoutAnchor_ = pixels_[s][*found];
        }
    }
}

void ChartPanel::drawReadout(const Ink& ink) const {
    if (readout_.isEmpty()) {
        return;
    }
    const QFont font = ink.style().font(12.5);
    const double pad = ink.style().px(6);
    const double lineHeight = ink.style().px(18);
    std::vector<MathText> lines;
    QRectF card(0, 0, 0, 2 * pad + lineHeight * static_cast<double>(readout_.size()));
    for (const QString& line : readout_) {
        lines.push_back(MathText::elided(line, font, box().width() - 2 * pad));
        card.setWidth(std::max(card.width(), lines.back().width() + 2 * pad));
    }
    card.moveBottomLeft(readoutAnchor_ + QPointF(pad, -pad));
    card.moveRight(std::min(card.right(), box().right()));
    if (card.top() < box().top()) {
        card.moveTop(readoutAnchor_.y() + 2 * pad);
    }
    ink.marker(readoutAnchor_, Marker::Circle, 5.5, Qt::transparent, {ink.theme().text, 1.5});
    drawCard(ink, card, 0.96);
    QPointF next = card.topLeft() + QPointF(pad, pad);
    for (const MathText& line : lines) {
        line.draw(ink.painter(), next, Qt::AlignLeft, ink.theme().text);
        next.ry() += lineHeight;
    }
}

} // namespace lambdascope
