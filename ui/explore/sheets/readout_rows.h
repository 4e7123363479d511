#pragma once

#include "ui/explore/session/scene_solver.h"

#include <QStringList>

namespace lambdascope {

/// Markup for each marked point: its name, where it is, f and h.
std::vector<QStringList> readoutRows(const SceneAnswer& answer);
/// Markup that says whether they are proved global.
QString readoutStanding(const SceneAnswer& answer);

} // namespace lambdascope
