#pragma once

#include "core/data/reading/import_options.h"

namespace lambdascope {

/// Of all the lattices together. Each weight brings up to D edges, at about 80 bytes an edge.
constexpr Index maxLatticeWeights = 1'000'000;

/// The options' K, or else the most up to 10 that keep each lattice within 5000 weights.
Index latticeKnots(const ImportOptions& options);

/// What lattices will cost, known before any is built. The counts may be far past any integer.
struct LatticeSize {
    double weights = 0;        ///< Kᴰ.
    double edgesAlongAxis = 0; ///< (K − 1)Kᴰ⁻¹: the sets that make one column monotone.
};

LatticeSize latticeSize(Index columns, Index knots);

/// Why the options' lattices cannot be built, if they cannot.
std::optional<std::string> latticeFault(const ImportOptions& options);

} // namespace lambdascope
