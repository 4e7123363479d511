#include "core/data/encoders/lattice_size.h"

#include "core/base/numbers.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace lambdascope {

Index latticeKnots(const ImportOptions& options) {
    constexpr double handySize = 5000;
    Index knots = 10;
    for (const std::vector<std::string>& columns : options.lattices) {
        while (knots > 2 && latticeSize(std::ssize(columns), knots).weights > handySize) {
            --knots;
        }
    }
    return options.knots.value_or(knots);
}

LatticeSize latticeSize(Index columns, Index knots) {
    const auto k = static_cast<double>(knots);
    const double face = std::pow(k, static_cast<double>(columns - 1));
    return {k * face, (k - 1) * face};
}

std::optional<std::string> latticeFault(const ImportOptions& options) {
    const Index knots = latticeKnots(options);
    double weights = 0;
    for (const std::vector<std::string>& columns : options.lattices) {
        if (columns.empty() || knots < 2) {
            return "a lattice needs a column, and two knots or more";
        }
        weights += latticeSize(std::ssize(columns), knots).weights;
    }
    if (weights > maxLatticeWeights) {
        return fmt::format("with {} on each axis the {} would have {} weights, past the limit of "
                           "{}; take fewer knots or columns",
                           counted(knots, "knot"),
                           options.lattices.size() == 1 ? "lattice" : "lattices",
                           formatNumber(weights), counted(maxLatticeWeights, "weight"));
    }
    return std::nullopt;
}

} // namespace lambdascope
