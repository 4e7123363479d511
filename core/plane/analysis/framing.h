#pragma once

#include "core/base/progress.h"
#include "core/plane/scene/scene.h"

namespace lambdascope {

/// The scene with a frame that shows its action, unless the user has set a domain, and a λ that
/// shows something.
Scene framed(Scene scene, const Progress& progress = {});

} // namespace lambdascope
