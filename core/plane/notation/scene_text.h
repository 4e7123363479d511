#pragma once

#include "core/plane/scene/scene.h"

namespace lambdascope {

/// Whether the text begins as a problem does, with "min" or "max" or their long forms, or plainly
/// has them after a sentence or some data.
bool startsLikeProblem(std::string_view text);

/// The same, unless it is a formula such as max(x, y).
bool isProblemText(std::string_view text);

/// Reads a problem as a book states it. If it has no domain, the scene has yet to be `framed`.
/// Throws InputError with the line at fault.
Scene parseProblem(std::string_view text, const std::string& name);

/// Throws FormulaError for a ^T in a lone objective, unless T is one of the scene's names.
void refuseTransposes(std::string_view objective, const Scene& scene);

/// The text that the scene was read from, unless its problem has been changed since.
std::string writtenText(const Scene& scene);

/// The sets of one line of constraints, such as `x, y >= 0`. Throws FormulaError.
std::vector<ShapePtr> parseSets(std::string_view text, const Variables& variables);

} // namespace lambdascope
