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
Chart r2Chart(const DataPath& path);
Chart rocChart(const Fit& fit);
/// `prediction` is the name of what is predicted.
Chart calibrationChart(const Fit& fit, const QString& prediction);
/// Of the rules for a lattice's shape. `score` is the name of the score, here and below.
Chart worstBreakChart(const DataPath& path, const QString& score);

/// `index` is the constraint's among the fair ones.
Chart groupScoresChart(const DataPath& path, const FairConstraint& fair, std::size_t index,
                       const QString& score);
Chart groupGapChart(const DataPath& path, const FairConstraint& fair, std::size_t index,
                    const QString& score);
Chart decisionGapChart(const DataPath& path, std::size_t index);

} // namespace lambdascope
