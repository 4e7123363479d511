#pragma once

#include "core/data/experiment/data_path.h"
#include "core/data/experiment/lattice_slice.h"
#include "ui/figures/heat_map.h"

// A lattice's predictions in its columns' own units, with the broken constraints in red. The
// scale covers the free fit and x*, so it stands still while λ moves.
namespace lambdascope {

/// `axes` has no `up`.
Chart latticeCurve(const SolvedProblem& solved, const ModelReport& report, const Fit& fit,
                   const SliceAxes& axes);

HeatMap latticeSurface(const SolvedProblem& solved, const ModelReport& report, const Fit& fit,
                       const SliceAxes& axes);

} // namespace lambdascope
