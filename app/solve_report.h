#pragma once

#include "core/data/experiment/data_path.h"
#include "core/text/json.h"

namespace lambdascope {

/// All that `solve` prints.
struct SolveReport {
    SolvedProblem solved;
    ModelReport model = {};
    std::vector<DataPoint> path = {};
    double loadSeconds = 0;
};

Json solveJson(const SolveReport& report);

/// As tables, on standard output.
void printSolveReport(const SolveReport& report);

} // namespace lambdascope
