#include "tests/support/widgets.h"

#include <QAbstractButton>
#include <QFileDialog>
#include <QLineEdit>
#include <QMimeData>

namespace lambdascope::test {

void showWindow(QWidget& window, QSize size) {
    window.resize(size);
    window.show();
    window.activateWindow();
    if (!QTest::qWaitForWindowActive(&window)) {
        throw std::runtime_error("the window did not become active");
    }
}

void trigger(const QObject& parent, const QString& actionName) {
    child<QAction>(parent, actionName).trigger();
}

void answerFileDialog(const QString& path) {
    auto& dialog = openDialog<QFileDialog>();
    dialog.setOption(QFileDialog::DontConfirmOverwrite);
    child<QLineEdit>(dialog, "fileNameEdit").setText(path);
    static_cast<QDialog&>(dialog).accept();
}

QString answerMessageBox(QMessageBox::StandardButton button) {
    auto& box = openDialog<QMessageBox>();
    QString text = box.text();
    box.button(button)->click();
    return text;
}

void typeInto(QWidget& box, const QString& text) {
    box.setFocus();
    QTest::keyClick(&box, Qt::Key_A, Qt::ControlModifier);
    for (const QChar character : text) {
        QTest::sendKeyEvent(QTest::Click, &box, Qt::Key_unknown, QString(character),
                            Qt::NoModifier);
    }
}

void drag(QWidget& widget, QPointF from, QPointF to) {
    const auto send = [&widget](QEvent::Type type, QPointF at, Qt::MouseButton button,
                                Qt::MouseButtons held) {
        QMouseEvent event(type, at, widget.mapToGlobal(at), button, held, Qt::NoModifier);
        QApplication::sendEvent(&widget, &event);
        QApplication::processEvents();
    };
    constexpr int steps = 6;
    send(QEvent::MouseButtonPress, from, Qt::LeftButton, Qt::LeftButton);
    for (int step = 1; step <= steps; ++step) {
        send(QEvent::MouseMove, from + (to - from) * step / steps, Qt::NoButton, Qt::LeftButton);
    }
    send(QEvent::MouseButtonRelease, to, Qt::LeftButton, Qt::NoButton);
}

void dropFile(QWidget& window, const QString& path) {
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(path)});
    QDragEnterEvent enter({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, Qt::NoModifier);
    QApplication::sendEvent(&window, &enter);
    QDropEvent drop({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, Qt::NoModifier);
    QApplication::sendEvent(&window, &drop);
}

} // namespace lambdascope::test
