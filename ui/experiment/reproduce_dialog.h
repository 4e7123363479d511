#pragma once

#include "core/data/experiment/paper_grid.h"
#include "ui/export/exporter.h"

#include <QDialog>

class QFormLayout;
class QLabel;
class QLineEdit;
class QListWidget;
class QProgressBar;

namespace lambdascope {

class NumberEdit;

/// Runs the paper's grid into a folder of figures and result files. Show it with open(); it deletes
/// itself when it closes.
class ReproduceDialog : public QDialog {
    Q_OBJECT

public:
    explicit ReproduceDialog(const QString& dataFolder, QWidget* parent = nullptr);

signals:
    /// The user chose one of the finished results. The dialog then closes.
    void openRequested(const QString& path);

private:
    QWidget* makeForm();
    QLayout* makeFolderRow(QLineEdit* box, const QString& question);
    GridRequest request() const;
    void showWhatIsFound();

    void start();
    void drawFigures(const GridOutcome& outcome);
    void drawNextFigure();
    void showProgress(const QString& stage, double fraction);
    void finish(const QString& message);

    QLineEdit* dataFolder_;
    QLineEdit* outFolder_;
    NumberEdit* seconds_;
    QLabel* found_;
    QWidget* form_;
    QLabel* status_;
    QProgressBar* bar_;
    QListWidget* results_;
    QPushButton* start_;
    QPushButton* stop_;

    Job races_;
    Exporter exporter_;
    std::vector<ExportRequest> figures_;
    std::size_t figuresStarted_ = 0;
};

} // namespace lambdascope
