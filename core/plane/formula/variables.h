#pragma once

#include "core/plane/formula/formula.h"

namespace lambdascope {

/// Which of a problem's symbols are its variables: x and y; or two numbered names; or else the
/// only two, in alphabetical order. Throws InputError if that leaves a doubt.
Variables chooseVariables(const std::vector<Symbol>& symbols);

/// x and the only other name, or that name and y, as in ln x + ln m. Throws InputError if
/// there are several others.
std::optional<Variables> pairWithXOrY(const std::vector<Symbol>& symbols);

/// The symbols that are no variables. Throws FormulaError for one that cannot be meant as a
/// parameter: x3 beside x1 and x2, or a word.
std::vector<std::string> parametersAmong(const std::vector<Symbol>& symbols,
                                         const Variables& variables);

/// A formula from a scene file of version 1, with * wherever today's notation would no longer read
/// a product: in ab(x − 1) if a and b are among its `parameters`, and in x(2) if `isInXAndY`.
std::string withProductsSpeltOut(std::string_view text, const std::vector<std::string>& parameters,
                                 bool isInXAndY);

} // namespace lambdascope
