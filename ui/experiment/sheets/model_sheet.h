#pragma once

#include "core/experiment/data_path.h"
#include "ui/sheet/sheet.h"

namespace lambdascope {

/// The model at `point`, beside its loss, accuracy and AUC against λ. `path` is for the model.
Sheet modelSheet(const SolvedProblem& solved, const DataPath& path, const DataPoint& point);

} // namespace lambdascope
