#include "ui/canvas/backdrop_labels.h"

#include "ui/canvas/set_drawing.h"
#include "ui/paint/markup.h"
#include "ui/paint/polyline.h"

#include <algorithm>

namespace lambdascope {
namespace {

/// Places along a set's outline, well within the axes.
std::vector<Station> placesOnOutline(const Ink& ink, const PlaneMap& map, const Outline& outline) {
    const double margin = ink.style().px(22);
    const QRectF room = ink.box().adjusted(margin, margin, -margin, -margin);
    std::vector<Station> places;
    for (const std::vector<Polyline>* lines : {&outline.boundary, &outline.curves}) {
        for (const Polyline& line : *lines) {
            for (const QPolygonF& piece : clipPolyline(map(line), room)) {
                std::ranges::copy(stationsAlong(piece, margin, margin / 2),
                                  std::back_inserter(places));
            }
        }
    }
    for (const Point point : outline.points) {
        places.push_back({map(point), {1, 0}});
    }
    return places;
}

} // namespace

void avoidSets(const PlaneMap& map, const Backdrop& backdrop, LabelPlacer& placer) {
    const CompiledScene& scene = *backdrop.scene;
    for (const int set : hasFewSets(scene) ? scene.enabledIndices() : std::vector<int>()) {
        const Outline& outline = backdrop.outlines[set];
        for (const std::vector<Polyline>* lines : {&outline.boundary, &outline.curves}) {
            for (const Polyline& line : *lines) {
                placer.avoid(map(line));
            }
        }
    }
}

void labelSets(const Ink& ink, const PlaneMap& map, const Backdrop& backdrop, LabelPlacer& placer) {
    const CompiledScene& scene = *backdrop.scene;
    for (const int set : hasFewSets(scene) ? scene.enabledIndices() : std::vector<int>()) {
        const QString name = setName(set);
        for (const Station& place : placesOnOutline(ink, map, backdrop.outlines[set])) {
            const QPointF inward(place.direction.y(), -place.direction.x());
            const QColor colour = ink.theme().setColour(set);
            if (placer.place({name, place.position, colour, 13, inward, 5, false, 40, false})) {
                break;
            }
        }
    }
    const std::optional<RoomySpot>& spot = backdrop.roomySpot;
    const double density = std::max(map.pixelsPerUnit().x, map.pixelsPerUnit().y);
    if (spot && spot->clearance * density > ink.style().px(55)) {
        placer.place({"feasible set",
                      map(spot->centre),
                      ink.theme().feasible,
                      13,
                      {0, -1},
                      4,
                      false,
                      1,
                      false});
    }
}

void labelContours(const Ink& ink, const PlaneMap& map, const Relief& relief, LabelPlacer& placer) {
    const double pixelsPerCell = map(relief.grid.box).width() / (relief.grid.columns - 1);
    std::array<bool, Relief::contourCount> isLabelled{};
    for (const ContourSpot& spot : relief.contourSpots()) {
        if (spot.spacing * pixelsPerCell < ink.style().px(7)) {
            break;
        }
        if (!isLabelled[spot.contour]) {
            const QString value = numberMarkup(relief.contourValues[spot.contour], 12);
            isLabelled[spot.contour] = placer.place(
                {value, map(spot.at), ink.theme().accent, 12, {1, 0}, 0, false, 1000, false});
        }
    }
}

} // namespace lambdascope
