#pragma once

#include "core/plane/scene/scene.h"

namespace lambdascope {

/// Whether the text begins as a problem does, with "min" or "max" or their long forms.
bool startsLikeProblem(std::string_view text);

/// The same, unless it is a formula such as max(x, y).
bool isProblemText(std::string_view text);

/// Reads a problem as a book states it. If it has no domain, the scene has yet to be `framed`.
/// Throws InputError with the line at fault.
Scene parseProblem(std::string_view text, const std::string& name);

/// The sets of one line of constraints, such as `x, y >= 0`. Throws FormulaError.
std::vector<ShapePtr> parseSets(std::string_view text, const Variables& variables);

} // namespace lambdascope
