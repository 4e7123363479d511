#pragma once

#include "core/base/progress.h"
#include "core/plane/scene/scene.h"
#include "ui/paint/theme.h"

#include <QImage>

namespace lambdascope {

/// Solves a scene and draws it small, with no axes or words. Any thread may call it.
QImage sceneThumbnail(const Scene& scene, QSize size, double density, const Theme& theme,
                      const Progress& progress);

} // namespace lambdascope
