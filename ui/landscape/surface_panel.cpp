#include "ui/landscape/surface_panel.h"

#include "core/plane/landscape/sight.h"
#include "ui/canvas/rival_drawing.h"
#include "ui/canvas/set_drawing.h"
#include "ui/canvas/solution_drawing.h"
#include "ui/landscape/surface_axes.h"
#include "ui/landscape/surface_marks.h"

namespace lambdascope {
namespace {

constexpr int draftCells = 160;
constexpr int screenSurfaceCells = 400;
constexpr int exportSurfaceCells = 720;
constexpr int csvSurfaceCells = 100;
constexpr double degreesPerPixel = 0.4;

Shade shadeOf(const QColor& colour) {
    return {static_cast<float>(colour.red()), static_cast<float>(colour.green()),
            static_cast<float>(colour.blue())};
}

/// The colours, with two contours to each tick of the heights.
SurfacePaint surfacePaint(const Theme& theme, const AxisTicks& heights, double contourWidth) {
    SurfacePaint paint{
        {shadeOf(theme.surface[0]), shadeOf(theme.surface[1]), shadeOf(theme.surface[2])},
        shadeOf(theme.surfaceFeasible),
        shadeOf(theme.surfaceUnderside),
        shadeOf(theme.text)};
    if (heights.values.size() > 1) {
        const double first = heights.share(heights.values[0]);
        paint.firstContour = static_cast<float>(first);
        paint.contourStep = static_cast<float>((heights.share(heights.values[1]) - first) / 2);
    }
    paint.contourWidth = static_cast<float>(contourWidth);
    return paint;
}

/// The part of the panel that the box may take. The rest is for the labels of its axes.
Box surfaceFrame(const QRectF& panel, const FigureStyle& style, const AxisTicks& heights) {
    double widest = style.px(30);
    for (const QString& text : heights.texts) {
        widest = std::max(widest, MathText(text, style.font(12)).width());
    }
    return {{panel.left() + widest + style.px(9), panel.top() + style.px(4)},
            {panel.right() - style.px(24), panel.bottom() - style.px(20)}};
}

/// Where an image of the surface goes, and how many pixels it has.
struct SurfaceCanvas {
    QRectF place;
    QSize pixels;

