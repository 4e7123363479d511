#pragma once

#include "core/base/progress.h"
#include "core/io/data/import_report.h"
#include "core/model/dataset.h"

namespace lambdascope {

/// Removes the features given by name or by number from 1. The others keep their names.
void dropFeatures(Dataset& data, const std::vector<std::string>& unwanted, const std::string& file,
                  ImportReport& report);

/// Scales every feature. With Scaling::None it only warns if the data is badly scaled.
void scaleFeatures(Dataset& data, Scaling scaling, const std::string& file, ImportReport& report,
                   const Progress& progress);

/// Adds a last feature, named "intercept", that is 1 in every row.
void addIntercept(Dataset& data);

} // namespace lambdascope
