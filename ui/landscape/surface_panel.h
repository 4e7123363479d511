#pragma once

#include "core/plane/landscape/surface_image.h"
#include "ui/figures/panel.h"
#include "ui/jobs/draft_then_full.h"
#include "ui/landscape/surface_model.h"

namespace lambdascope {

/// Draws a SurfacePicture. It keeps no angles or zoom of its own: it asks for them by signals, and
/// they come back in the next picture.
class SurfacePanel : public Panel {
    Q_OBJECT

public:
    explicit SurfacePanel(QCustomPlot* plot);

    /// The picture's own, or those that were chosen for it.
    SurfaceAngles angles() const { return picture_.looking.angles.value_or(chosenAngles_); }

    void setPlot(Plot plot) override;
    Plot shownPlot() const override { return SurfacePicture{picture_}; }
    std::vector<LegendEntry> sharedLegend() const override;
    std::vector<LegendEntry> statement() const override;
    std::optional<double> naturalAspect() const override;
    bool isSettled() const override;
    void hover(std::optional<QPointF> /*position*/) override {}
    void update(UpdatePhase phase) override;

    void resetView() override { emit resetAsked(); }
    /// Closes in on x*.
    void zoom(double factor) override;
    void pan(double /*right*/, double /*up*/) override {}

signals:
    void turnAsked(lambdascope::SurfaceAngles angles);
    void zoomAsked(const lambdascope::Box& view);
    void resetAsked();

protected:
    View chooseView() override { return {{0, 1}, {0, 1}}; }
    int calculateAutoMargin(QCP::MarginSide side) override;
    void draw(QCPPainter* painter) override;
    void drawContent(const Ink& ink) override;
    void mousePressEvent(QMouseEvent* event, const QVariant& details) override;
    void mouseMoveEvent(QMouseEvent* event, const QPointF& startPosition) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    void orderModel(Effort effort);
    void chooseAngles();

    PlanePicture picture_;
    SurfaceOrder order_;
    DraftThenFull models_;
    bool isModelFull_ = false;
    std::optional<SurfaceModel> model_;

    SurfaceAngles chosenAngles_;
    /// What they were chosen for.
    std::shared_ptr<const Analysis> angledAnalysis_;
    SurfaceAngles anglesAtPress_;
    SurfaceImage image_;
};

} // namespace lambdascope
