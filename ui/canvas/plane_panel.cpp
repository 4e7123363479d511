#include "ui/canvas/plane_panel.h"

#include "ui/canvas/backdrop_labels.h"
#include "ui/canvas/optimality_drawing.h"
#include "ui/canvas/set_drawing.h"
#include "ui/canvas/shading.h"
#include "ui/canvas/slice_line.h"
#include "ui/canvas/solution_drawing.h"
#include "ui/paint/markup.h"
#include "ui/paint/polyline.h"
#include "ui/paint/recorder.h"

namespace lambdascope {
namespace {

constexpr double gripReach = 9;

double pixelsToOutline(const Outline& outline, const PlaneMap& map, QPointF pixel) {
    const auto fromPixel = [&](Point p) {
        const QPointF away = map(p) - pixel;
        return Point{away.x(), away.y()};
    };
    double least = INFINITY;
    for (const std::vector<Polyline>* lines : {&outline.boundary, &outline.curves}) {
        for (const Polyline& line : *lines) {
            for (std::size_t i = 1; i < line.size(); ++i) {
                const Point a = fromPixel(line[i - 1]);
                const Point b = fromPixel(line[i]);
                least = std::min(least, norm(a + nearestShare(a, b, {}) * (b - a)));
            }
        }
    }
    for (const Point isolated : outline.points) {
        least = std::min(least, norm(fromPixel(isolated)));
    }
    return least;
}

bool isStrip(const Box& domain) {
    return std::max(domain.width(), domain.height()) > greatestEqualAspect * domain.shortSide();
}

/// A range of this length around `needed`, moved as little as keeps it within `wanted`, or within
/// what the two span together. If it is longer than that, they share their middle.
Range rangeAround(Range needed, double length, Range wanted) {
    const Range limits{std::min(wanted.low, needed.low), std::max(wanted.high, needed.high)};
    const double slack = std::max(0.0, limits.length() - length) / 2;
    const double centre =
        std::clamp(needed.middle(), limits.middle() - slack, limits.middle() + slack);
    return {centre - length / 2, centre + length / 2};
}

/// Whether f is undefined on a part of the view that is large enough to be noticed.
bool showsUndefinedPlaces(const PlanePicture& picture) {
    const View view =
        picture.view.value_or(viewOf(picture.action.value_or(picture.scene->frame())));
    const Box shown{{view.x.low, view.y.low}, {view.x.high, view.y.high}};
    const Grid grid{shown.scaled(0.93), 8, 8};
    for (int node = 0; node < grid.size(); ++node) {
        if (!std::isfinite(picture.scene->f(grid.node(node)))) {
            return true;
        }
    }
    return false;
}

std::vector<PlotRow> canvasRows(const Plot& plot) {
    const auto& picture = plot.as<PlanePicture>();
    std::vector<PlotRow> rows;
    const auto add = [&](const QString& curve, Point point, double lambda = NAN) {
        rows.push_back({.curve = curve,
                        .xAxis = axisMarkup(picture.scene->scene().variables.x),
                        .x = point.x,
                        .y = point.y,
                        .lambda = lambda});
    };
    const auto addPath = [&](const QString& curve, const std::vector<PathBranch>& branches) {
        for (const PathBranch& branch : branches) {
            for (const PathPoint& point : branch) {
                add(curve, point.x, point.measures.lambda);
            }
        }
    };
    for (const Rival& rival : picture.rivals) {
        addPath("path of the " + QString::fromStdString(rival.penalty().name()) + " penalty",
                rival.analysis->branches);
    }
    if (picture.rounds) {
        addPath("rounds", {picture.rounds->minimisers});
    }
    if (picture.analysis) {
        addPath("path of " + minimiserName(*picture.analysis, nullptr), picture.analysis->branches);
        if (picture.analysis->optimum) {
            add("x^{*}", picture.analysis->optimum->x);
        }
    }
    if (picture.snapshot) {
        const PathPoint& minimiser = picture.snapshot->minimiser;
        const QString name = minimiserName(*picture.analysis, picture.rounds.get());
        add(name, minimiser.x, picture.lambda);
        if (minimiser.projection) {
            add("Π(" + name + ')', *minimiser.projection, picture.lambda);
        }
    }
    for (const Trail& trail : picture.trails) {
        for (const Point point : trail.points) {
            add(trail.label, point);
        }
    }
    return rows;
}

} // namespace

const PlotKind PlanePicture::kind{
    {280, 190}, makePanel<PlanePanel>, [](const Plot&) { return QString("Canvas"); }, canvasRows};

PlanePanel::PlanePanel(QCustomPlot* plot)
    : Panel(plot),
      backdrops_(std::chrono::milliseconds(70), [this](Effort effort) { orderBackdrop(effort); }) {
    connect(&backdrops_, &DraftThenFull::failed, this, &Panel::failed);
}

void PlanePanel::setPlot(Plot plot) {
    auto& picture = plot.as<PlanePicture>();
    if (picture_.scene && picture_.scene->frame() != picture.scene->frame()) {
        setUserView({});
    }
    picture_ = std::move(picture);
    const Variables& variables = picture_.scene->scene().variables;
    setLabels(planeTitle(picture_), {axisMarkup(variables.x), Scale::Linear},
              {axisMarkup(variables.y), Scale::Linear});
    if (picture_.view) {
        setUserView(picture_.view);
    }
    isFine_ = isFine_ && picture_.scene == order_.scene;
}

PlanePicture PlanePanel::shownPicture() const {
    PlanePicture picture = picture_;
    picture.view = userView();
    return picture;
}

PlaneMap PlanePanel::planeMap() const {
    const View view = shownView();
    return {{{view.x.low, view.y.low}, {view.x.high, view.y.high}}, box()};
}

View PlanePanel::chooseView() {
    const Box domain = picture_.scene->frame();
    const View wanted = userView().value_or(viewOf(domain));
    const QSizeF size = box().size().expandedTo({1, 1});
    // The units up that take as many pixels as one unit across.
    const double stretch =
        isStrip(domain) ? domain.height() / size.height() / (domain.width() / size.width()) : 1;
    // The least and the greatest of the units to a pixel at which a view spans the axes one way.
    const auto scalesOf = [&](const View& view) {
        const double across = view.x.length() / size.width();
        const double up = view.y.length() / stretch / size.height();
        return Range{std::min(across, up), std::max(across, up)};
    };
    const View needed = userView() || !picture_.action ? wanted : viewOf(*picture_.action);
    // The action is all seen, takes most of the picture, and otherwise leaves no margins.
    const double least = scalesOf(needed).high;
    const double unitsPerPixel = std::clamp(scalesOf(wanted).low, least, 1.25 * least);
    return {rangeAround(needed.x, unitsPerPixel * size.width(), wanted.x),
            rangeAround(needed.y, unitsPerPixel * stretch * size.height(), wanted.y)};
}

void PlanePanel::zoomTo(const Box& box) {
    setUserView(viewOf(box));
    repaintSoon();
}

void PlanePanel::update(UpdatePhase phase) {
    Panel::update(phase);
    const Order order{picture_.scene, planeMap().view(), size().expandedTo({8, 8})};
    if (phase != upLayout || order == order_) {
        return;
    }
    order_ = order;
    isFine_ = false;
    if (parentPlot()->isVisible()) {
        backdrops_.restart();
    } else {
        orderBackdrop(Effort::Full);
    }
}

void PlanePanel::orderBackdrop(Effort effort) {
    const bool fine = effort == Effort::Full;
    const QSize cells = (order_.size / (fine ? 2 : 5)).boundedTo({900, 900});
    const Grid grid{order_.view, cells.width() + 2, cells.height() + 2};
    const auto work = [scene = order_.scene, grid](const Progress& progress) {
        return makeBackdrop(scene, grid, progress);
    };
    const auto deliver = [this, fine](Backdrop backdrop) {
        backdrop_ = std::move(backdrop);
        setsImageFor_.reset();
        repaintSoon();
        if (fine) {
            isFine_ = backdrop_->scene == picture_.scene;
            emit settled();
        }
    };
    backdrops_.run(effort, work, deliver);
}

void PlanePanel::drawContent(const Ink& ink) {
    const PlaneMap map = planeMap();
    LabelPlacer placer(ink);
    Relief relief;
    if (backdrop_) {
        relief = reliefOf(backdrop_->field, picture_.layers.field, picture_.lambda,
                          picture_.layers.contourValues);
        drawField(ink, map, relief);
        drawSetsCached(ink, map);
        drawHighlights(ink, map);
        avoidSets(map, *backdrop_, placer);
    }
    if (ink.medium() == Ink::Medium::Screen) {
        drawHandles(ink, map, placer);
    }
    if (const std::optional<SliceLine> line = sliceLineOf(shownPicture())) {
        drawSliceLine(ink, map, *line, placer);
    }
    drawSolution(ink, map, picture_, placer);

    if (backdrop_) {
        labelSets(ink, map, *backdrop_, placer);
        if (picture_.layers.contourValues) {
            labelContours(ink, map, relief, placer);
        }
    }
    placedLabels_ = placer.labels();
}

void PlanePanel::drawField(const Ink& ink, const PlaneMap& map, const Relief& relief) {
    if (Recorder* const recorder = Recorder::of(ink.painter())) {
        recorder->drawField(box(), backdrop_->field, picture_.layers.field, picture_.lambda,
                            relief);
        return;
    }
    const bool isVector = ink.medium() == Ink::Medium::Document;
    QPainter& painter = ink.painter();
    const double density = isVector ? 1 : painter.deviceTransform().m11();
    const QSize pixels = (box().size() * density).toSize().expandedTo({1, 1});
    if (fieldImage_.size() != pixels) {
        fieldImage_ = QImage(pixels, QImage::Format_RGB32);
    }
    shadeRelief(relief, ink.theme(), isVector ? 0 : ink.style().px(density), fieldImage_);

    painter.save();
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setRenderHint(QPainter::SmoothPixmapTransform, isVector);
    if (ink.medium() == Ink::Medium::Screen) {
        // While the view moves, the backdrop of an earlier one may reach beyond the axes.
        painter.setClipRect(box());
    }
    painter.drawImage(backdrop_->view() == map.view() ? box() : map(backdrop_->view()),
                      fieldImage_);
    painter.restore();

    for (const Polyline& contour : isVector ? relief.contours() : std::vector<Polyline>()) {
        ink.line(map(contour), {contourColour(ink.theme()), 0.8});
    }
}

void PlanePanel::drawSetsCached(const Ink& ink, const PlaneMap& map) {
    if (ink.medium() != Ink::Medium::Screen) {
        drawSets(ink, map, *backdrop_);
        return;
    }
    const double density = ink.painter().device()->devicePixelRatioF();
    const std::pair wanted(map, ink.style());
    if (setsImageFor_ != wanted || setsImage_.devicePixelRatio() != density) {
        setsImage_ = QImage((box().size() * density).toSize(), QImage::Format_ARGB32_Premultiplied);
        setsImage_.setDevicePixelRatio(density);
        setsImage_.fill(Qt::transparent);
        QPainter painter(&setsImage_);
        painter.translate(-box().topLeft());
        // Qt takes its quick way with thin lines only under a rectangular clip.
        painter.setClipRect(rect());
        drawSets(Ink(painter, box(), ink.style(), ink.medium()), map, *backdrop_);
        setsImageFor_ = wanted;
    }
    ink.painter().drawImage(box().topLeft(), setsImage_);
}

void PlanePanel::drawHighlights(const Ink& ink, const PlaneMap& map) const {
    const auto highlight = [&](std::optional<int> set) {
        if (set && *set < std::ssize(backdrop_->outlines)) {
            highlightSet(ink, map, backdrop_->outlines[*set], ink.theme().setColour(*set));
        }
    };
    for (const Trail& trail : picture_.trails) {
        highlight(trail.lastStep ? trail.lastStep->set : std::nullopt);
    }
    if (editable_ && ink.medium() == Ink::Medium::Screen) {
        highlight(selectedSet_);
    }
}

std::vector<int> PlanePanel::setsWithHandles() const {
    std::vector<int> sets = editable_ ? picture_.scene->enabledIndices() : std::vector<int>();
    if (!hasFewSets(*picture_.scene) || !picture_.isBesideControls) {
        std::erase_if(sets, [this](int set) { return set != selectedSet_ && set != hoveredSet_; });
    }
    return sets;
}

void PlanePanel::drawHandles(const Ink& ink, const PlaneMap& map, LabelPlacer& placer) const {
    for (const int set : setsWithHandles()) {
        const QColor colour = ink.theme().setColour(set);
        for (const Point handle : picture_.scene->shapes()[set]->handles(map.view())) {
            ink.marker(map(handle), Marker::Square, 5,
                       set == hoveredSet_ ? colour : ink.theme().paper, {colour, 1.5});
            placer.avoid(map(handle), 6);
        }
    }
}

void PlanePanel::setSelectedSet(std::optional<int> set) {
    if (std::exchange(selectedSet_, set) != set) {
        repaintSoon();
    }
}

std::optional<Grip> PlanePanel::gripAt(QPointF pixel) const {
    if (!editable_ || !box().contains(pixel)) {
        return std::nullopt;
    }
    const PlaneMap map = planeMap();
    const auto pixelsTo = [&](std::optional<Point> point) {
        return point ? length(map(*point) - pixel) : INFINITY;
    };
    std::optional<Grip> nearest;
    double reach = figureStyle().px(gripReach);
    const auto offer = [&](Grip grip, double away) {
        if (away < reach) {
            reach = away;
            nearest = grip;
        }
    };
    offer({Grip::Kind::Probe}, pixelsTo(picture_.probe));
    offer({Grip::Kind::Start}, pixelsTo(picture_.start));
    for (const int set : setsWithHandles()) {
        int index = 0;
        for (const Point handle : picture_.scene->shapes()[set]->handles(map.view())) {
            offer({Grip::Kind::Handle, set, index++}, pixelsTo(handle));
        }
    }
    if (nearest || drawnScene() != picture_.scene) {
        return nearest;
    }
    for (const int set : picture_.scene->enabledIndices()) {
        offer({Grip::Kind::Set, set}, pixelsToOutline(backdrop_->outlines[set], map, pixel));
    }
    return nearest;
}

void PlanePanel::hover(std::optional<QPointF> position) {
    const std::optional<Grip> grip = position ? gripAt(*position) : std::nullopt;
    const std::optional<int> set =
        grip && grip->isOnSet() ? std::optional(grip->set) : std::nullopt;
    if (std::exchange(hoveredSet_, set) != set) {
        repaintSoon();
    }
}

std::vector<LegendEntry> PlanePanel::statement() const {
    return problemLegend(*picture_.scene, *figureStyle().theme);
}

std::optional<double> PlanePanel::naturalAspect() const {
    if (picture_.isBesideControls) {
        return std::nullopt;
    }
    const Box& domain = picture_.scene->frame();
    return isStrip(domain) ? 1.3 : domain.width() / domain.height();
}

std::vector<LegendEntry> PlanePanel::sharedLegend() const {
    const Theme& theme = *figureStyle().theme;
    const CompiledScene& scene = *picture_.scene;
    std::vector<LegendEntry> entries;
    std::vector<QColor> shades;
    for (int step = 0; step <= 6; ++step) {
        shades.push_back(shadeAt(theme, step / 6.0));
    }
    entries.push_back({fieldName(picture_.layers.field, scene) + tr(", low to high"),
                       {},
                       Marker::None,
                       {},
                       shades});
    if (showsUndefinedPlaces(picture_)) {
        entries.push_back({tr("f is undefined"), {}, Marker::None, {}, {undefinedColour(theme)}});
    }
    std::ranges::copy(setsLegend(scene, theme), std::back_inserter(entries));
    std::ranges::copy(solutionLegend(picture_, theme), std::back_inserter(entries));
    if (picture_.isBesideControls && picture_.analysis) {
        entries.push_back({tr("optimum"), {theme.optimum, 0}, Marker::Star});
    }
    std::ranges::copy(optimalityLegend(picture_, theme), std::back_inserter(entries));
    return entries;
}

} // namespace lambdascope
