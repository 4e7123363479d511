#pragma once

#include <QString>

namespace lambdascope {

/// Whether a name is for the Explore workspace: a built-in scene or deck, or a file that starts
/// like JSON and is not a result. It reads only the first few thousand bytes.
bool isSceneFile(const QString& path);

} // namespace lambdascope
