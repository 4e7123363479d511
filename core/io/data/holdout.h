#pragma once

#include "core/io/data/reading.h"
#include "core/model/dataset.h"

namespace lambdascope {

/// Moves the options' share of each class out of `rows`, which are not yet encoded, and returns
/// them. Saved results are run again from the seed: the order of the draws may never change.
Dataset takeHoldout(Dataset& rows, const Reading& reading);

} // namespace lambdascope
