#pragma once

#include "core/io/constraints/constraint_builder.h"
#include "core/io/constraints/feature_index.h"

namespace lambdascope {

/// Reads one line of the text form into `builder`; a blank line or a comment adds nothing.
///
///     line    = sum comparison sum [comparison sum]
///             | "integer" list | ("norm" | "nonzeros") list "<=" sum
///     sum     = product {("+" | "-") product}
///     product = factor {["*" | "/"] factor}
///     factor  = {"+" | "-"} (number | feature | "(" sum ")")
///
/// Throws LineFault.
void readConstraintLine(std::string_view text, std::size_t line, const FeatureIndex& features,
                        ConstraintBuilder& builder);

/// Whether a feature's name needs no quotes.
bool isPlainName(std::string_view name);

} // namespace lambdascope
