#pragma once

#include "core/solver/linalg/row_matrix.h"
#include "core/solver/losses/loss.h"
#include "core/solver/model/lattice.h"

#include <array>
#include <optional>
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
    double fill = 0; ///< What stands for a missing number.
    Index gaps = 0;  ///< The training rows in which it does.
};

/// A column with two values, which parts the rows whether or not it is a feature.
struct Grouping {
    static constexpr std::int8_t unknown = -1;

    std::string column;
    std::array<std::string, 2> values;
    std::vector<std::int8_t> ofRow = {}; ///< 0, 1 or unknown.
};

/// A model for the values as the file has them: the score is Σ weightⱼ·valueⱼ + offset.
struct OriginalWeights {
    Vector weights;
    double offset = 0; ///< What centring adds, where there is no intercept to take it.
};

/// n rows aᵢ of d features, each with a label yᵢ, and how they were made from a file.
/// The plain features come first, then the vertices of each lattice, then the intercept.
struct Dataset {
    RowMatrix features;
    Vector labels;
    /// Empty where the features have no names of their own.
    std::vector<std::string> featureNames;
    /// One for each plain feature of a table. Empty for LIBSVM data.
    std::vector<FeatureOrigin> origins = {};
    std::vector<Lattice> lattices = {};
    std::optional<Index> intercept = {};
    /// A plain feature is (value − centre)/scale. Both are empty where nothing is scaled.
    std::vector<double> centres = {};
    std::vector<double> scales = {};
    std::vector<Grouping> groupings = {};
    /// Empty where the rows are all those of the file.
    std::vector<Index> rowNumbers = {};

    /// The loss that the labels are for. Under the logistic one they are ±1.
    const Loss* loss = &logisticLoss();
    Vector weights = {};          ///< wᵢ > 0. Empty where every row counts once.
    Vector offsets = {};          ///< What each score has besides aᵢ·x. Empty for nothing.
    bool interceptIsFree = false; ///< The ridge leaves it out.

    double weight(Index i) const { return weights.size() == 0 ? 1 : weights[i]; }
    double offset(Index i) const { return offsets.size() == 0 ? 0 : offsets[i]; }
    double totalWeight() const {
        return weights.size() == 0 ? static_cast<double>(features.rows()) : weights.sum();
    }

    /// The feature's own name, or else x1 … xd.
    std::string featureName(Index column) const {
        return featureNames.empty() ? 'x' + std::to_string(column + 1) : featureNames[column];
    }

    Index plainCount() const {
        return lattices.empty() ? intercept.value_or(features.cols()) : lattices.front().first;
    }

    bool isScaled() const { return !scales.empty(); }
    double centre(Index j) const { return j < std::ssize(centres) ? centres[j] : 0; }
    double scale(Index j) const { return j < std::ssize(scales) ? scales[j] : 1; }

    /// The row's position among the file's rows of data, from 1.
    Index rowNumber(Index i) const { return rowNumbers.empty() ? i + 1 : rowNumbers[i]; }

    /// The weights that give the scores of x from the file's own values.
    OriginalWeights originalWeights(const Vector& x) const;

    /// The aᵢ·x, the same in every row, that fits the labels best.
    double constantScore() const;
};

} // namespace lambdascope
