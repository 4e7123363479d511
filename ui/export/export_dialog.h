#pragma once

#include "ui/export/exporter.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QLabel;
class QProgressBar;
class QPushButton;
class QSpinBox;

namespace lambdascope {

class PagePreview;

/// Chooses a figure, one of its plots or an animation, with a format, a size and a background,
/// shows how it will look, and saves or copies it.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    ExportDialog(const std::vector<Exportable>& exportables, QWidget* parent);

    void reject() override;

signals:
    void exported(const QString& path);

private:
    QWidget* makeControls();
    void connectControls();
    void offerFormats();
    void applyPreset();
    void refresh();

    const Exportable& subject() const;
    /// The subject less the words that are unticked.
    Exportable trimmedSubject() const;
    ExportFormat format() const;
    Page page() const;

    void chooseFile();
    void save(const QString& path);
    void copy();
    void setBusy(bool busy);

    std::vector<Exportable> subjects_;
    SheetRenderer previewRenderer_;
    SheetRenderer clipboardRenderer_;
    Exporter exporter_;
    QString path_;

    PagePreview* preview_;
    QWidget* controls_ = nullptr;
    QComboBox* subject_;
    QComboBox* format_;
    QComboBox* preset_;
    QSpinBox* width_;
    QSpinBox* height_;
    QSpinBox* resolution_;
    QComboBox* background_;
    QCheckBox* title_;
    QCheckBox* caption_;
    QLabel* summary_;
    QLabel* error_;
    QProgressBar* progress_;
    QPushButton* copy_;
    QPushButton* save_;
};

/// Puts a figure on the clipboard once it is drawn, and then calls `done`.
void copyToClipboard(SheetRenderer& renderer, const Sheet& sheet, const Page& page,
                     std::function<void()> done);

} // namespace lambdascope
