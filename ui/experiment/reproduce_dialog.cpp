#include "ui/experiment/reproduce_dialog.h"

#include "ui/experiment/panels/form_parts.h"
#include "ui/experiment/sheets/cost_sheet.h"
#include "ui/experiment/sheets/grid_figures.h"
#include "ui/import/paper_data_dialog.h"
#include "ui/widgets/parts.h"
#include "ui/widgets/prompts.h"

#include <QDialogButtonBox>
#include <QDir>
#include <QListWidget>
#include <QProgressBar>
#include <QPushButton>

namespace lambdascope {

ReproduceDialog::ReproduceDialog(const QString& dataFolder, QWidget* parent)
    : QDialog(parent), dataFolder_(new QLineEdit(dataFolder)),
      outFolder_(new QLineEdit(QDir::home().filePath("lambdascope-grid"))),
      seconds_(makeNumberBox({"gridSeconds", tr("Seconds for each method"),
                              tr("The budget of each method on each problem"), 1e-3, 1e6})),
      found_(makeTextLabel()), form_(makeForm()), status_(makeTextLabel()), bar_(new QProgressBar),
      results_(new QListWidget), start_(new QPushButton(tr("&Start"))),
      stop_(new QPushButton(tr("S&top"))) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Reproduce the paper"));
    status_->setObjectName("gridStatus");
    describe(*bar_, "gridProgress", tr("Progress"));
    describe(*results_, "gridResults", tr("Results"), tr("Double-click a result to open it"));
    describe(*start_, "startGrid", tr("Start"), tr("Start, or go on from where it was stopped"));
    describe(*stop_, "stopGrid", tr("Stop"), tr("Stop, and keep the finished results"));
    start_->setProperty("role", "primary");
    results_->hide();

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    buttons->addButton(start_, QDialogButtonBox::ActionRole);
    buttons->addButton(stop_, QDialogButtonBox::ActionRole);
    start_->setDefault(true);
    auto* layout = new QVBoxLayout(this);
    layout->setSpacing(10);
    layout->setSizeConstraint(QLayout::SetFixedSize);
    layout->addWidget(makeTextLabel(
        tr("Tunes and races the paper's six methods on a1a and mushrooms with m = 40, 60 and 100, "
           "and on "
           "standardised madelon with m = 100, 200 and 400. Each race is saved as it finishes, so "
           "a run that was stopped goes on from there.")));
    for (QWidget* part : std::initializer_list<QWidget*>{form_, bar_, status_, results_, buttons}) {
        layout->addWidget(part);
    }

    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(start_, &QPushButton::clicked, this, &ReproduceDialog::start);
    connect(stop_, &QPushButton::clicked, this,
            [this] { finish(tr("Stopped. Start goes on from the last finished race.")); });
    connect(&races_, &Job::progressed, this, &ReproduceDialog::showProgress);
    connect(&races_, &Job::failed, this, &ReproduceDialog::finish);
    connect(&exporter_, &Exporter::failed, this, &ReproduceDialog::finish);
    connect(&exporter_, &Exporter::finished, this, &ReproduceDialog::drawNextFigure);
    connect(results_, &QListWidget::itemActivated, this, [this](const QListWidgetItem* item) {
        emit openRequested(item->data(Qt::UserRole).toString());
        accept();
    });
    finish({});
}

QWidget* ReproduceDialog::makeForm() {
    describe(*dataFolder_, "gridData", tr("Data folder"),
             tr("Where a1a, mushrooms and madelon are, plain or compressed. Downloaded sets are "
                "found without it."));
    describe(*outFolder_, "gridOut", tr("Output folder"), tr("For the figures and result files"));
    dataFolder_->setPlaceholderText(tr("only the downloaded sets"));
    dataFolder_->setMinimumWidth(340);
    seconds_->setValue(GridRequest().seconds);
    found_->setObjectName("gridFound");
    auto* download = new QPushButton(tr("&Get the paper's data…"));
    download->setAutoDefault(false);
    describe(*download, "gridDownload", tr("Get the paper's data"));

    auto* page = new QWidget;
    auto* form = new QFormLayout(page);
    form->setContentsMargins({});
    form->addRow(tr("Data folder"), makeFolderRow(dataFolder_, tr("Choose the data folder")));
    form->addRow(tr("Output folder"), makeFolderRow(outFolder_, tr("Choose the output folder")));
    form->addRow(tr("Seconds a method"), seconds_);
    auto* row = new QHBoxLayout;
    row->addWidget(found_, 1);
    row->addWidget(download);
    form->addRow(row);

    connect(dataFolder_, &QLineEdit::textChanged, this, &ReproduceDialog::showWhatIsFound);
    connect(outFolder_, &QLineEdit::textChanged, this, &ReproduceDialog::showWhatIsFound);
    connect(seconds_, &NumberEdit::valueEntered, this, &ReproduceDialog::showWhatIsFound);
    connect(download, &QPushButton::clicked, this, [this] {
        auto* dialog = new PaperDataDialog(PaperDataDialog::libsvmCollection(), this);
        connect(dialog, &QDialog::finished, this, &ReproduceDialog::showWhatIsFound);
        dialog->open();
    });
    return page;
}

