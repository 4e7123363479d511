#pragma once

#include "ui/export/exporter.h"

#include <QDialog>

class QComboBox;
class QLabel;
class QListWidget;
class QProgressBar;
class QPushButton;
class QTabWidget;

namespace lambdascope {

class PageForm;
class PagePreview;
class WordingForm;

/// Chooses a figure or some of its plots, an animation or a document, with a format, a page and
/// words; shows how it will look, and saves or copies it.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    ExportDialog(std::vector<Exportable> exportables, QWidget* parent);

    void reject() override;

signals:
    void exported(const QString& path);

private:
    QWidget* makeControls();
    void connectControls();
    void showSubject();
    void offerFormats();
    void tickPlots(const std::vector<int>& places);
    void choosePlots(const std::vector<int>& places);
    void refresh();
    /// Says so if the plots need smaller type than was asked for, and offers fewer.
    void showFit(const ExportRequest& wanted, const Page& fitted);

    const Exportable& subject() const;
    ExportFormat format() const;
    /// All but the path.
    ExportRequest request() const;

    void chooseFile();
    void save(const QString& path);
    void copy();
    void setBusy(bool busy);

    std::vector<Exportable> subjects_;
    SheetRenderer previewRenderer_;
    SheetRenderer clipboardRenderer_;
    Exporter exporter_;
    Job firstPage_;
    QString path_;
    std::vector<int> fittingPlots_;
    /// Until the user ticks or unticks a plot, the ticks follow the page.
    bool arePlotsChosen_ = false;

    PagePreview* preview_;
    QWidget* controls_ = nullptr;
    QComboBox* subject_;
    QListWidget* plots_;
    QComboBox* format_;
    QTabWidget* tabs_;
    PageForm* page_;
    WordingForm* words_;
    QLabel* summary_;
    QLabel* misfit_;
    QPushButton* fewer_;
    QLabel* error_;
    QLabel* remark_;
    QProgressBar* progress_;
    QPushButton* copy_;
    QPushButton* save_;
};

/// Puts a figure on the clipboard once it is drawn, and then calls `done`.
void copyToClipboard(SheetRenderer& renderer, const Sheet& sheet, const Page& page,
                     std::function<void()> done);

} // namespace lambdascope
