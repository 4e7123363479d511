#include "ui/landscape/surface_axes.h"

#include "ui/figures/ticks.h"
#include "ui/paint/math_text.h"
#include "ui/paint/polyline.h"

#include <qcustomplot.h>

namespace lambdascope {
namespace {

constexpr double floorLevel = Camera::floorHeight;
constexpr Point alongX{1, 0};
constexpr Point alongY{0, 1};

} // namespace

AxisTicks::AxisTicks(Range shown, QString name, int count) : range(shown), label(std::move(name)) {
    const ChartAxis axis{label, Scale::Linear};
    const QSharedPointer<QCPAxisTicker> ticker = makeTicker(axis);
    ticker->setTickCount(std::max(count, 3));
    ticker->generate({range.low, range.high}, QLocale::c(), 'g', 6, values, nullptr, nullptr);
    texts = tickLabels(values, axis);
}

SurfaceAxes::SurfaceAxes(const Ink& ink, const Camera& camera, AxisTicks x, AxisTicks y,
                         AxisTicks height)
    : ink_(ink), camera_(camera), x_(std::move(x)), y_(std::move(y)), height_(std::move(height)) {}

QPointF SurfaceAxes::pixel(Point share, double height) const {
    const Point at = camera_.pixel(share, height);
    return {at.x, at.y};
}

SurfaceAxes::Edge SurfaceAxes::edgeAlong(Point axis, bool isNear) const {
    const Point other{axis.y, axis.x};
    // Seen square on, the right side is taken, since the heights are written on the left.
    const double lean = camera_.depth(other) - camera_.depth({}) -
                        1e-9 * (camera_.pixel(other, 0).x - camera_.pixel({}, 0).x);
    return (lean > 0) == isNear ? Edge{{}, axis, -other} : Edge{other, other + axis, other};
}

void SurfaceAxes::drawWall(const Edge& edge, const AxisTicks& ticks) const {
    const Stroke grid{ink_.theme().grid, 1};
    for (const double value : ticks.values) {
        const Point foot = edge.at(ticks.share(value));
        ink_.line(pixel(foot, floorLevel), pixel(foot, 1), grid);
        ink_.line(pixel(foot, floorLevel), pixel(foot - edge.outwards, floorLevel), grid);
    }
    for (const double value : height_.values) {
        ink_.line(pixel(edge.from, height_.share(value)), pixel(edge.to, height_.share(value)),
                  grid);
    }
    ink_.line(QPolygonF({pixel(edge.from, floorLevel), pixel(edge.from, 1), pixel(edge.to, 1),
                         pixel(edge.to, floorLevel), pixel(edge.from, floorLevel)}),
              {withAlpha(ink_.theme().border, 0.7), 1});
}

void SurfaceAxes::drawBox() const {
    QPolygonF floor;
    for (const Point corner : Box{{0, 0}, {1, 1}}.ring()) {
        floor.append(pixel(corner, floorLevel));
    }
    QPainterPath area;
    area.addPolygon(floor);
    ink_.fill(area, ink_.theme().panel);
    drawWall(edgeAlong(alongX, false), x_);
    drawWall(edgeAlong(alongY, false), y_);
}

double SurfaceAxes::write(const QString& markup, bool isName, QPointF anchor, QPointF away) {
    const MathText text(markup, ink_.style().font(isName ? 14 : 12));
    const QPointF toCentre(std::clamp(2 * away.x(), -1.0, 1.0) * text.width() / 2,
                           std::clamp(2 * away.y(), -1.0, 1.0) * text.height() / 2);
    QRectF place = text.boxAt(anchor + toCentre, Qt::AlignCenter);
    place.moveLeft(
        std::max(ink_.box().left(), std::min(place.left(), ink_.box().right() - place.width())));
    place.moveBottom(std::min(place.bottom(), ink_.box().bottom()));
    const QRectF core = place.adjusted(-2, 2, 2, -2);
    if (isName ||
        std::ranges::none_of(taken_, [&](const QRectF& other) { return other.intersects(core); })) {
        text.draw(ink_.painter(), place.topLeft(), Qt::AlignLeft,
                  isName ? ink_.theme().text : ink_.theme().mutedText);
        taken_.push_back(place);
    }
    return std::abs(away.x()) * text.width() + std::abs(away.y()) * text.height();
}

void SurfaceAxes::labelEdge(const Edge& edge, const AxisTicks& ticks) {
    const Stroke rule{ink_.theme().mutedText, 1};
    const QPointF first = pixel(edge.from, floorLevel);
    const QPointF along = pixel(edge.to, floorLevel) - first;
    ink_.line(first, first + along, rule);
    const QPointF outwards = pixel(edge.from + edge.outwards, floorLevel) - first;
    QPointF away = QPointF(-along.y(), along.x()) / length(along);
    away *= QPointF::dotProduct(away, outwards) < 0 ? -1 : 1;

    const QPointF tick = outwards * (ink_.style().px(5) / length(outwards));
    const QPointF gap = tick + away * ink_.style().px(3);
    double reach = 0;
    for (qsizetype i = 0; i < ticks.values.size(); ++i) {
        const QPointF at = first + along * ticks.share(ticks.values[i]);
        ink_.line(at, at + tick, rule);
        reach = std::max(reach, write(ticks.texts[i], false, at + gap, away));
    }
    write(ticks.label, true, first + along / 2 + gap + away * (reach + ink_.style().px(2)), away);
}

void SurfaceAxes::labelHeights() {
    const Polyline corners = Box{{0, 0}, {1, 1}}.ring();
    const Point corner = std::ranges::min(corners, {}, [this](Point share) {
        return pixel(share, 0).x() - 1e-6 * camera_.depth(share);
    });
    const Stroke rule{ink_.theme().mutedText, 1};
    const QPointF left(-1, 0);
    ink_.line(pixel(corner, floorLevel), pixel(corner, 1), rule);
    write(height_.label, true, pixel(corner, 1) - QPointF(0, ink_.style().px(7)), {-0.35, -1});
    for (qsizetype i = 0; i < height_.values.size(); ++i) {
        const QPointF at = pixel(corner, height_.share(height_.values[i]));
        ink_.line(at, at + left * ink_.style().px(4), rule);
        write(height_.texts[i], false, at + left * ink_.style().px(7), left);
    }
}

std::vector<QRectF> SurfaceAxes::drawLabels() {
    labelHeights();
    labelEdge(edgeAlong(alongX, true), x_);
    labelEdge(edgeAlong(alongY, true), y_);
    return taken_;
}

} // namespace lambdascope
