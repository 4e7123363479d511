#pragma once

#include <QDialog>

class QLabel;
class QListWidget;

namespace lambdascope {

/// The built-in scenes, as thumbnails with their notes.
class GalleryDialog : public QDialog {
    Q_OBJECT

public:
    /// `verb` goes on the button that accepts.
    GalleryDialog(const QString& currentName, const QString& verb, QWidget* parent);

signals:
    void chosen(const QString& name);

private:
    QListWidget* list_;
    QLabel* notes_;
};

} // namespace lambdascope
