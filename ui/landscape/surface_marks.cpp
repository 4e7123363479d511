#include "ui/landscape/surface_marks.h"

#include "ui/canvas/rival_drawing.h"
#include "ui/canvas/set_drawing.h"
#include "ui/paint/polyline.h"

namespace lambdascope {
namespace {

constexpr double ballRadius = 9;

/// Calls `draw` with each line of each set, and the set's colour.
template <typename Draw>
void forSetLines(const SurfaceModel& model, const Theme& theme, const Draw& draw) {
    const CompiledScene& scene = *model.order.scene;
    for (const int set : scene.enabledIndices()) {
        const Outline& outline = model.backdrop.outlines[set];
        for (const std::vector<Polyline>* lines : {&outline.boundary, &outline.curves}) {
            for (const Polyline& line : *lines) {
                draw(line, hasFewSets(scene) ? theme.setColour(set) : theme.feasible);
            }
        }
    }
}

std::vector<Polyline> pathLines(const PlanePicture& picture) {
    std::vector<Polyline> lines;
    if (picture.analysis && picture.layers.path) {
        for (const PathBranch& branch : picture.analysis->branches) {
            lines.push_back(branchPoints(branch));
        }
    }
    return lines;
}

/// A lit ball that fills the image.
QImage ballImage(int side, const Theme& theme) {
    QImage image(side, side, QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::transparent);
    QRadialGradient light(QPointF(0.36, 0.3) * side, 0.75 * side);
    light.setStops({{0, QColor(0xffe3e8)}, {0.3, theme.lambda}, {1, theme.lambda.darker(210)}});
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(light);
    painter.drawEllipse(QRectF(image.rect()));
    return image;
}

class SurfaceMarks {
public:
    SurfaceMarks(const Ink& ink, const SurfaceMap& map, LabelPlacer& placer)
        : ink_(ink), theme_(ink.theme()), map_(map), placer_(placer) {}

    void line(const Polyline& points, const Stroke& stroke) const {
        ink_.line(map_.draped(points), stroke);
    }

    /// Returns its pixel, if it is in sight.
    std::optional<QPointF> marker(Point p, Marker shape, double radius, const QColor& fill,
                                  const Stroke& edge) const {
        const QPointF at = map_.pixel(p, map_.heightAt(p));
        const double size = ink_.style().px(radius);
        if (!map_.shows(p, at, size / 2) || map_.isBehindWall(p, 2 * size)) {
            return std::nullopt;
        }
        ink_.marker(at, shape, radius, fill, edge);
        placer_.avoid(at, radius);
        return at;
    }

    /// Where the surface hides it, a pin that rises over the walls tells where it is.
    void ball(Point p, const QString& name) const {
        const double height = map_.heightAt(p);
        if (std::isnan(height)) {
            return;
        }
        const double radius = ink_.style().px(ballRadius);
        const QPointF centre =
            map_.pixel(p, height) - QPointF(0, 0.8 * radius * map_.camera().cosTilt);
        ink_.line(map_.upright(p, {Camera::floorHeight, height}),
                  {theme_.lambda, 1.2, Dash::Dotted});
        const bool isWalledOff = map_.isBehindWall(p, 2 * radius);
        if (!isWalledOff && map_.shows(p, centre, radius)) {
            drawBall(p, centre, radius);
            placer_.avoid(centre, ballRadius);
            placer_.place({name, centre, theme_.text, 16, {1, -1}, 12});
            return;
        }
        const double top = 1.06;
        ink_.line(map_.upright(p, {height, top}), {theme_.lambda, 1.6});
        if (!isWalledOff) {
            drawBall(p, centre, radius);
        }
        placer_.place({name + ", below", map_.pixel(p, top), theme_.lambda, 14, {0, -1}, 3});
    }

private:
    void drawBall(Point p, QPointF centre, double radius) const {
        const double density =
            ink_.medium() == Ink::Medium::Document ? 6 : 2 * ink_.painter().deviceTransform().m11();
        const int side = std::max(4, qRound(2 * radius * density));
        const QRectF place(centre - QPointF(radius, radius), QSizeF(2 * radius, 2 * radius));
        QImage image = ballImage(side, theme_);
        for (int y = 0; y < side; ++y) {
            for (int x = 0; x < side; ++x) {
                const QPointF at =
                    place.topLeft() + QPointF(x + 0.5, y + 0.5) * (2 * radius / side);
                if (!map_.shows(p, at, radius)) {
                    image.setPixel(x, y, 0);
                }
            }
        }
        ink_.painter().setRenderHint(QPainter::SmoothPixmapTransform);
        ink_.painter().drawImage(place, image);
    }

