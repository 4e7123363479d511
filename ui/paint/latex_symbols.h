#pragma once

#include "ui/paint/latex.h"

#include <optional>

namespace lambdascope {

/// What a command without arguments stands for, given its name without the backslash.
std::optional<MathNode> latexSymbol(const QString& name);
/// What a character stands for when it is typed as it is.
MathNode typedSymbol(const QString& character);
/// A letter of \mathbb, or else of \mathcal, where the typefaces have it.
std::optional<QString> ornateLetter(const QString& letter, bool isDoubleStruck);

} // namespace lambdascope
