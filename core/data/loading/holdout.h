#pragma once

#include "core/data/formats/format.h"

namespace lambdascope {

/// Moves the options' share of each class out of `rows`, which are not yet encoded, and returns
/// them. Saved results are run again from the seed: the order of the draws may never change.
Dataset takeHoldout(Dataset& rows, const Reading& reading);

/// Reads `source` as the training file's `rows` were read. What the user should know goes into the
/// training file's report.
Dataset readTestFile(const Source& source, const FileRows& rows, const Reading& training);

} // namespace lambdascope
