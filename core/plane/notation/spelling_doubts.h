#pragma once

#include "core/plane/notation/scene_statements.h"

namespace lambdascope {

/// Respells what only the rest of the text can settle: xT and TV where they are names and not
/// products, and 5E+4I where E is a variable. Throws InputError, with both readings, for what is
/// left in doubt, such as L^1/3.
void settleSpellings(ProblemStatements& problem, const std::string& name);

} // namespace lambdascope
