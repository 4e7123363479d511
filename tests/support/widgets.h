#pragma once

#include "tests/support/test.h"

#include <QAction>
#include <QApplication>
#include <QMessageBox>

namespace lambdascope::test {

/// The child of this type and name. The test cannot go on without it, so its absence throws.
template <typename Child>
Child& child(const QObject& parent, const QString& name = {}) {
    auto* const found = parent.findChild<Child*>(name);
    if (found == nullptr) {
        throw std::runtime_error("no child named " + name.toStdString());
    }
    return *found;
}

/// Waits for a dialog of this type to be open. Throws if none opens.
template <typename Dialog>
Dialog& openDialog() {
    Dialog* found = nullptr;
    const auto isOpen = [&found] {
        for (QWidget* window : QApplication::topLevelWidgets()) {
            auto* const dialog = qobject_cast<Dialog*>(window);
            found = dialog != nullptr && dialog->isVisible() ? dialog : found;
        }
        return found != nullptr;
    };
    if (!QTest::qWaitFor(isOpen, 60'000)) {
        throw std::runtime_error(std::string("no dialog opened: ") +
                                 Dialog::staticMetaObject.className());
    }
    return *found;
}

/// Shows a window at this size and gives it the keyboard.
void showWindow(QWidget& window, QSize size = {1440, 860});

void trigger(const QObject& parent, const QString& actionName);

/// Types a path into the open file dialog and accepts it.
void answerFileDialog(const QString& path);

/// Presses a button of the open message box, and returns the box's text.
QString answerMessageBox(QMessageBox::StandardButton button = QMessageBox::Ok);

/// Replaces a text box's contents keystroke by keystroke.
void typeInto(QWidget& box, const QString& text);

/// Presses the left button, moves in several steps, and lets go.
void drag(QWidget& widget, QPointF from, QPointF to);

/// Drops a file on a window, as from a file manager.
void dropFile(QWidget& window, const QString& path);

} // namespace lambdascope::test
