#pragma once

#include "core/plane/scene/scene.h"

#include <Qt>

class QListWidget;

namespace lambdascope {

/// Holds the row that an item had when its picture was ordered.
inline constexpr int firstRowRole = Qt::UserRole;

/// Gives each row of the list a picture of its scene, one after another in the background. The
/// rows may be moved or removed meanwhile.
void drawThumbnails(QListWidget& list, const std::vector<Scene>& scenes);

} // namespace lambdascope
