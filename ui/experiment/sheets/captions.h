#pragma once

#include "core/data/problem/problem_spec.h"
#include "core/solver/race/run.h"

#include <QString>

// The words that let a figure stand alone. All are markup.

namespace lambdascope {

/// "SUBJECT on a1a, m = 100".
QString problemTitle(const QString& subject, const ProblemRecord& problem);

/// The objective, the data's shape and how it was scaled.
QString dataCaption(const ProblemRecord& problem);

/// What the model predicts, and what its score is: "probability" and "log-odds", or by the label's
/// name.
QString predictionName(const LoadedData& data);
QString scoreName(const LoadedData& data);

/// dataCaption, and where the constraints came from.
QString problemCaption(const ProblemRecord& problem);

/// The budget, the target and the seeds.
QString raceCaption(const RaceResult& race);

} // namespace lambdascope
