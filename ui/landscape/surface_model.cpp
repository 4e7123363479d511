#include "ui/landscape/surface_model.h"

#include "core/base/numbers.h"
#include "ui/canvas/set_drawing.h"
#include "ui/canvas/slice_line.h"

namespace lambdascope {
namespace {

std::vector<Polyline> partsBesideSets(const std::vector<Polyline>& lines, const Terrain& terrain) {
    const Point cell = terrain.grid.spacing();
    std::vector<Polyline> parts(1);
    for (const Polyline& line : lines) {
        for (std::size_t i = 1; i < line.size(); ++i) {
            const Point way = line[i] - line[i - 1];
            const int steps =
                1 + static_cast<int>(std::min(std::hypot(way.x / cell.x, way.y / cell.y), 1e4));
            for (int step = 0; step <= steps; ++step) {
                if (const Point p = line[i - 1] + way * step / steps; terrain.isBesideSets(p)) {
                    parts.back().push_back(p);
                } else if (!parts.back().empty()) {
                    parts.emplace_back();
                }
            }
        }
        parts.emplace_back();
    }
    std::erase_if(parts, [](const Polyline& part) { return part.size() < 2; });
    return parts;
}

} // namespace

SurfaceOrder surfaceOrderOf(const PlanePicture& picture) {
    SurfaceOrder order{picture.scene, zoomedDomain(picture), picture.layers.field, std::nullopt};
    if (picture.analysis && picture.analysis->optimum &&
        order.view.contains(picture.analysis->optimum->x) && order.field != FieldKind::Penalty) {
        // The last digits differ between a draft and the full answer, and are not worth a new
        // model.
        order.best = roundedToDigits(picture.analysis->optimum->f, 10);
    }
    return order;
}

Grid surfaceGrid(const SurfaceOrder& order, int cells) {
    const auto isStrip = [](const Box& box) {
        return std::max(box.width(), box.height()) > greatestEqualAspect * box.shortSide();
    };
    const Box& view = order.view;
    if (isStrip(view) || isStrip(order.scene->frame())) {
        return {view, cells + 1, cells + 1};
    }
    const double cell = std::max(view.width(), view.height()) / cells;
    return {view, qRound(view.width() / cell) + 1, qRound(view.height() / cell) + 1};
}

PenalisedSum SurfaceOrder::sumAt(double lambda) const {
    if (field == FieldKind::Penalised) {
        return scene->penalty().at(lambda);
    }
    return {field == FieldKind::Penalty ? 1.0 : 0.0};
}

SurfaceModel makeSurfaceModel(const SurfaceOrder& order, int cells, const Progress& progress) {
    SurfaceModel model{order, makeBackdrop(order.scene, surfaceGrid(order, cells), progress), {}};
    FieldSamples samples = model.backdrop.field;
    if (order.field == FieldKind::Penalty) {
        std::ranges::fill(samples.f, 0);
    }
    model.terrain = makeTerrain(*order.scene, std::move(samples), order.best, progress);
    if (!hasFewSets(*order.scene)) {
        for (Outline& outline : model.backdrop.outlines) {
            progress.check();
            outline.boundary = partsBesideSets(outline.boundary, model.terrain);
            outline.curves = partsBesideSets(outline.curves, model.terrain);
        }
    }
    return model;
}

} // namespace lambdascope
