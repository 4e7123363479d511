#pragma once

#include "core/plane/field/field.h"

#include <QPainterPath>

namespace lambdascope {

/// All that is drawn of a scene in one view and does not depend on λ. It is made off the GUI
/// thread.
struct Backdrop {
    /// `feasibleArea` is in the pixels of this frame, at a size that suits Qt's path clipper.
    static constexpr QRectF areaFrame{0, 0, 1000, 1000};

    CompiledScenePtr scene;
    FieldSamples field;
    /// One for each of the scene's sets; empty for those that are off.
    std::vector<Outline> outlines;
    /// The same, where the method of multipliers has moved a set: each is to be drawn at −sⱼ.
    std::vector<Outline> shiftedOutlines;
    QPainterPath feasibleArea;
    Outline thinFeasibleParts;
    std::optional<RoomySpot> roomySpot;

    const Box& view() const { return field.grid.box; }
};

/// The part of a set's own plane that comes into `view` when the set moves by −shift.
inline Box viewBeforeShift(const Box& view, Point shift) {
    return {view.min + shift, view.max + shift};
}

Backdrop makeBackdrop(const CompiledScenePtr& scene, const Grid& grid, const Progress& progress);

} // namespace lambdascope
