#pragma once

#include <string>
#include <vector>

namespace lambdascope {

/// What the paper's table of total costs is written in. The three costs are in seconds.
struct CostInputs {
    double rows = 1;            ///< n.
    double sets = 1;            ///< m.
    double smoothness = 1;      ///< L.
    double strongConvexity = 0; ///< μ.
    double gradientCost = 0;    ///< c∇, of one ∇fᵢ.
    double setCost = 0;         ///< cΠ, of one Πⱼ.
    double projectionCost = 0;  ///< CΠ, of one Π.
    double gradientBound = 0;   ///< S, a bound on the root mean square of ‖∇fᵢ‖.
    double startDistance = 0;   ///< R = ‖x⁰ − x*‖.
};

enum class Formulation { Constrained, Penalty };

/// The cost of one method on one formulation.
struct CostCell {
    std::string formula; ///< With _{…} and ^{…} for subscripts and superscripts.
    /// The formula's value. The theory drops constant factors, so compare cells; do not time by
    /// them.
    double seconds = 0;
};

struct CostRow {
    std::string method;
    CostCell constrained;
    CostCell penalty;
    /// Empty, or why the row says nothing here. Its values are then infinite.
    std::string unmet;

    Formulation preferred() const {
        return penalty.seconds < constrained.seconds ? Formulation::Penalty
                                                     : Formulation::Constrained;
    }

    /// How many times cheaper the preferred formulation is; one where the row says nothing.
    double advantage() const;
};

/// The paper's Table 2 for an accuracy 0 < δ < 1, with λ = 1/√δ and ℓ = log(1/δ). Always the same
/// five rows in order.
std::vector<CostRow> costTable(const CostInputs& inputs, double delta);

} // namespace lambdascope
