#pragma once

#include "core/plane/minima_table.h"

namespace lambdascope {

/// The global minimisers in order of λ, cut into continuous branches. At a jump, one branch ends
/// and the next begins at the same λ. Points are added between the table's levels wherever the
/// path moves far. Of equally good minimisers it takes the one that carries on the branch above.
std::vector<std::vector<Well>> tracePath(const MinimaTable& table, const Progress& progress);

} // namespace lambdascope
