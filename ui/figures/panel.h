#pragma once

#include "ui/figures/chart.h"
#include "ui/figures/legend.h"
#include "ui/paint/math_text.h"

#include <qcustomplot.h>

namespace lambdascope {

/// A pair of axes with a title and real powers of ten, which the user can pan and zoom.
/// QCustomPlot lays it out and picks the ticks; the labels are ours, since its own have no scripts.
class Panel : public QCPAxisRect {
    Q_OBJECT

public:
    explicit Panel(QCustomPlot* plot);

    void setFigureStyle(const FigureStyle& style) { style_ = style; }
    void setWording(const Wording& wording) { wording_ = wording; }

    /// The user's zoom survives a new plot, unless the axes change their meaning.
    virtual void setPlot(Plot plot) = 0;
    /// The plot as the user has it: zoomed, and without the hidden curves.
    virtual Plot shownPlot() const = 0;
    virtual void setHiddenSeries(const QSet<QString>& /*labels*/) {}
    /// Does not repaint: the figure repaints all its cursors at once.
    virtual void setCursorAt(std::optional<double> /*x*/) {}

    /// What this panel adds to the legend below the figure.
    virtual std::vector<LegendEntry> sharedLegend() const = 0;
    virtual std::vector<LegendEntry> ownLegend() const { return {}; }
    /// The problem that it pictures, as a legend that is read first.
    virtual std::vector<LegendEntry> statement() const { return {}; }
    /// The width for each unit of height beyond which it has no use for more, if there is one.
    virtual std::optional<double> naturalAspect() const { return std::nullopt; }
    /// Its heading and the labels of its axes, before any rewording.
    QStringList labels() const { return {title_, x_.label, y_.label}; }
    /// What it needs beyond its kind's least height, in a panel this wide.
    virtual double leastHeight(double panelWidth) const;
    /// False while something that it shows is still being computed.
    virtual bool isSettled() const { return true; }

    /// Forgets the user's pan and zoom.
    virtual void resetView();
    /// Zooms about the centre; a factor below 1 comes closer.
    virtual void zoom(double factor);
    /// Moves by these shares of the view.
    virtual void pan(double right, double up);

    QRectF box() const { return {rect()}; }
    View shownView() const;
    /// Not finite where the axis cannot show the value.
    double xPixel(double x) const;
    double yPixel(double y) const;

    /// The pointer is at `position`, or has left.
    virtual void hover(std::optional<QPointF> position) = 0;

    void update(UpdatePhase phase) override;

signals:
    void settled();
    void zoomChanged();
    void failed(const QString& message);

protected:
    const FigureStyle& figureStyle() const { return style_; }
    const Wording& wording() const { return wording_; }
    void setLabels(const QString& title, const ChartAxis& x, const ChartAxis& y);

    const std::optional<View>& userView() const { return userView_; }
    void setUserView(const std::optional<View>& view);

    /// The view to show, now that the size is known.
    virtual View chooseView() = 0;
    /// The pixel below which the y axis has no ticks.
    virtual double lowestTick() const { return box().bottom(); }
    /// The height that is kept free below the label of the x axis.
    virtual double footHeight() const { return 0; }
    virtual void drawContent(const Ink& ink) = 0;
    /// Drawn above the axes, in a buffer of its own that repaints without the rest.
    virtual void drawOverlay(const Ink& /*ink*/) {}
    /// `left` is the pixel at which it starts.
    void drawHeading(const Ink& ink, double left) const;
    /// Its own legend as it would stand below the axes of a panel this wide.
    Legend legendBelow(double panelWidth) const;
    void repaintSoon();
    void repaintOverlay();

    void draw(QCPPainter* painter) override;
    int calculateAutoMargin(QCP::MarginSide side) override;
    void mouseMoveEvent(QMouseEvent* event, const QPointF& startPosition) override;
    void mouseDoubleClickEvent(QMouseEvent* event, const QVariant& details) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    QCPAxis* xAxis() const { return axis(QCPAxis::atBottom); }
    QCPAxis* yAxis() const { return axis(QCPAxis::atLeft); }
    double tickLabelWidth() const;
    void keepShownView();
    void drawAxes(const Ink& ink) const;
    void drawAxisLabels(const Ink& ink) const;
    QString heading() const { return wording_.hasHeadings ? wording_.of(title_) : QString(); }
    /// An axis's label if it is so short, like x₁ or λ, as to stand at the end of the axis.
    std::optional<MathText> endLabel(const ChartAxis& axis) const;
    /// Any other label, in two lines if it is longer than `room`.
    std::vector<MathText> labelLines(const ChartAxis& axis, double room) const;
    std::vector<MathText> xLabelLines() const;
    std::vector<MathText> yLabelLines() const;

    FigureStyle style_;
    Wording wording_;
    QString title_;
    ChartAxis x_;
    ChartAxis y_;
    std::optional<View> userView_;
};

/// For PlotKind::makePanel.
template <typename Drawer>
Panel* makePanel(QCustomPlot* figure) {
    return new Drawer(figure);
}

/// The kind of surface that QCustomPlot is painting on.
Ink::Medium mediumOf(const QCPPainter& painter);

} // namespace lambdascope
