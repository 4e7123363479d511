#pragma once

#include "core/data/experiment/data_path.h"
#include "ui/figures/chart.h"

// How well xλ* predicts, on the training and the held-out rows.
namespace lambdascope {

/// A curve for the training rows and, where there are any, one for the held-out rows.
std::vector<Series> trainingAndHeldOut(const DataPath& path,
                                       const std::function<double(const Metrics&)>& value);

Chart lossChart(const DataPath& path);
/// With the accuracy of always answering with the larger class.
Chart accuracyAgainstMajority(const DataPath& path);
Chart aucChart(const DataPath& path);
Chart rocChart(const Fit& fit);
/// Of the `increasing` and `decreasing` constraints.
Chart worstBreakChart(const DataPath& path);

/// `index` is the constraint's among the fair ones.
Chart groupScoresChart(const DataPath& path, const FairConstraint& fair, std::size_t index);
Chart groupGapChart(const DataPath& path, const FairConstraint& fair, std::size_t index);

} // namespace lambdascope
