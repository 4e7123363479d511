#pragma once

#include "core/plane/scene/compiled_scene.h"

namespace lambdascope {

/// The force with which one set holds a point on its boundary.
struct Hold {
    int set = 0; ///< Its place among the sets that are switched on.
    Point pull;
};

/// A local minimum of f + weight·h, where each term is a distance or the excess of a g.
struct KinkedMinimum {
    Point x;
    double h = 0;                 ///< A set on whose boundary x lies adds exactly nothing.
    std::vector<Hold> holds = {}; ///< Any other set pulls along the gradient of its term.
    Point residual = {};          ///< ∇f less all the pulls.
    double stiffness = 0;         ///< A curvature that turns rounding in x into residual.
    double steepness = 0;         ///< The greatest slope of a term.
    bool hasSettled = false;
    int evaluations = 0;
};

/// Goes downhill from `start`, and ends on a boundary or a vertex to the last digit.
///
/// It is the method of multipliers. Each round rounds off the kinks with Huber's function, shifted
/// by the last round's pulls, which leaves a smooth problem for Newton's method. Where the shifts
/// stop changing, the rounding has no effect and the pulls are the subgradients that balance ∇f.
KinkedMinimum descendToKinks(const CompiledScene& scene, const Penalty& penalty, const Box& box,
                             double weight, double fScale, Point start, double reach);

} // namespace lambdascope
