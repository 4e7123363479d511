#pragma once

#include <QStringList>
#include <QWidget>

namespace lambdascope::test {

/// What is wrong with a window as it stands: text that is cut off, a control that sticks out of its
/// place, has no name for a screen reader or is beyond the Tab key's reach. One line for each.
QStringList faultsOfWindow(QWidget& window);

} // namespace lambdascope::test
