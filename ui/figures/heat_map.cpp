#include "ui/figures/heat_map.h"

#include "ui/figures/panel.h"
#include "ui/figures/ticks.h"
#include "ui/paint/markup.h"
#include "ui/paint/math_text.h"

namespace lambdascope {
namespace {

/// The shading is worked out on a square of this many cells a side, and smoothed to any size.
constexpr int screenCells = 192;
constexpr int exportCells = 768;
constexpr double colourBarRoom = 74;

QCPColorGradient heatGradient(const Theme& theme) {
    QCPColorGradient gradient;
    gradient.setColorStops({{0, theme.heat[0]}, {0.5, theme.heat[1]}, {1, theme.heat[2]}});
    return gradient;
}

/// `valueAt` takes shares of the image's width and height, from its bottom left corner.
QImage shadedImage(QSize size, const Theme& theme, Range shades,
                   const std::function<double(double, double)>& valueAt) {
    QCPColorGradient gradient = heatGradient(theme);
    QImage image(size, QImage::Format_RGB32);
    std::vector<double> values(size.width());
    for (int row = 0; row < size.height(); ++row) {
        for (int column = 0; column < size.width(); ++column) {
            values[column] =
                valueAt((column + 0.5) / size.width(), 1 - (row + 0.5) / size.height());
        }
        gradient.colorize(values.data(), {shades.low, shades.high},
                          reinterpret_cast<QRgb*>(image.scanLine(row)), size.width());
    }
    return image;
}

class HeatMapPanel : public Panel {
public:
    using Panel::Panel;

    void setPlot(Plot plot) override {
        map_ = std::move(plot.as<HeatMap>());
        setLabels(map_.title, map_.x, map_.y);
        if (map_.view) {
            setUserView(map_.view);
        }
    }

    Plot shownPlot() const override {
        HeatMap map = map_;
        map.view = userView();
        return map;
    }

    std::vector<LegendEntry> sharedLegend() const override {
        if (map_.marksLabel.isEmpty()) {
            return {};
        }
        return {{map_.marksLabel, {figureStyle().theme->lambda, 3}}};
    }

    void hover(std::optional<QPointF> /*position*/) override {}

protected:
    /// A little beyond the outer knots, so that the marks on the border are whole.
    View chooseView() override {
        const auto widened = [](Range knots) {
            return Range{-0.012 * knots.high, 1.012 * knots.high};
        };
        return userView().value_or(View{widened(knotSpan().x), widened(knotSpan().y)});
    }

    int calculateAutoMargin(QCP::MarginSide side) override {
        return side == QCP::msRight ? qRound(figureStyle().px(colourBarRoom))
                                    : Panel::calculateAutoMargin(side);
    }

    void draw(QCPPainter* painter) override {
        Panel::draw(painter);
        drawColourBar(Ink(*painter, outerRect(), figureStyle(), mediumOf(*painter)));
    }

    void drawContent(const Ink& ink) override {
        // Beyond the outer knots the model is level.
        const View view = shownView();
        const View knots = knotSpan();
        const auto valueAt = [&](double right, double up) {
            return map_.valueAt(knots.x.clamp(view.x.low + right * view.x.length()),
                                knots.y.clamp(view.y.low + up * view.y.length()));
        };
        const int cells = ink.medium() == Ink::Medium::Screen ? screenCells : exportCells;
        ink.painter().setRenderHint(QPainter::SmoothPixmapTransform);
        ink.painter().drawImage(box(),
                                shadedImage({cells, cells}, ink.theme(), map_.shades, valueAt));

        const double knotSpacing = std::min(xPixel(1) - xPixel(0), yPixel(0) - yPixel(1));
        const double widest = std::clamp(0.25 * knotSpacing / ink.style().scale, 1.5, 6.0);
        for (const HeatMap::Mark& mark : map_.marks) {
            const QLineF& line = mark.line;
            ink.line({xPixel(line.x1()), yPixel(line.y1())}, {xPixel(line.x2()), yPixel(line.y2())},
                     {ink.theme().lambda, std::max(0.7, widest * mark.width)});
        }
    }

private:
    View knotSpan() const {
        return {{0, map_.knots.width() - 1.0}, {0, map_.knots.height() - 1.0}};
    }

    void drawColourBar(const Ink& ink) const {
        const FigureStyle& style = ink.style();
        const Range shades = map_.shades;
        const QRectF bar(box().right() + style.px(8), box().top(), style.px(11), box().height());
        const auto valueAt = [shades](double /*right*/, double up) {
            return shades.low + up * shades.length();
        };
        ink.painter().drawImage(bar, shadedImage({1, 256}, ink.theme(), shades, valueAt));
        ink.line(QPolygonF(bar), {ink.theme().border, 0.8});

        const ChartAxis axis{map_.valueLabel, Scale::Linear};
        QList<double> ticks;
        makeTicker(axis)->generate({shades.low, shades.high}, QLocale::c(), 'g', 6, ticks, nullptr,
                                   nullptr);
        const QStringList labels = tickLabels(ticks, axis);
        for (qsizetype i = 0; i < ticks.size(); ++i) {
            const double y =
                bar.bottom() - bar.height() * (ticks[i] - shades.low) / shades.length();
            MathText(labels[i], style.font(12))
                .draw(ink.painter(), {bar.right() + style.px(4), y}, Qt::AlignVCenter,
                      ink.theme().mutedText);
        }
        const MathText label = MathText::elided(map_.valueLabel, style.font(13), bar.height());
        ink.painter().save();
        ink.painter().translate(ink.box().right() - label.height() / 2 - style.px(2),
                                bar.center().y());
        ink.painter().rotate(-90);
        label.draw(ink.painter(), {}, Qt::AlignCenter, ink.theme().text);
        ink.painter().restore();
    }

    HeatMap map_;
};

QString heatMapName(const Plot& plot) {
    const auto& map = plot.as<HeatMap>();
    return plainText(map.x.label + " × " + map.y.label);
}

/// A curve for each knot of the y axis.
std::vector<PlotRow> heatMapRows(const Plot& plot) {
    const auto& map = plot.as<HeatMap>();
    std::vector<PlotRow> rows;
    for (int up = 0; up < map.knots.height(); ++up) {
        const QString curve = map.y.label + " = " + QString::number(map.y.valueAt(up), 'g', 12);
        for (int across = 0; across < map.knots.width(); ++across) {
            rows.push_back({curve, map.x.label, map.x.valueAt(across), map.valueAt(across, up)});
        }
    }
    return rows;
}

} // namespace

const PlotKind HeatMap::kind{{330, 230}, makePanel<HeatMapPanel>, heatMapName, heatMapRows};

} // namespace lambdascope
