#pragma once

#include "ui/jobs/job.h"

#include <QDialog>

class QLabel;
class QListWidget;

namespace lambdascope {

/// The built-in scenes, as thumbnails with their notes.
class GalleryDialog : public QDialog {
    Q_OBJECT

public:
    GalleryDialog(const QString& currentName, QWidget* parent);

signals:
    void chosen(const QString& name);

private:
    void drawThumbnail(int index);

    QListWidget* list_;
    QLabel* notes_;
    Job thumbnails_;
};

} // namespace lambdascope
