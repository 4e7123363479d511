#pragma once

#include "core/plane/analysis/analysis.h"
#include "core/plane/landscape/terrain.h"
#include "core/plane/scene/looking.h"

namespace lambdascope {

/// The angles from which the walls hide the least of the minimiser's journey. Of those that do as
/// well, the lowest, and the nearest to the way that the map is seen.
SurfaceAngles clearestAngles(const Terrain& terrain, const Analysis& analysis);

/// The ground's height over its width.
inline double groundAspect(const Terrain& terrain) {
    return (terrain.grid.rows - 1.0) / (terrain.grid.columns - 1.0);
}

} // namespace lambdascope