    const Ink& ink_;
    const Theme& theme_;
    const SurfaceMap& map_;
    LabelPlacer& placer_;
};

} // namespace

void drawFloorPlan(const Ink& ink, const SurfaceMap& map, const SurfaceModel& model,
                   const PlanePicture& picture) {
    const Box& view = model.order.view;
    const auto corner = [&](double right, double up) {
        return map.pixel(view.at(right, up), Camera::floorHeight);
    };
    const QPointF across = (corner(1, 1) - corner(0, 1)) / Backdrop::areaFrame.width();
    const QPointF down = (corner(0, 0) - corner(0, 1)) / Backdrop::areaFrame.height();
    const QTransform toFloor(across.x(), across.y(), down.x(), down.y(), corner(0, 1).x(),
                             corner(0, 1).y());
    ink.fill(toFloor.map(model.backdrop.feasibleArea), feasibleFill(ink.theme()));
    forSetLines(model, ink.theme(), [&](const Polyline& line, const QColor& colour) {
        ink.line(map.onFloor(line), {withAlpha(colour, 0.6), 1.2});
    });
    for (const Polyline& line : pathLines(picture)) {
        ink.line(map.onFloor(line), {withAlpha(ink.theme().lambda, 0.6), 1.2});
    }
    if (picture.snapshot && view.contains(picture.snapshot->minimiser.x)) {
        ink.marker(map.pixel(picture.snapshot->minimiser.x, Camera::floorHeight), Marker::Circle, 3,
                   ink.theme().lambda, {{}, 0});
    }
}

void drawSurfaceMarks(const Ink& ink, const SurfaceMap& map, const SurfaceModel& model,
                      const PlanePicture& picture, LabelPlacer& placer) {
    const Theme& theme = ink.theme();
    const SurfaceMarks marks(ink, map, placer);
    forSetLines(model, theme, [&](const Polyline& line, const QColor& colour) {
        marks.line(line, {colour, 2.4});
    });
    for (const int set : model.order.scene->enabledIndices()) {
        for (const Point point : model.backdrop.outlines[set].points) {
            marks.marker(point, Marker::Circle, 4, theme.setColour(set), {theme.paper, 1});
        }
    }
    for (const Trail& trail : picture.trails) {
        const QColor colour = theme.seriesColour(trail.look.colour);
        marks.line(trail.points, {colour, 1.6, trail.look.dash});
        marks.marker(trail.points.back(), trail.look.marker, 4.6, colour, {theme.paper, 1});
    }
    for (const Polyline& line : pathLines(picture)) {
        marks.line(line, {theme.lambda, 2.8});
    }
    for (const Rival& rival : picture.rivals) {
        const Look look = penaltyLook(rival.penalty(), false);
        for (const PathBranch& branch : rival.analysis->branches) {
            marks.line(picture.layers.path ? branchPoints(branch) : Polyline(),
                       rivalStroke(rival, theme));
        }
        if (rival.minimiser) {
            marks.marker(rival.minimiser->x, look.marker, 5, look.colourIn(theme),
                         {theme.paper, 1});
        }
    }
    if (picture.rounds) {
        for (const PathPoint& point : picture.rounds->minimisers) {
            marks.marker(point.x, Marker::Square, 3.6, theme.accent, {theme.paper, 0.8});
        }
    }
    std::optional<QPointF> star;
    if (picture.analysis && picture.analysis->optimum) {
        star = marks.marker(picture.analysis->optimum->x, Marker::Star, 8.5, theme.optimum,
                            {theme.text, 1});
    }
    if (picture.snapshot) {
        for (const Point other :
             picture.layers.otherMinima ? picture.snapshot->otherMinima : std::vector<Point>()) {
            marks.marker(other, Marker::Circle, 5, Qt::transparent, {theme.lambda, 1.7});
        }
        marks.ball(picture.snapshot->minimiser.x,
                   minimiserName(*picture.analysis, picture.rounds.get()));
    }
    if (star) {
        placer.place({"x^{*}", *star, theme.text, 16, {-1, -0.5}, 12});
    }
}

} // namespace lambdascope
