#pragma once

#include "core/base/files.h"
#include "core/data/scoring/model_file.h"

namespace lambdascope {

/// Where the scored rows go, as they come. Either may be empty.
struct ScoreSinks {
    /// CSV: `row`, the columns that the model does not use, such as ids, `score` and `prediction`.
    ByteSink csv = {};
    std::function<void(double score)> score = {};
};

struct ScoringReport {
    Index rows = 0;
    std::vector<Notice> notices;
};

/// Scores rows that need no label, in one pass and constant memory. Columns are found by name. Of
/// the options only those for reading the file count. Throws InputError.
ScoringReport scoreRows(const SavedModel& model, const DataSpec& data, const ScoreSinks& sinks,
                        const Progress& progress = {});

} // namespace lambdascope
