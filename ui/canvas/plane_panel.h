#pragma once

#include "ui/canvas/backdrop.h"
#include "ui/canvas/label_placer.h"
#include "ui/canvas/plane_map.h"
#include "ui/canvas/plane_picture.h"
#include "ui/figures/panel.h"
#include "ui/jobs/draft_then_full.h"

namespace lambdascope {

/// Something on the canvas that the user can take hold of.
struct Grip {
    enum class Kind { Handle, Set, Start, Probe };

    Kind kind = Kind::Set;
    int set = 0;
    int handle = 0;

    bool isOnSet() const { return kind == Kind::Handle || kind == Kind::Set; }
};

/// Draws a PlanePicture with equal scales on both axes, unless they would leave its domain a strip.
/// It orders the backdrop for whatever view it has, and shows the last one until the next arrives.
class PlanePanel : public Panel {
    Q_OBJECT

public:
    explicit PlanePanel(QCustomPlot* plot);

    /// The picture with the user's zoom.
    PlanePicture shownPicture() const;

    PlaneMap planeMap() const;

    /// Shows this part of the plane, as if the user had zoomed to it.
    void zoomTo(const Box& box);

    /// Handles appear on screen only, and only in an editable panel.
    void setEditable(bool editable) { editable_ = editable; }
    void setSelectedSet(std::optional<int> set);
    std::optional<Grip> gripAt(QPointF pixel) const;

    /// Where the labels were last drawn.
    const std::vector<LabelPlacer::Placed>& placedLabels() const { return placedLabels_; }
    /// The scene whose field and sets are on show, which trails the picture's during a drag.
    CompiledScenePtr drawnScene() const { return backdrop_ ? backdrop_->scene : nullptr; }

    void setPlot(Plot plot) override;
    Plot shownPlot() const override { return shownPicture(); }
    std::vector<LegendEntry> sharedLegend() const override;
    std::vector<LegendEntry> statement() const override;
    std::optional<double> naturalAspect() const override;
    bool isSettled() const override { return isFine_; }
    void hover(std::optional<QPointF> position) override;
    void update(UpdatePhase phase) override;

protected:
    View chooseView() override;
    void drawContent(const Ink& ink) override;

private:
    /// What a backdrop is ordered for.
    struct Order {
        CompiledScenePtr scene;
        Box view;
        QSize size;

        bool operator==(const Order&) const = default;
    };

    void orderBackdrop(Effort effort);
    void drawField(const Ink& ink, const PlaneMap& map, const Relief& relief);
    void drawSetsCached(const Ink& ink, const PlaneMap& map);
    void drawHighlights(const Ink& ink, const PlaneMap& map) const;
    void drawHandles(const Ink& ink, const PlaneMap& map, LabelPlacer& placer) const;
    std::vector<int> setsWithHandles() const;

    PlanePicture picture_;
    bool editable_ = false;
    std::optional<int> selectedSet_;
    std::optional<int> hoveredSet_;

    Order order_;
    DraftThenFull backdrops_;
    bool isFine_ = false;
    std::optional<Backdrop> backdrop_;

    QImage fieldImage_;
    QImage setsImage_;
    std::optional<std::pair<PlaneMap, FigureStyle>> setsImageFor_;
    std::vector<LabelPlacer::Placed> placedLabels_;
};

} // namespace lambdascope