    double density() const { return pixels.width() / place.width(); }
};

/// On a screen or in an image, its pixels are the device's own.
SurfaceCanvas surfaceCanvas(const Ink& ink, const Camera& camera) {
    constexpr double documentPixels = 1800;
    constexpr double mostPixels = 5000;
    QPolygonF corners;
    for (const Point corner : Box{{0, 0}, {1, 1}}.ring()) {
        for (const double height : {Camera::floorHeight, 1.0}) {
            corners.append({camera.pixel(corner, height).x, camera.pixel(corner, height).y});
        }
    }
    const QRectF bounds = corners.boundingRect().adjusted(-2, -2, 2, 2);
    const double side = std::max(bounds.width(), bounds.height());
    QTransform toPixels = ink.painter().deviceTransform();
    if (ink.medium() == Ink::Medium::Document || toPixels.m11() * side > mostPixels) {
        const double scale =
            (ink.medium() == Ink::Medium::Document ? documentPixels : mostPixels) / side;
        toPixels = QTransform::fromScale(scale, scale);
    }
    const QRect pixels = toPixels.mapRect(bounds).toAlignedRect();
    return {toPixels.inverted().mapRect(QRectF(pixels)), pixels.size()};
}

/// A curve for each row of a grid, with the true heights.
std::vector<PlotRow> surfaceRows(const Plot& plot) {
    const PlanePicture& picture = plot.as<SurfacePicture>().plane;
    const SurfaceOrder order = surfaceOrderOf(picture);
    const Grid grid = surfaceGrid(order, csvSurfaceCells);
    const CompiledScene& scene = *order.scene;
    const PenalisedSum sum = order.sumAt(picture.lambda);
    const Variables& variables = scene.scene().variables;
    std::vector<PlotRow> rows;
    for (int node = 0; node < grid.size(); ++node) {
        const Point p = grid.node(node);
        const double f = order.field == FieldKind::Penalty ? 0 : scene.f(p);
        rows.push_back({.curve = axisMarkup(variables.y) + " = " + QString::number(p.y, 'g', 15),
                        .xAxis = axisMarkup(variables.x),
                        .x = p.x,
                        .y = sum(f, scene.h(p)),
                        .lambda = picture.lambda});
    }
    return rows;
}

} // namespace

const PlotKind SurfacePicture::kind{{280, 190},
                                    makePanel<SurfacePanel>,
                                    [](const Plot&) { return QString("Surface"); },
                                    surfaceRows};

SurfacePanel::SurfacePanel(QCustomPlot* plot)
    : Panel(plot),
      models_(std::chrono::milliseconds(70), [this](Effort effort) { orderModel(effort); }) {
    connect(&models_, &DraftThenFull::failed, this, &Panel::failed);
}

void SurfacePanel::setPlot(Plot plot) {
    picture_ = std::move(plot.as<SurfacePicture>().plane);
    const Variables& variables = picture_.scene->scene().variables;
    setLabels(planeTitle(picture_), {axisMarkup(variables.x), Scale::Linear},
              {axisMarkup(variables.y), Scale::Linear});
}

bool SurfacePanel::isSettled() const {
    return isModelFull_ && model_->order == surfaceOrderOf(picture_);
}

void SurfacePanel::update(UpdatePhase phase) {
    Panel::update(phase);
    const SurfaceOrder order = surfaceOrderOf(picture_);
    if (phase != upLayout || order == order_) {
        return;
    }
    order_ = order;
    if (parentPlot()->isVisible()) {
        models_.restart();
    } else {
        orderModel(Effort::Full);
    }
}

void SurfacePanel::orderModel(Effort effort) {
    const bool fine = effort == Effort::Full;
    const int fineCells = parentPlot()->isVisible() ? screenSurfaceCells : exportSurfaceCells;
    const auto work = [order = order_,
                       cells = fine ? fineCells : draftCells](const Progress& progress) {
        return makeSurfaceModel(order, cells, progress);
    };
    models_.run(effort, work, [this, fine](SurfaceModel model) {
        model_ = std::move(model);
        isModelFull_ = fine;
        repaintSoon();
        if (fine) {
            angledAnalysis_.reset();
            emit settled();
        }
    });
}

/// Only once the answer is full, so that the surface stands still while the scene is being edited.
void SurfacePanel::chooseAngles() {
    const std::shared_ptr<const Analysis>& analysis = picture_.analysis;
    if (!picture_.looking.angles && isSettled() && analysis && analysis->effort == Effort::Full &&
        std::exchange(angledAnalysis_, analysis) != analysis) {
        chosenAngles_ = clearestAngles(model_->terrain, *analysis);
    }
}

int SurfacePanel::calculateAutoMargin(QCP::MarginSide side) {
    return side == QCP::msTop ? Panel::calculateAutoMargin(side) : 0;
}

void SurfacePanel::draw(QCPPainter* painter) {
    drawHeading(Ink(*painter, outerRect(), figureStyle(), mediumOf(*painter)),
                box().left() + figureStyle().px(8));
}

void SurfacePanel::drawContent(const Ink& ink) {
    if (!model_) {
        return;
    }
    chooseAngles();
    const FigureStyle& style = ink.style();
    const Terrain& terrain = model_->terrain;
    const PenalisedSum sum = model_->order.sumAt(picture_.lambda);
    const QString heightName = fieldName(model_->order.field, *model_->order.scene);
    const AxisTicks heights(terrain.window.at(sum), heightName, 4);
    const Camera camera =
        Camera::fitted(angles(), groundAspect(terrain), surfaceFrame(box(), style, heights));

    const SurfaceCanvas canvas = surfaceCanvas(ink, camera);
    const QPointF origin = canvas.place.topLeft();
    image_.render(terrain, sum, camera.resampled({origin.x(), origin.y()}, canvas.density()),
                  surfacePaint(ink.theme(), heights, style.px(0.9) * canvas.density()),
                  canvas.pixels.width(), canvas.pixels.height());
    const SurfaceMap map(terrain, sum, camera, image_, origin, canvas.density());

    const View view = viewOf(terrain.grid.box);
    const Variables& variables = model_->order.scene->scene().variables;
    const auto ticksAlong = [&](Range range, const std::string& name, double pixels) {
        return AxisTicks(range, wording().of(axisMarkup(name)), qRound(pixels / style.px(75)));
    };
    SurfaceAxes boxAxes(ink, camera, ticksAlong(view.x, variables.x, camera.sides.x),
                        ticksAlong(view.y, variables.y, camera.sides.y), heights);
    boxAxes.drawBox();
    drawFloorPlan(ink, map, *model_, picture_);

    const QImage surface(reinterpret_cast<const uchar*>(image_.pixels().data()), image_.width(),
                         image_.height(), QImage::Format_ARGB32_Premultiplied);
    ink.painter().save();
    ink.painter().setRenderHint(QPainter::Antialiasing, false);
    ink.painter().setRenderHint(QPainter::SmoothPixmapTransform,
                                ink.medium() != Ink::Medium::Screen);
    ink.painter().drawImage(canvas.place, surface);
    ink.painter().restore();

    LabelPlacer placer(ink);
    for (const QRectF& label : boxAxes.drawLabels()) {
        placer.avoid(label.center(), label.width() / 2 / style.scale);
    }
    drawSurfaceMarks(ink, map, *model_, picture_, placer);
}

std::vector<LegendEntry> SurfacePanel::sharedLegend() const {
    const Theme& theme = *figureStyle().theme;
    std::vector<LegendEntry> entries = setsLegend(*picture_.scene, theme);
    std::ranges::copy(solutionLegend(picture_, theme), std::back_inserter(entries));
    std::erase_if(entries, [](const LegendEntry& entry) { return entry.label.startsWith("Π"); });
    std::ranges::copy(rivalLegend(picture_, theme), std::back_inserter(entries));
    return entries;
}

std::vector<LegendEntry> SurfacePanel::statement() const {
    return problemLegend(*picture_.scene, *figureStyle().theme);
}

std::optional<double> SurfacePanel::naturalAspect() const {
    return picture_.isBesideControls ? std::nullopt : std::optional(1.3);
}

void SurfacePanel::zoom(double factor) {
    const Box view = surfaceOrderOf(picture_).view;
    const bool hasOptimum = picture_.analysis && picture_.analysis->optimum;
    const Point focus = hasOptimum ? view.clamp(picture_.analysis->optimum->x) : view.centre();
    const Box closer{focus + (view.min - focus) * factor, focus + (view.max - focus) * factor};
    const Box& domain = picture_.scene->frame();
    const bool isResolvable = closer.shortSide() > 1e-9 * domain.magnitude();
    if (isResolvable) {
        emit zoomAsked(factor < 1
                           ? closer
                           : view.scaled(factor).overlap(
                                 picture_.scene->isConfined() ? domain : domain.scaled(100)));
    }
}

void SurfacePanel::mousePressEvent(QMouseEvent* /*event*/, const QVariant& /*details*/) {
    anglesAtPress_ = angles();
}

void SurfacePanel::mouseMoveEvent(QMouseEvent* event, const QPointF& startPosition) {
    if (event->buttons().testFlag(Qt::LeftButton)) {
        const QPointF moved = (event->position() - startPosition) * degreesPerPixel;
        emit turnAsked(anglesAtPress_.moved(-moved.x(), moved.y()));
    }
}

void SurfacePanel::wheelEvent(QWheelEvent* event) {
    zoom(std::pow(0.85, event->angleDelta().y() / 120.0));
}

} // namespace lambdascope
