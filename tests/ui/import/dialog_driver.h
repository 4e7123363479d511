#pragma once

#include "core/base/files.h"
#include "tests/support/test.h"

#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QPointer>
#include <QPushButton>
#include <QTemporaryDir>

namespace lambdascope::test {

/// Opens a dialog that deletes itself, and works its controls by their object names.
template <typename Dialog>
class DialogDriver {
public:
    template <typename... Arguments>
    explicit DialogDriver(Arguments... arguments) : dialog_(new Dialog(std::move(arguments)...)) {
        dialog_->open();
    }
    DialogDriver(const DialogDriver&) = delete;
    DialogDriver& operator=(const DialogDriver&) = delete;
    ~DialogDriver() { delete dialog_; }

    Dialog* get() const { return dialog_; }

    template <typename Widget = QWidget>
    Widget* find(const QString& name) const {
        return dialog_->template findChild<Widget*>(name);
    }

    QString text(const QString& name) const { return find<QLabel>(name)->text(); }
    bool isEnabled(const QString& name) const { return find(name)->isEnabled(); }
    void click(const QString& name) const { QTest::mouseClick(find(name), Qt::LeftButton); }

    void choose(const QString& name, const QString& item) const {
        auto* const box = find<QComboBox>(name);
        QVERIFY2(box->findText(item) >= 0, qPrintable(item));
        box->setCurrentIndex(box->findText(item));
    }

private:
    QPointer<Dialog> dialog_;
};

inline std::string writtenFile(const QTemporaryDir& folder, const char* name,
                               std::string_view bytes) {
    std::string path = folder.filePath(name).toStdString();
    writeFileAtomically(path, bytes);
    return path;
}

} // namespace lambdascope::test
