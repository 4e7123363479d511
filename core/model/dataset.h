#pragma once

#include "core/linalg/row_matrix.h"

#include <string>
#include <vector>

namespace lambdascope {

enum class FeatureKind { Number, Category, Missing };

/// What a feature of a table says of its column: the number, or whether the cell is of one
/// category, or whether it is missing.
struct FeatureOrigin {
    FeatureKind kind = FeatureKind::Number;
    std::string column;
    std::string category = {};
};

/// n rows aᵢ of d features, each with a label yᵢ = ±1.
struct Dataset {
    RowMatrix features;
    Vector labels;
    /// Empty where the features have no names of their own.
    std::vector<std::string> featureNames;
    std::vector<FeatureOrigin> origins = {}; ///< Empty unless the data is a table.

    /// The feature's own name, or else x1 … xd.
    std::string featureName(Index column) const {
        return featureNames.empty() ? 'x' + std::to_string(column + 1) : featureNames[column];
    }
};

} // namespace lambdascope
