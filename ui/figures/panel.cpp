#include "ui/figures/panel.h"

#include "ui/figures/ticks.h"

#include <cmath>
#include <functional>

namespace lambdascope {
namespace {

constexpr double tickTypeSize = 12;
constexpr double tickLabelGap = 7;
constexpr double axisLabelLeading = 17;
constexpr double tickRowHeight = 22;

/// Paints a panel's part of one of QCustomPlot's layers.
class PanelLayer : public QCPLayerable {
public:
    PanelLayer(Panel* panel, const QString& layer, std::function<void(QCPPainter&)> paint)
        : QCPLayerable(panel->parentPlot(), layer, panel), paint_(std::move(paint)) {
        setParent(panel);
    }

protected:
    void applyDefaultAntialiasingHint(QCPPainter* /*painter*/) const override {}
    void draw(QCPPainter* painter) override { paint_(*painter); }

private:
    std::function<void(QCPPainter&)> paint_;
};

void applyScale(QCPAxis& axis, const ChartAxis& wanted) {
    axis.setScaleType(wanted.scale == Scale::Logarithmic ? QCPAxis::stLogarithmic
                                                         : QCPAxis::stLinear);
    axis.setTicker(makeTicker(wanted));
}

QList<double> ticksOf(const QCPAxis& axis) {
    QList<double> ticks;
    axis.ticker()->generate(axis.range(), QLocale::c(), 'g', 6, ticks, nullptr, nullptr);
    return ticks;
}

} // namespace

Ink::Medium mediumOf(const QCPPainter& painter) {
    if (!painter.modes().testFlag(QCPPainter::pmNoCaching)) {
        return Ink::Medium::Screen;
    }
    const bool raster = painter.paintEngine()->type() == QPaintEngine::Raster;
    return raster ? Ink::Medium::Image : Ink::Medium::Document;
}

Panel::Panel(QCustomPlot* plot) : QCPAxisRect(plot) {
    setLayer("background");
    setMinimumMargins({});
    setMinimumSize(20, 20);
    for (QCPAxis* each : axes()) {
        each->setVisible(false);
        each->setTicks(false);
        each->setTickLabels(false);
        each->grid()->setVisible(false);
    }
    applyScale(*xAxis(), x_);
    applyScale(*yAxis(), y_);
    new PanelLayer(this, "main", [this](QCPPainter& painter) {
        drawContent(Ink(painter, box(), style_, mediumOf(painter)));
    });
    new PanelLayer(this, "overlay", [this](QCPPainter& painter) {
        drawOverlay(Ink(painter, box(), style_, mediumOf(painter)));
    });
}

void Panel::setLabels(const QString& title, const ChartAxis& x, const ChartAxis& y) {
    if (x.scale != x_.scale || y.scale != y_.scale || x.ranks != x_.ranks || y.ranks != y_.ranks) {
        applyScale(*xAxis(), x);
        applyScale(*yAxis(), y);
        userView_.reset();
    }
    if (x.label != x_.label || y.label != y_.label) {
        userView_.reset();
    }
    title_ = title;
    x_ = x;
    y_ = y;
}

Legend Panel::legendBelow(double panelWidth) const {
    return {ownLegend(), wording_, style_, panelWidth - style_.px(8), Legend::Flow::Rows};
}

double Panel::leastHeight(double panelWidth) const {
    return legendBelow(panelWidth).size().height() +
           style_.px(axisLabelLeading) * static_cast<double>(labelLines(x_, panelWidth).size());
}

View Panel::shownView() const {
    const QCPRange x = xAxis()->range();
    const QCPRange y = yAxis()->range();
    return {{x.lower, x.upper}, {y.lower, y.upper}};
}

double Panel::xPixel(double x) const {
    return x_.scale == Scale::Logarithmic && x <= 0 ? NAN : xAxis()->coordToPixel(x);
}

double Panel::yPixel(double y) const {
    // QCustomPlot measures from the last row of pixels, and box() ends just below it.
    return y_.scale == Scale::Logarithmic && y <= 0 ? NAN : yAxis()->coordToPixel(y) + 1;
}

void Panel::setUserView(const std::optional<View>& view) {
    if (std::exchange(userView_, view) != view) {
        emit zoomChanged();
    }
}

void Panel::resetView() {
    setUserView({});
    repaintSoon();
}

void Panel::zoom(double factor) {
    xAxis()->scaleRange(factor);
    yAxis()->scaleRange(factor);
    keepShownView();
}

void Panel::pan(double right, double up) {
    const QRectF moved = box().translated(right * box().width(), -up * box().height());
    xAxis()->setRange(xAxis()->pixelToCoord(moved.left()), xAxis()->pixelToCoord(moved.right()));
    yAxis()->setRange(yAxis()->pixelToCoord(moved.bottom() - 1),
                      yAxis()->pixelToCoord(moved.top() - 1));
    keepShownView();
}

void Panel::keepShownView() {
    // Beyond these limits doubles no longer tell pixels apart, or overflow.
    const auto resolvable = [](Range range) {
        const double size = std::max(std::abs(range.low), std::abs(range.high));
        return range.high - range.low > 1e-11 * size && size > 1e-100 && size < 1e100;
    };
    if (const View view = shownView(); resolvable(view.x) && resolvable(view.y)) {
        setUserView(view);
    }
    repaintSoon();
}

void Panel::repaintSoon() {
    if (parentPlot()->isVisible()) {
        parentPlot()->replot(QCustomPlot::rpQueuedReplot);
    }
}

void Panel::repaintOverlay() {
    parentPlot()->layer("overlay")->replot();
}

void Panel::update(UpdatePhase phase) {
    QCPAxisRect::update(phase);
    if (phase != upLayout) {
        return;
    }
    // The view depends on the size, the ticks on the view, and the left margin on the ticks.
    for (int pass = 0; pass < 2; ++pass) {
        const View view = chooseView();
        xAxis()->setRange(view.x.low, view.x.high);
        yAxis()->setRange(view.y.low, view.y.high);
        xAxis()->ticker()->setTickCount(std::max(2, qRound(width() / style_.px(80))));
        yAxis()->ticker()->setTickCount(
            std::max(y_.scale == Scale::Linear ? 3 : 2,
                     qRound(height() / style_.px(y_.scale == Scale::Linear ? 60 : 45))));
        const QMargins before = margins();
        if (pass == 0) {
            QCPAxisRect::update(upMargins);
        }
        if (margins() == before) {
            break;
        }
    }
}

int Panel::calculateAutoMargin(QCP::MarginSide side) {
    const auto heightOf = [this](const std::vector<MathText>& lines) {
        return style_.px(axisLabelLeading) * static_cast<double>(lines.size());
    };
    switch (side) {
    case QCP::msLeft:
        return qRound(tickLabelWidth() + style_.px(tickLabelGap + 4) + heightOf(yLabelLines()));
    case QCP::msTop:
        return qRound(style_.px(heading().isEmpty() && !endLabel(y_) ? 8 : 25));
    case QCP::msBottom:
        return qRound(style_.px(tickRowHeight) + heightOf(xLabelLines()) + footHeight());
    default:
        return qRound(style_.px(12) + (endLabel(x_) ? endLabel(x_)->width() - style_.px(4) : 0));
    }
}

double Panel::tickLabelWidth() const {
    // Room for the usual labels is always kept, so that the axes stand still as numbers change.
    double widest = style_.px(y_.scale == Scale::Logarithmic ? 34 : 22);
    for (const QString& label : tickLabels(ticksOf(*yAxis()), y_)) {
        widest = std::max(widest, MathText(label, style_.font(tickTypeSize)).width());
    }
    return widest;
}

void Panel::draw(QCPPainter* painter) {
    const Ink ink(*painter, outerRect(), style_, mediumOf(*painter));
    drawAxes(ink);
    drawHeading(ink, box().left());
    drawAxisLabels(ink);
}

void Panel::drawAxes(const Ink& ink) const {
    const QRectF frame = box();
    const QFont font = style_.font(tickTypeSize);
    const Stroke grid{ink.theme().grid, 1};
    const Stroke rule{ink.theme().mutedText, 1};
    // On screen a one-pixel line is sharp only through the middle of a pixel.
    const auto crisp = [&](double at) {
        return ink.medium() == Ink::Medium::Screen ? std::floor(at) + 0.5 : at;
    };
    const double left = crisp(frame.left() - 0.5);
    const double bottom = crisp(frame.bottom() + 0.5);

    // A panel with nothing to show allows no y ticks, and its x ticks would mean as little.
    const bool isEmpty = lowestTick() < frame.top();
    const QList<double> xTicks = isEmpty ? QList<double>() : ticksOf(*xAxis());
    const QStringList xLabels = tickLabels(xTicks, x_);
    double clearFrom = ink.box().left();
    for (qsizetype i = 0; i < xTicks.size(); ++i) {
        const double x = crisp(xPixel(xTicks[i]));
        ink.line({x, frame.top()}, {x, frame.bottom()}, grid);
        ink.line({x, bottom}, {x, bottom + style_.px(4)}, rule);
        const MathText label(xLabels[i], font);
        const QRectF place = label.boxAt({x, bottom + style_.px(5)}, Qt::AlignHCenter);
        if (place.left() >= clearFrom && place.right() <= ink.box().right() + style_.px(6)) {
            label.draw(ink.painter(), place.topLeft(), Qt::AlignLeft, ink.theme().mutedText);
            clearFrom = place.right() + style_.px(6);
        }
    }

    const QList<double> yTicks = ticksOf(*yAxis());
    const QStringList yLabels = tickLabels(yTicks, y_);
    for (qsizetype i = 0; i < yTicks.size(); ++i) {
        if (const double y = crisp(yPixel(yTicks[i])); y <= lowestTick() + 1) {
            ink.line({frame.left(), y}, {frame.right(), y}, grid);
            ink.line({left - style_.px(4), y}, {left, y}, rule);
            MathText(yLabels[i], font)
                .draw(ink.painter(), {left - style_.px(tickLabelGap), y},
                      Qt::AlignRight | Qt::AlignVCenter, ink.theme().mutedText);
        }
    }
    ink.line({left, frame.top()}, {left, bottom}, rule);
    ink.line({left, bottom}, {frame.right(), bottom}, rule);
}

void Panel::drawHeading(const Ink& ink, double left) const {
    const QRectF outer = outerRect();
    const QFont font = style_.font(13.5, QFont::Medium);
    const double width = outer.right() - (endLabel(y_) ? left : outer.left());
    // A last clause, which is a formula, is better left out than cut short.
    const bool fits = MathText(heading(), font).width() <= width;
    const MathText text =
        MathText::elided(fits ? heading() : heading().section(";  ", 0, 0), font, width);
    // Beside the name of the y axis it would seem to go on from that.
    const double start =
        endLabel(y_) ? std::max(left, box().center().x() - text.width() / 2) : left;
    text.draw(ink.painter(),
              {std::min(start, outer.right() - text.width()), box().top() - style_.px(5)},
              Qt::AlignBottom, ink.theme().text);
}

std::optional<MathText> Panel::endLabel(const ChartAxis& axis) const {
    const MathText label(wording_.of(axis.label), style_.font(13));
    return label.width() > 0 && label.width() < style_.px(20) ? std::optional(label) : std::nullopt;
}

std::vector<MathText> Panel::labelLines(const ChartAxis& axis, double room) const {
    if (endLabel(axis)) {
        return {};
    }
    const QFont font = style_.font(13);
    const QStringList lines = MathText::wrapped(wording_.of(axis.label), font, room);
    std::vector<MathText> texts;
    for (const QString& line : {lines.value(0), lines.mid(1).join(' ')}) {
        if (!line.isEmpty()) {
            texts.push_back(MathText::elided(line, font, room));
        }
    }
    return texts;
}

std::vector<MathText> Panel::xLabelLines() const {
    return labelLines(x_, std::max(outerRect().width(), 1));
}

std::vector<MathText> Panel::yLabelLines() const {
    return labelLines(y_, std::max(outerRect().height(), 1));
}

void Panel::drawAxisLabels(const Ink& ink) const {
    const QRectF outer = ink.box();
    const double leading = style_.px(axisLabelLeading);
    QPainter& painter = ink.painter();
    // A label is centred on its axis for as long as that keeps it within the panel.
    const auto centred = [](double wanted, const MathText& line, double first, double last) {
        return std::max(first + line.width() / 2, std::min(wanted, last - line.width() / 2));
    };
    if (const std::optional<MathText> label = endLabel(x_)) {
        label->draw(painter, box().bottomRight() + QPointF(style_.px(5), -style_.px(3)),
                    Qt::AlignVCenter, ink.theme().text);
    }
    if (const std::optional<MathText> label = endLabel(y_)) {
        label->draw(painter, box().topLeft() - QPointF(style_.px(tickLabelGap + 3), style_.px(7)),
                    Qt::AlignRight | Qt::AlignBottom, ink.theme().text);
    }
    double top = box().bottom() + style_.px(tickRowHeight);
    for (const MathText& line : xLabelLines()) {
        line.draw(painter, {centred(box().center().x(), line, outer.left(), outer.right()), top},
                  Qt::AlignHCenter, ink.theme().text);
        top += leading;
    }
    double middle = outer.left() + leading / 2;
    for (const MathText& line : yLabelLines()) {
        painter.save();
        painter.translate(middle, centred(box().center().y(), line, outer.top(), outer.bottom()));
        painter.rotate(-90);
        line.draw(painter, {}, Qt::AlignCenter, ink.theme().text);
        painter.restore();
        middle += leading;
    }
}

void Panel::mouseMoveEvent(QMouseEvent* event, const QPointF& startPosition) {
    const View before = shownView();
    QCPAxisRect::mouseMoveEvent(event, startPosition);
    if (shownView() != before) {
        keepShownView();
    }
}

void Panel::mouseDoubleClickEvent(QMouseEvent* /*event*/, const QVariant& /*details*/) {
    resetView();
}

void Panel::wheelEvent(QWheelEvent* event) {
    const double factor = std::pow(0.85, event->angleDelta().y() / 120.0);
    xAxis()->scaleRange(factor, xAxis()->pixelToCoord(event->position().x()));
    yAxis()->scaleRange(factor, yAxis()->pixelToCoord(event->position().y()));
    keepShownView();
}

} // namespace lambdascope
