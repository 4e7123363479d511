#pragma once

class QWidget;

namespace lambdascope {

/// The keys and gestures that no menu shows.
void showKeyboardHelp(QWidget* parent);

void showAbout(QWidget* parent);

} // namespace lambdascope
