#pragma once

#include "core/base/progress.h"
#include "core/text/source.h"

#include <lambdascope/vector.h>

#include <array>
#include <string_view>

namespace lambdascope {

/// One of the paper's data sets, as the LIBSVM collection has it.
struct PaperDataSet {
    std::string_view name;
    Index rows = 0;
    Index features = 0;        ///< Its largest index.
    Index nominalFeatures = 0; ///< With those that never occur.
    std::string_view credit;
};

inline constexpr std::array paperDataSets{
    PaperDataSet{"a1a", 1605, 119, 123, "Adult, by Becker and Kohavi"},
    PaperDataSet{"mushrooms", 8124, 112, 112, "Mushroom"},
    PaperDataSet{"madelon", 2000, 500, 500, "Madelon, by Guyon"},
};

/// Throws InputError unless the source is LIBSVM data of two classes in the shape of this set.
void requireShapeOf(const PaperDataSet& set, const Source& source, const Progress& progress = {});

} // namespace lambdascope
