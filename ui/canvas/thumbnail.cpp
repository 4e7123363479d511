#include "ui/canvas/thumbnail.h"

#include "ui/canvas/rival_drawing.h"
#include "ui/canvas/set_drawing.h"
#include "ui/canvas/shading.h"

namespace lambdascope {

QImage sceneThumbnail(const Scene& scene, QSize size, double density, const Theme& theme,
                      const Progress& progress) {
    // The largest view of the thumbnail's shape that the domain fills.
    const double unitsPerPixel =
        std::min(scene.domain.width() / size.width(), scene.domain.height() / size.height());
    const Point half = Point{size.width() / 2.0, size.height() / 2.0} * unitsPerPixel;
    const Grid grid{
        {scene.domain.centre() - half, scene.domain.centre() + half}, size.width(), size.height()};
    const Analysis analysis = analyse(compile(scene), Effort::Draft, progress);
    const Backdrop backdrop = makeBackdrop(analysis.scene, grid, progress);

    QImage image(size * density, QImage::Format_RGB32);
    shadeRelief(reliefOf(backdrop.field, FieldKind::Penalised, scene.lambda), theme, 0.6 * density,
                image);
    image.setDevicePixelRatio(density);
    QPainter painter(&image);
    const Ink ink(painter, QRectF({}, size), {&theme, 0.62}, Ink::Medium::Image);
    const PlaneMap map(grid.box, ink.box());
    drawSets(ink, map, backdrop);
    if (scene.view.hidesAnswer) {
        return image;
    }
    for (const PathJump& jump : analysis.jumps) {
        ink.line(map(jump.from), map(jump.to), {theme.lambda, 2, Dash::Dashed});
    }
    for (const PathBranch& branch : analysis.branches) {
        ink.line(map(branchPoints(branch)), {theme.lambda, 3.4});
    }
    if (analysis.optimum) {
        ink.marker(map(analysis.optimum->x), Marker::Star, 8.5, theme.optimum, {theme.text, 1});
    }
    return image;
}

} // namespace lambdascope
