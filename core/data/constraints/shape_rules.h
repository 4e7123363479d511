#pragma once

#include "core/data/constraints/constraint_builder.h"
#include "core/data/constraints/feature_index.h"

// The rules that speak of a column and not of weights. Each throws LineFault.

namespace lambdascope {

/// The score rises with the column, for a `direction` of +1, or falls, for −1. In a lattice that
/// is one set for each edge along its axis, and otherwise the sign of its weight.
void addMonotone(const std::string& column, int direction, const std::string& name,
                 const FeatureIndex& features, ConstraintBuilder& builder);

/// The score is convex in the column, for a `direction` of +1, or concave, for −1: one set for each
/// three neighbouring knots along its axis in a lattice.
void addBends(const std::string& column, int direction, const std::string& name,
              const FeatureIndex& features, ConstraintBuilder& builder);

/// Two sets: the mean scores of the column's two groups of training rows differ by at most `gap`
/// (a form of the covariance constraint of Zafar et al.). The first is the second group's lead.
void addFairness(const std::string& column, double gap, const std::string& name,
                 const FeatureIndex& features, ConstraintBuilder& builder);

/// The two groups of a fair rule among any rows. It has no rows if they lack its column.
Grouping groupsUnder(const ConstraintRule& rule, const Dataset& rows);

} // namespace lambdascope
