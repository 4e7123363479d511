#pragma once

#include "core/plane/expression/expression.h"
#include "core/plane/geometry/contours.h"

namespace lambdascope {

/// A point on the boundary of {g ≤ 0}, to full precision.
struct BoundaryVertex {
    Point point;
    Point normal;         ///< A unit vector. At a zero of g it is along ∇g, except in a horn.
    bool isZero = true;   ///< False at a pole, and where g stops being defined.
    bool isJoined = true; ///< Whether the boundary is known to follow the chord from the last one.
};

/// The vertices lie closer where the boundary bends, and on its corners. {g ≤ 0} is on the left.
using BoundaryChain = std::vector<BoundaryVertex>;

struct BoundaryTrace {
    std::vector<BoundaryChain> chains;
    std::vector<BoundaryChain> strands; ///< Open pieces too thin for the grid. They may overlap.
    std::vector<Point> touches;         ///< Where g reaches zero without changing sign.
};

/// Follows the boundary of {g ≤ 0} through a grid, and looks between the nodes for islands.
/// With `closeAlongSides`, the outermost nodes count as outside, so that every chain is closed.
BoundaryTrace traceBoundary(const Expression& g, const Grid& grid, bool closeAlongSides = false,
                            bool withStrands = true);

/// The parts of g = 0 that `chains` have missed: cusps, gaps, and whatever slips between the nodes.
std::vector<BoundaryChain> followStrands(const Expression& g, const Grid& grid,
                                         std::span<const double> values,
                                         const std::vector<BoundaryChain>& chains);

/// The runs of a chain whose chords are all joined and pass `keep(from, to)`.
std::vector<Polyline>
chainRuns(const BoundaryChain& chain,
          const std::function<bool(const BoundaryVertex&, const BoundaryVertex&)>& keep);

} // namespace lambdascope
