#pragma once

#include <QStringList>
#include <QWidget>

#include <filesystem>
#include <functional>

// Dialogs that return at once and call back when the user has answered.

namespace lambdascope {

std::filesystem::path toPath(const QString& path);
QString fromPath(const std::filesystem::path& path);

/// `filters` is as for QFileDialog: "Scenes (*.json);;All files (*)". The folder is remembered.
void askFileToOpen(QWidget* parent, const QString& title, const QString& filters,
                   std::function<void(const QString& path)> chosen);
void askFilesToOpen(QWidget* parent, const QString& title, const QString& filters,
                    std::function<void(const QStringList& paths)> chosen);
/// A name typed without an ending gets that of `suggestedName`.
void askFileToSave(QWidget* parent, const QString& title, const QString& filters,
                   const QString& suggestedName, std::function<void(const QString& path)> chosen);
void askFolder(QWidget* parent, const QString& title,
               std::function<void(const QString& path)> chosen);

/// Shows `detail` as plain text under a headline such as "Could not open the scene."
void showError(QWidget* parent, const QString& headline, const QString& detail);

/// Calls `replace` if the user agrees to replace `what`, such as a file's name.
void askToReplace(QWidget* parent, const QString& what, std::function<void()> replace);

/// Save, Discard or Cancel. Cancel calls neither.
void askToSave(QWidget* parent, const QString& question, std::function<void()> save,
               std::function<void()> discard);

/// Letters and digits from a title, joined by hyphens, for a suggested file name.
QString fileStem(const QString& title, const QString& fallback);

} // namespace lambdascope
