#pragma once

#include "core/plane/analysis/multiplier_rounds.h"

#include <filesystem>

namespace lambdascope {

/// The table that books print for a method: k, the weight, xₖ, the multipliers, f and the largest
/// violation of a constraint as it was typed.
struct IterationTable {
    struct Heading {
        std::string markup;
        std::string latex;
        std::string plain;
    };

    std::vector<Heading> headings;
    /// NaN where there is no value, as in a row whose F has no minimiser.
    std::vector<std::vector<double>> rows = {};

    std::string csv() const;
    /// A `tabular`, which needs no package.
    std::string latex() const;
    /// As LaTeX if the name ends in .tex, and else as CSV. Throws InputError.
    void write(const std::filesystem::path& path) const;
};

/// A row for the minimiser at each weight.
IterationTable tableOfWeights(const Analysis& analysis, std::span<const double> weights);
IterationTable tableOfRounds(const Analysis& analysis, const MultiplierRounds& rounds);

} // namespace lambdascope
