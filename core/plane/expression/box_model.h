#pragma once

#include "core/base/range.h"
#include "core/plane/geometry/box.h"
#include "core/plane/geometry/jet.h"

namespace lambdascope {

/// A function on a box, as a quadratic q in the step d from the centre. Throughout the box it
/// differs from q(d) by at most error + ½(doubt.x·d.x² + doubt.y·d.y²), rounding included.
struct BoxModel {
    Jet jet = {};
    double error = HUGE_VAL; ///< Infinite if there is no model, as across a pole or a jump.
    Point doubt = {};
    /// How far each axis may take it from a plane, which tells where to cut the box.
    Point warp = {HUGE_VAL, HUGE_VAL};

    /// Of a function that is the quadratic `jet`. `size` bounds the terms that made its value.
    static BoxModel ofQuadratic(const Jet& jet, double size, const Box& box);

    bool exists() const { return error < HUGE_VAL; }
    /// The model of this function plus `factor` times another.
    BoxModel plus(const BoxModel& other, double factor) const;
    /// A lower bound on the function, in a box that reaches `half` from its centre.
    double least(Point half) const;
    Range range(Point half) const;
};

/// How far the box reaches from its centre, as that is rounded.
Point halfSides(const Box& box);

} // namespace lambdascope
