#include "ui/widgets/prompts.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QRegularExpression>
#include <QSettings>

namespace lambdascope {
namespace {

constexpr const char* lastFolderKey = "files/lastFolder";

QFileDialog* makeFileDialog(QWidget* parent, const QString& title, const QString& filters,
                            std::function<void(const QStringList&)> chosen) {
    auto* dialog =
        new QFileDialog(parent, title, QSettings().value(lastFolderKey).toString(), filters);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    QObject::connect(dialog, &QDialog::accepted, parent, [dialog, chosen = std::move(chosen)] {
        if (const QStringList paths = dialog->selectedFiles(); !paths.isEmpty()) {
            QSettings().setValue(lastFolderKey, QFileInfo(paths.first()).absolutePath());
            chosen(paths);
        }
    });
    return dialog;
}

std::function<void(const QStringList&)> withFirst(std::function<void(const QString&)> chosen) {
    return [chosen = std::move(chosen)](const QStringList& paths) { chosen(paths.first()); };
}

QMessageBox* makeMessageBox(QWidget* parent, const QString& text,
                            QMessageBox::StandardButtons buttons) {
    auto* box = new QMessageBox(QMessageBox::Warning, "Lambdascope", {}, buttons, parent);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::PlainText);
    box->setText(text);
    return box;
}

} // namespace

std::filesystem::path toPath(const QString& path) {
    return QFile::encodeName(path).toStdString();
}

QString fromPath(const std::filesystem::path& path) {
    return QFile::decodeName(path.c_str());
}

void askFileToOpen(QWidget* parent, const QString& title, const QString& filters,
                   std::function<void(const QString&)> chosen) {
    QFileDialog* const dialog =
        makeFileDialog(parent, title, filters, withFirst(std::move(chosen)));
    dialog->setFileMode(QFileDialog::ExistingFile);
    dialog->open();
}

void askFilesToOpen(QWidget* parent, const QString& title, const QString& filters,
                    std::function<void(const QStringList&)> chosen) {
    QFileDialog* const dialog = makeFileDialog(parent, title, filters, std::move(chosen));
    dialog->setFileMode(QFileDialog::ExistingFiles);
    dialog->open();
}

void askFileToSave(QWidget* parent, const QString& title, const QString& filters,
                   const QString& suggestedName, std::function<void(const QString&)> chosen) {
    // A desktop's own dialog asks about the name as typed, so the ending is added, and the name
    // checked again, here. What follows the point in "lambda0.5" is no ending.
    const auto complete = [parent, ending = QFileInfo(suggestedName).suffix(),
                           chosen = std::move(chosen)](const QString& typed) {
        const QString own = QFileInfo(typed).suffix();
        const QString path = typed + '.' + ending;
        if (ending.isEmpty() || (!own.isEmpty() && own.front().isLetter())) {
            chosen(typed);
        } else if (QFileInfo::exists(path)) {
            askToReplace(parent, QFileInfo(path).fileName(), [chosen, path] { chosen(path); });
        } else {
            chosen(path);
        }
    };
    QFileDialog* const dialog = makeFileDialog(parent, title, filters, withFirst(complete));
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->selectFile(suggestedName);
    dialog->open();
}

void askToReplace(QWidget* parent, const QString& what, std::function<void()> replace) {
    QMessageBox* const box = makeMessageBox(parent, QObject::tr("Replace %1?").arg(what),
                                            QMessageBox::Yes | QMessageBox::No);
    box->setDefaultButton(QMessageBox::No);
    QObject::connect(box, &QDialog::finished, parent, [replace = std::move(replace)](int button) {
        if (button == QMessageBox::Yes) {
            replace();
        }
    });
    box->open();
}

void askFolder(QWidget* parent, const QString& title, std::function<void(const QString&)> chosen) {
    QFileDialog* const dialog = makeFileDialog(parent, title, {}, withFirst(std::move(chosen)));
    dialog->setFileMode(QFileDialog::Directory);
    dialog->setOption(QFileDialog::ShowDirsOnly);
    dialog->open();
}

void showError(QWidget* parent, const QString& headline, const QString& detail) {
    makeMessageBox(parent, headline + "\n\n" + detail, QMessageBox::Ok)->open();
}

void askToSave(QWidget* parent, const QString& question, std::function<void()> save,
               std::function<void()> discard) {
    QMessageBox* const box = makeMessageBox(
        parent, question, QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
    box->setDefaultButton(QMessageBox::Save);
    const auto answer = [save = std::move(save), discard = std::move(discard)](int button) {
        if (button == QMessageBox::Save) {
            save();
        } else if (button == QMessageBox::Discard) {
            discard();
        }
    };
    QObject::connect(box, &QDialog::finished, parent, answer);
    box->open();
}

QString fileStem(const QString& title, const QString& fallback) {
    static const QRegularExpression separators("[^\\p{L}\\p{N}]+");
    const QString folded = title.normalized(QString::NormalizationForm_KC).toLower();
    const QString stem = folded.split(separators, Qt::SkipEmptyParts).mid(0, 6).join('-').left(60);
    return stem.isEmpty() ? fallback : stem;
}

} // namespace lambdascope
