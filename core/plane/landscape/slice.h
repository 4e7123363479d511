#pragma once

#include "core/plane/analysis/analysis.h"
#include "core/plane/landscape/height_window.h"
#include "core/plane/scene/looking.h"

namespace lambdascope {

/// f and h along a line. The points crowd towards the foot of each wall, so that it is drawn true
/// at any λ.
struct Slice {
    SliceLine line;
    std::vector<double> along; ///< Distances from the line's start, in order.
    std::vector<double> f;
    std::vector<double> h;
    /// The stretches that lie in the feasible set. One may be a single point.
    std::vector<Range> feasible;
    HeightWindow window;
};

/// The `landmarks` that lie on the line, such as xλ* and x*, are among the points.
Slice sampleSlice(const CompiledScene& scene, const SliceLine& line,
                  const std::vector<Point>& landmarks, const Progress& progress = {});

/// Whether p is on the line, as nearly as a picture of it could tell.
bool isOnSlice(const SliceLine& line, Point p);

/// A line within `view` through the minimiser and x*. Where they coincide, it runs the way that the
/// path came.
SliceLine sliceThroughMinimisers(const Analysis& analysis, std::optional<Point> minimiser,
                                 const Box& view);

} // namespace lambdascope
