#pragma once

#include "core/base/point.h"
#include "core/solver/model/dataset.h"

#include <array>
#include <cmath>
#include <optional>
#include <vector>

namespace lambdascope {

/// How a model treats the two groups of a `fair` rule. NaN for an empty group.
struct GroupOutcomes {
    std::array<double, 2> scores{};    ///< The mean of aᵢ·x.
    std::array<double, 2> decisions{}; ///< The share that is called positive. NaN without classes.

    double scoreGap() const { return std::abs(scores[1] - scores[0]); }
    double decisionGap() const { return std::abs(decisions[1] - decisions[0]); }
};

/// How well a model predicts the labels of some rows, each as much as it weighs.
struct Metrics {
    double loss = 0; ///< The mean, with no regulariser.
    /// The share of the loss of the best constant for these rows that is explained. NaN if that is
    /// 0.
    double r2 = NAN;
    double accuracy = NAN; ///< Of classes. A row with a score of 0 counts as a half.
    /// The chance that a positive row outscores a negative one, with a tie as a half. Absent unless
    /// both classes occur.
    std::optional<double> auc = {};
    /// The true positive rate against the false positive rate, at some hundreds of thresholds.
    std::vector<Point> roc = {};
    /// The mean label against the mean prediction in each tenth of the rows, by their predictions.
    /// Both are for a unit of any exposure.
    std::vector<Point> calibration = {};
    std::vector<GroupOutcomes> fairness = {}; ///< For each `fair` rule.
};

/// aᵢ·x for each row, without its offset.
Vector rowScores(const Dataset& rows, const Vector& x);

/// `scores` are as from rowScores.
Metrics measureScores(const Dataset& rows, const Vector& scores);
GroupOutcomes measureGroups(const Dataset& rows, const Vector& scores, const Grouping& groups);

/// The accuracy on `rows` of always answering with the larger class of `training`. NaN without
/// classes.
double majorityRate(const Dataset& rows, const Dataset& training);

/// The columns `row`, `label`, `score` and `probability`. Rows are numbered as in their file, and a
/// label is 1 for the positive class and otherwise 0. Without classes the last is `prediction`.
std::string predictionsCsv(const Dataset& rows, const Vector& x);

} // namespace lambdascope
