#pragma once

#include "core/data/constraints/constraint_builder.h"
#include "core/data/constraints/feature_index.h"

namespace lambdascope {

/// Reads one line of the text form into `builder`; a blank line or a comment adds nothing.
///
///     line    = sum comparison sum {comparison sum}
///             | ("integer" | "increasing" | "decreasing") list
///             | ("norm" | "nonzeros" | "fair") list "<=" sum
///     sum     = product {("+" | "-") product}
///     product = factor {["*" | "/"] factor}
///     factor  = {"+" | "-"} (number | "inf" | feature | group | "sum" list | "(" sum ")")
///
/// A group is x, for all the features, or a name with a *. A comparison holds for each in it.
/// Throws LineFault.
void readConstraintLine(std::string_view text, std::size_t line, const FeatureIndex& features,
                        ConstraintBuilder& builder);

} // namespace lambdascope
