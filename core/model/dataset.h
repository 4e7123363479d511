#pragma once

#include "core/linalg/row_matrix.h"

#include <string>
#include <vector>

namespace lambdascope {

/// n rows aᵢ of d features, each with a label yᵢ = ±1.
struct Dataset {
    RowMatrix features;
    Vector labels;
    /// Empty where the features have no names of their own.
    std::vector<std::string> featureNames;

    /// The feature's own name, or else x1 … xd.
    std::string featureName(Index column) const {
        return featureNames.empty() ? 'x' + std::to_string(column + 1) : featureNames[column];
    }
};

} // namespace lambdascope
