#pragma once

#include "ui/figures/chart.h"

#include <QIcon>

namespace lambdascope {

inline constexpr QSize lookIconSize{30, 14};

/// A short piece of a curve, as in a legend.
QIcon lookIcon(const Look& look, const Theme& theme);

} // namespace lambdascope
