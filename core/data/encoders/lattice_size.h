#pragma once

#include "core/data/reading/import_options.h"

namespace lambdascope {

/// Of all the lattices together. Each weight brings up to D edges, at about 80 bytes an edge.
constexpr Index maxLatticeWeights = 1'000'000;

/// The options' K, or else the most up to 10 that keep each lattice within 5000 weights.
Index latticeKnots(const ImportOptions& options);

/// The knots that the options ask for on a column's axis. One that follows the data may get fewer.
double knotsAskedFor(const ImportOptions& options, const std::string& column);

/// A column's entry among the KnotChoices, from "4" or "18, 30, 45". Throws InputError.
std::vector<double> parseKnots(const std::string& column, std::string_view text);

/// Why the options' lattices cannot be built, if they cannot.
std::optional<std::string> latticeFault(const ImportOptions& options);

} // namespace lambdascope
