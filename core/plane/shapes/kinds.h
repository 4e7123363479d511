#pragma once

#include "core/plane/shapes/shape.h"

/// The registry, in the order of the menu. Each line names a function that one file defines.
#define LAMBDASCOPE_SHAPE_KINDS(KIND)                                                              \
    KIND(halfPlaneKind)                                                                            \
    KIND(lineKind)                                                                                 \
    KIND(discKind)                                                                                 \
    KIND(circleKind)                                                                               \
    KIND(holeKind)                                                                                 \
    KIND(boxKind)                                                                                  \
    KIND(polygonKind)                                                                              \
    KIND(pointsKind)                                                                               \
    KIND(latticeKind)                                                                              \
    KIND(unionKind)                                                                                \
    KIND(formulaKind)

namespace lambdascope {

#define LAMBDASCOPE_DECLARE_KIND(function) const ShapeKind& function();
LAMBDASCOPE_SHAPE_KINDS(LAMBDASCOPE_DECLARE_KIND)
#undef LAMBDASCOPE_DECLARE_KIND

} // namespace lambdascope
