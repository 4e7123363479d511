#pragma once

#include "core/solver/linalg/row_matrix.h"

#include <lambdascope/set.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace lambdascope {

enum class Relation : std::uint8_t { AtMost, Equal };

/// The sets aⱼ·x ≤ bⱼ and aⱼ·x = bⱼ, with every ‖aⱼ‖ = 1.
struct LinearConstraints {
    RowMatrix normals;
    Vector offsets;
    std::vector<Relation> relations;

    Index count() const { return normals.rows(); }

    /// The number r with x − Πⱼx = r·aⱼ, given the product aⱼ·x.
    double excess(Index j, double product) const {
        const double residual = product - offsets[j];
        return relations[j] == Relation::Equal ? residual : std::max(residual, 0.0);
    }
};

enum class RuleKind { Monotone, Bend, Fair };

/// A run of linear sets that one written rule stands for: a lattice's edges or bends along an axis,
/// or the two sides of a limit on the gap between groups.
struct ConstraintRule {
    std::string text; ///< Such as "line 1: increasing(age)".
    RuleKind kind = RuleKind::Monotone;
    Index first = 0;
    Index count = 0;
    std::string subject; ///< The column.
    int direction = 0;   ///< +1 for increasing or convex, and −1 for decreasing or concave.
    /// Where the groups of a fair rule are the two values of a feature: that, and a number between
    /// them.
    std::optional<std::pair<Index, double>> divide = {};
};

/// All m sets of a problem. The linear ones come first: j < linear.count().
struct Constraints {
    LinearConstraints linear;
    std::vector<std::shared_ptr<const Set>> others;
    /// How the user would recognise each set, such as "line 3: age >= 0". Empty when generated.
    /// An edge of a lattice has an empty name, and goes by its rule's.
    std::vector<std::string> names;
    std::vector<ConstraintRule> rules = {};
    /// The length of each linear row as it was written. Empty when generated.
    std::vector<double> lengths = {};

    Index count() const { return linear.count() + std::ssize(others); }
    bool areConvex() const;
    std::string name(Index j) const;
    /// A multiplier of the unit row, over this, is that of the constraint as it was written.
    double length(Index j) const { return j < std::ssize(lengths) ? lengths[j] : 1; }

    /// x ← Πⱼx.
    void project(Index j, Vector& x) const;

    /// h(x) = (1/m) Σ ½‖x − Πⱼx‖², or zero with no sets.
    double penalty(const Vector& x) const;
};

} // namespace lambdascope
