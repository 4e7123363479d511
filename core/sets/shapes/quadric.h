#pragma once

#include "core/sets/shapes/shape.h"

namespace lambdascope {

/// The half-plane, line, disc, circle, hole or point that g ≤ 0 or g = 0 describes, or else null.
ShapePtr exactQuadric(const Expression& g, Comparison comparison);

} // namespace lambdascope
