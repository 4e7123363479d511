#pragma once

#include <QWidgetList>

namespace lambdascope {

/// The controls in `root` that Tab can reach now, in the order in which they are laid out. Qt's own
/// order is that of their making, which controls that come and go with the document do not follow.
QWidgetList tabStopsIn(const QWidget& root);

} // namespace lambdascope
