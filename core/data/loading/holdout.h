#pragma once

#include "core/data/table/table_plan.h"

namespace lambdascope {

/// Moves the options' share of each class out of `rows`, which are not yet encoded, and returns
/// them. Saved results are run again from the seed: the order of the draws may never change.
Dataset takeHoldout(Dataset& rows, const Reading& reading);

/// Reads `source` as the training file was read: by its `plan`, if that was a table, and into its
/// `width` features. What the user should know goes into the training file's report.
Dataset readTestFile(const Source& source, const std::optional<TablePlan>& plan, Index width,
                     const Reading& training);

} // namespace lambdascope
