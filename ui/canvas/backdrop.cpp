#include "ui/canvas/backdrop.h"

#include "ui/canvas/plane_map.h"

namespace lambdascope {
namespace {

QPainterPath areaOf(const Outline& outline, const PlaneMap& map) {
    QPainterPath area;
    for (const Region& region : outline.inside) {
        QPainterPath part;
        for (const Polyline& ring : region) {
            part.addPolygon(map(ring));
            part.closeSubpath();
        }
        area = area.united(part);
    }
    return area;
}

/// Whether the set covers just one side of a straight line across the view.
bool isHalfOfView(const Shape& shape, const Outline& outline) {
    return shape.isConvex() && outline.isSolid() && outline.boundary.size() == 1 &&
           outline.boundary[0].size() == 2;
}

QPainterPath feasibleAreaOf(const Backdrop& backdrop, const Progress& progress) {
    // Cutting a ring by half-planes is exact and quick, so only other sets go to Qt's clipper.
    const PlaneMap map(backdrop.view(), Backdrop::areaFrame);
    Polyline ring = backdrop.view().ring();
    std::vector<const Outline*> others;
    for (const int index : backdrop.scene->enabledIndices()) {
        const Outline& outline = backdrop.outlines[index];
        if (isHalfOfView(*backdrop.scene->shapes()[index], outline)) {
            const Polyline& edge = outline.boundary[0];
            const Point outward = -leftOf(edge[1] - edge[0]);
            ring = clipRing(ring, outward, dot(outward, edge[0]));
        } else {
            others.push_back(&outline);
        }
    }
    QPainterPath area;
    area.addPolygon(map(ring));
    for (const Outline* outline : others) {
        progress.check();
        area = area.intersected(areaOf(*outline, map));
    }
    return area;
}

} // namespace

Backdrop makeBackdrop(const CompiledScenePtr& scene, const Grid& grid, const Progress& progress) {
    Backdrop backdrop;
    backdrop.scene = scene;
    backdrop.field = sampleField(*scene, grid, progress);
    backdrop.outlines.resize(scene->shapes().size());
    backdrop.shiftedOutlines.resize(scene->shapes().size());
    for (const int index : scene->enabledIndices()) {
        progress.check();
        backdrop.outlines[index] = scene->shapes()[index]->outline(grid.box);
        if (const Point shift = scene->shiftOf(index); shift != Point{}) {
            backdrop.shiftedOutlines[index] =
                scene->shapes()[index]->outline(viewBeforeShift(grid.box, shift));
        }
    }
    if (!scene->enabledIndices().empty()) {
        backdrop.feasibleArea = feasibleAreaOf(backdrop, progress);
        backdrop.thinFeasibleParts = scene->thinFeasibleParts(grid.box, progress);
        backdrop.roomySpot = roomiestFeasibleSpot(backdrop.field);
    }
    return backdrop;
}

} // namespace lambdascope
