#pragma once

#include "core/base/progress.h"
#include "core/data/constraints/constraint_builder.h"
#include "core/data/constraints/feature_index.h"
#include "core/text/source.h"

namespace lambdascope {

/// The delimiter, if one of the first lines is a row of coefficients and not a formula.
std::optional<char> constraintTableDelimiter(const Source& source);

/// Reads the table form: coefficients, a comparison and a right-hand side in each row. A header
/// may name the features, in any order and not all of them. An empty coefficient is zero.
void readConstraintTable(const Source& source, char delimiter, const FeatureIndex& features,
                         ConstraintBuilder& builder, const FaultHandler& onFault,
                         const Progress& progress);

} // namespace lambdascope
