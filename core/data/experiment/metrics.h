#pragma once

#include "core/base/point.h"
#include "core/solver/model/dataset.h"

#include <array>
#include <optional>
#include <vector>

namespace lambdascope {

/// How well scores predict the labels of some rows.
struct Metrics {
    double loss = 0;     ///< The mean logistic loss, with no regulariser.
    double accuracy = 0; ///< A row with a score of 0 counts as a half.
    /// The chance that a positive row outscores a negative one, with a tie as a half. Absent unless
    /// both classes occur.
    std::optional<double> auc = {};
    /// The true positive rate against the false positive rate, at some hundreds of thresholds.
    std::vector<Point> roc = {};
    /// For each `fair` constraint, the mean scores of its two groups; NaN for an empty group.
    std::vector<std::array<double, 2>> groupScores = {};
};

/// aᵢ·x for each row.
Vector rowScores(const Dataset& rows, const Vector& x);

/// The probability of the positive class, 1/(1 + exp(−score)).
double probabilityOf(double score);

/// `labels` are ±1, one for each score.
Metrics measureScores(const Vector& scores, const Vector& labels);

/// The mean score of the rows with each of the two values of a column.
std::array<double, 2> meanScoresByGroup(const Dataset& rows, const Vector& scores,
                                        const std::string& column);

/// The accuracy on `rows` of always answering with the larger class of `training`.
double majorityRate(const Dataset& rows, const Dataset& training);

/// The columns `row`, `label`, `score` and `probability`. Rows are numbered as in their file, and a
/// label is 1 for the positive class and otherwise 0.
std::string predictionsCsv(const Dataset& rows, const Vector& x);

} // namespace lambdascope
