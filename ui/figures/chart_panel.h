#pragma once

#include "ui/figures/chart_extent.h"
#include "ui/figures/panel.h"

namespace lambdascope {

/// Draws a Chart.
class ChartPanel : public Panel {
    Q_OBJECT

public:
    using Panel::Panel;

    /// The lines of the box that reads out the point under the pointer; none if there is no point.
    const QStringList& readout() const { return readout_; }

    void setPlot(Plot plot) override;
    Plot shownPlot() const override;
    void setHiddenSeries(const QSet<QString>& labels) override;
    void setCursorAt(std::optional<double> x) override { chart_.cursor = x; }
    std::vector<LegendEntry> sharedLegend() const override;
    std::vector<LegendEntry> ownLegend() const override;
    void hover(std::optional<QPointF> position) override;
    void update(UpdatePhase phase) override;

    /// Where its own legend stands. Null if it has none.
    QRectF legendBox() const { return legendBox_; }

protected:
    View chooseView() override;
    double lowestTick() const override;
    double footHeight() const override { return footHeight_; }
    void drawContent(const Ink& ink) override;
    void drawOverlay(const Ink& ink) override;

private:
    bool isShown(const Series& series) const { return !hidden_.contains(series.label); }
    double laneHeight() const;
    /// One point for each x, with negligible values in their lane.
    QPolygonF pixelsOf(const std::vector<double>& x, const std::vector<double>& y) const;
    std::vector<LegendEntry> legendEntries() const;
    void findReadout();
    void placeLegend();

    void drawLane(const Ink& ink) const;
    void drawFeasibleStretches(const Ink& ink) const;
    void drawBand(const Ink& ink, const Series& series) const;
    void drawCurve(const Ink& ink, const Series& series, const QPolygonF& pixels) const;
    void drawLevels(const Ink& ink) const;
    void drawCursor(const Ink& ink) const;
    void drawOwnLegend(const Ink& ink) const;
    void drawReadout(const Ink& ink) const;

    Chart chart_;
    QSet<QString> hidden_;
    ChartExtent extent_;
    /// Each series as last drawn; empty for a hidden one.
    std::vector<QPolygonF> pixels_;

    Legend legend_;
    QRectF legendBox_;
    double footHeight_ = 0;

    std::optional<QPointF> pointer_;
    QStringList readout_;
    QPointF readoutAnchor_;
};

} // namespace lambdascope