QLayout* ReproduceDialog::makeFolderRow(QLineEdit* box, const QString& question) {
    auto* choose = new QPushButton(tr("Choose…"));
    choose->setAutoDefault(false);
    describe(*choose, box->objectName() + "Button", question);
    connect(choose, &QPushButton::clicked, this, [this, box, question] {
        askFolder(this, question, [box](const QString& folder) { box->setText(folder); });
    });
    auto* row = new QHBoxLayout;
    row->addWidget(box, 1);
    row->addWidget(choose);
    return row;
}

GridRequest ReproduceDialog::request() const {
    GridRequest request{{}, toPath(outFolder_->text()), seconds_->value()};
    if (!dataFolder_->text().isEmpty()) {
        request.dataFolders.push_back(toPath(dataFolder_->text()));
    }
    request.dataFolders.push_back(PaperDataDialog::cacheFolder());
    return request;
}

void ReproduceDialog::showWhatIsFound() {
    QStringList missing;
    for (const std::string& name : missingGridData(request().dataFolders)) {
        missing.append(QString::fromStdString(name));
    }
    const auto races =
        (std::ssize(paperGrid) - missing.size()) * std::ssize(paperGrid.front().constraintCounts);
    const double seconds = static_cast<double>(races * std::ssize(papersSix())) * seconds_->value();
    found_->setText((missing.isEmpty() ? tr("All three data sets are found.")
                                       : tr("Missing: %1.").arg(missing.join(", "))) +
                    (races > 0 ? tr(" %1 races take about %2, and tuning them about twice as long.")
                                     .arg(races)
                                     .arg(durationText(seconds))
                               : ""));
    start_->setEnabled(races > 0 && !outFolder_->text().isEmpty());
}

void ReproduceDialog::start() {
    form_->setEnabled(false);
    start_->setEnabled(false);
    stop_->setEnabled(true);
    stop_->setFocus();
    bar_->show();
    showProgress(tr("Reading the data"), 0);
    races_.start([grid = request()](const Progress& progress) { return raceGrid(grid, progress); },
                 [this](const GridOutcome& outcome) { drawFigures(outcome); });
}

void ReproduceDialog::drawFigures(const GridOutcome& outcome) {
    results_->clear();
    for (const GridCell& cell : outcome.cells) {
        auto* item = new QListWidgetItem(fromPath(cell.file.filename()), results_);
        item->setData(Qt::UserRole, fromPath(cell.file));
    }
    results_->show();
    figures_ = gridFigures(outcome.cells);
    figuresStarted_ = 0;
    drawNextFigure();
}

void ReproduceDialog::drawNextFigure() {
    if (figuresStarted_ == figures_.size()) {
        finish(tr("Done. The figures and results are in %1.").arg(outFolder_->text()));
        return;
    }
    showProgress(tr("Drawing the figures"),
                 static_cast<double>(figuresStarted_) / static_cast<double>(figures_.size()));
    exporter_.start(figures_[figuresStarted_++]);
}

void ReproduceDialog::showProgress(const QString& stage, double fraction) {
    setTextOrHide(*status_, stage + "…");
    bar_->setValue(qRound(bar_->maximum() * fraction));
}

void ReproduceDialog::finish(const QString& message) {
    races_.cancel();
    exporter_.cancel();
    form_->setEnabled(true);
    stop_->setEnabled(false);
    bar_->hide();
    setTextOrHide(*status_, message);
    showWhatIsFound();
}

} // namespace lambdascope
