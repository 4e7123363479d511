#pragma once

#include "ui/explore/sheets/shown_scene.h"

namespace lambdascope {

/// The look of each watched method.
std::vector<Look> watchedLooks(const std::vector<MethodChoice>& methods);

/// Against the steps taken: each watched method's error, its step size, and the sets it has
/// touched.
std::vector<Chart> watchCharts(const ShownScene& shown);

} // namespace lambdascope
