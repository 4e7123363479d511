#pragma once

#include "core/data/reading/import_options.h"

namespace lambdascope {

/// What a written constraint means by a weight.
enum class Units {
    Scaled,   ///< That of the scaled feature: a coordinate of x.
    Original, ///< That of the column as the file has it.
};

inline constexpr ValueNames<Units, 2> unitsNames{
    {{"scaled", Units::Scaled}, {"original", Units::Original}}};

/// The comment by which a constraint file states its own units, for the lines below it.
inline std::string unitsComment(Units units) {
    return "# units: " + nameOfValue(unitsNames, units);
}

} // namespace lambdascope
