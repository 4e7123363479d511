#include "ui/canvas/slice_line.h"

#include "core/plane/landscape/slice.h"
#include "ui/paint/math_text.h"

namespace lambdascope {

Box zoomedDomain(const PlanePicture& picture) {
    const Box& domain = picture.scene->frame();
    if (!picture.view) {
        return domain;
    }
    const View& view = *picture.view;
    const Box shared = domain.overlap({{view.x.low, view.y.low}, {view.x.high, view.y.high}});
    return shared.shortSide() > 0 ? shared : domain;
}

std::optional<SliceLine> sliceLineOf(const PlanePicture& picture) {
    if (picture.looking.kind != LookKind::Slice) {
        return std::nullopt;
    }
    if (picture.looking.line || !picture.analysis) {
        return picture.looking.line;
    }
    const std::optional<Point> minimiser =
        picture.snapshot ? std::optional(picture.snapshot->minimiser.x) : std::nullopt;
    return sliceThroughMinimisers(*picture.analysis, minimiser, zoomedDomain(picture));
}

void drawSliceLine(const Ink& ink, const PlaneMap& map, const SliceLine& line,
                   LabelPlacer& placer) {
    constexpr double endRadius = 8.5;
    const Theme& theme = ink.theme();
    const QPolygonF ends({map(line.from), map(line.to)});
    ink.line(ends, {theme.accent, 2});
    placer.avoid(ends);
    for (const auto& [name, end] : {std::pair("A", ends[0]), {"B", ends[1]}}) {
        if (ink.box().contains(end)) {
            ink.marker(end, Marker::Circle, endRadius, theme.accent, {theme.paper, 1});
            MathText(name, ink.style().font(12, QFont::DemiBold))
                .draw(ink.painter(), end, Qt::AlignCenter, theme.paper);
            placer.avoid(end, endRadius);
        }
    }
}

} // namespace lambdascope
