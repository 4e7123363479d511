#pragma once

#include <QIcon>

namespace lambdascope {

enum class Glyph { Play, Pause, Stop, Step, Rewind, Remove };

/// An icon that is drawn when it is needed, in the palette's text colour, so that it is sharp at
/// every scale and follows the theme.
QIcon glyphIcon(Glyph glyph);

} // namespace lambdascope
