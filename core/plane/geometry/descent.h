#pragma once

#include "core/plane/geometry/box.h"
#include "core/plane/geometry/jet.h"

#include <functional>

namespace lambdascope {

/// A function to minimise over a box. Where it is undefined its value is not finite, and its
/// gradient points away from where it is defined.
struct Landscape {
    std::function<Jet(Point)> jet;
    Box box;
    double noise = 0; ///< Rounding error in the values beyond what their own size implies.
    /// A curvature that turns rounding in positions into gradient, such as λ.
    std::function<double(Point)> stiffness = [](Point /*p*/) { return 0.0; };
};

struct LocalMinimum {
    Point point;
    /// At a kink or at the border of the function's domain, the gradient is the member of the
    /// subdifferential that comes closest to vanishing.
    Jet jet;
};

/// Goes downhill from `start` to a local minimum, to full precision, whether it is smooth, on a
/// kink, on a side of the box or where the function ends. The first step is `reach` at most.
LocalMinimum descend(const Landscape& landscape, Point start, double reach);

} // namespace lambdascope
