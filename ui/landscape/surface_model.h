#pragma once

#include "core/plane/landscape/terrain.h"
#include "ui/canvas/backdrop.h"
#include "ui/canvas/plane_picture.h"

namespace lambdascope {

/// A picture of a scene as a surface in three dimensions, as a plain value.
struct SurfacePicture {
    static const PlotKind kind;

    PlanePicture plane;
};

/// What a surface's model is made from.
struct SurfaceOrder {
    CompiledScenePtr scene;
    Box view;
    FieldKind field = FieldKind::Penalised;
    std::optional<double> best; ///< f*, if x* is in the view.

    /// How f and h are combined into the height.
    PenalisedSum sumAt(double lambda) const;

    bool operator==(const SurfaceOrder&) const = default;
};

SurfaceOrder surfaceOrderOf(const PlanePicture& picture);

/// With `cells` along its longer side. The cells are square on the ground, which has equal scales
/// unless they would leave it a strip.
Grid surfaceGrid(const SurfaceOrder& order, int cells);

/// All that is drawn of a surface and does not depend on λ. It is made off the GUI thread.
struct SurfaceModel {
    SurfaceOrder order;
    /// Of many sets, it keeps only the lines that bound the feasible set.
    Backdrop backdrop;
    Terrain terrain;
};

SurfaceModel makeSurfaceModel(const SurfaceOrder& order, int cells, const Progress& progress);

} // namespace lambdascope
