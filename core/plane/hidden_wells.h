#pragma once

#include "core/plane/minima_table.h"

namespace lambdascope {

/// Looks for wells that are too narrow for a grid to see, and adds them to the table.
///
/// It is branch and bound for all λ at once. Interval arithmetic bounds f over a box from below,
/// and each distance changes no faster than the point moves, which bounds h. The box that could
/// undercut the best known minimum by most is halved first. For a box that hides nothing that
/// margin shrinks with the box, and for one that hides a well it does not.
void searchHiddenWells(MinimaTable& table, int cellBudget, const Progress& progress);

} // namespace lambdascope
