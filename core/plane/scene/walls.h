#pragma once

#include "core/plane/shapes/shape.h"

namespace lambdascope {

/// f, undefined beyond each pole that has the whole feasible set on one side: for 100/x with
/// x ≥ 0, that is where x < 0. `bounds` plainly holds the feasible set.
Expression walledAroundSets(const Expression& f, std::span<const ShapePtr> shapes,
                            const Box& bounds);

/// Whether f falls without end on the way to a pole that is within rounding of p and of `bounds`.
bool fallsIntoPole(const Expression& f, Point p, const Box& bounds = wholePlane);

} // namespace lambdascope
