#include "ui/export/export_dialog.h"

#include "ui/export/page_fit.h"
#include "ui/export/page_form.h"
#include "ui/export/page_preview.h"
#include "ui/export/wording_form.h"
#include "ui/widgets/parts.h"
#include "ui/widgets/prompts.h"

#include <QBoxLayout>
#include <QClipboard>
#include <QComboBox>
#include <QFormLayout>
#include <QGuiApplication>
#include <QListWidget>
#include <QProgressBar>
#include <QPushButton>
#include <QScreen>
#include <QSettings>
#include <QTabWidget>

namespace lambdascope {

void copyToClipboard(SheetRenderer& renderer, const Sheet& sheet, const Page& page,
                     std::function<void()> done) {
    const Sheet fitted = fittedSheet(sheet, {}, page);
    renderer.prepare(fitted, fittedPage(fitted, page),
                     [&renderer, pixels = page.pixels, done = std::move(done)] {
                         QGuiApplication::clipboard()->setImage(renderer.image(pixels));
                         done();
                     });
}

ExportDialog::ExportDialog(std::vector<Exportable> exportables, QWidget* parent)
    : QDialog(parent), subjects_(std::move(exportables)), preview_(new PagePreview),
      subject_(new QComboBox), plots_(new QListWidget), format_(new QComboBox),
      tabs_(new QTabWidget), page_(new PageForm), words_(new WordingForm),
      summary_(makeTextLabel({}, "muted")), misfit_(makeTextLabel({}, "warning")),
      fewer_(new QPushButton), error_(makeTextLabel({}, "error")),
      remark_(makeTextLabel({}, "warning")), progress_(new QProgressBar),
      copy_(new QPushButton(tr("&Copy"))), save_(new QPushButton(tr("&Save…"))) {
    setWindowTitle(tr("Export"));
    controls_ = makeControls();
    error_->setObjectName("exportError");
    describe(*progress_, "exportProgress", tr("Progress of the export"));
    describe(*copy_, "exportCopy", tr("Copy"),
             tr("Put the picture, or the numbers, on the clipboard"));
    describe(*save_, "exportSave", tr("Save"), tr("Choose a file and write it"));
    save_->setProperty("role", "primary");
    save_->setDefault(true);
    auto* cancel = new QPushButton(tr("Cancel"));
    describe(*cancel, "exportCancel", tr("Cancel"), tr("Stop the export, or close this dialog"));
    connect(cancel, &QPushButton::clicked, this, &ExportDialog::reject);

    auto* buttons = new QHBoxLayout;
    for (QPushButton* button : {cancel, copy_, save_}) {
        buttons->addWidget(button);
    }
    misfit_->setObjectName("exportMisfit");
    describe(*fewer_, "exportFewer", tr("Keep fewer plots"),
             tr("Untick the plots that do not fit"));
    fewer_->setAutoDefault(false);
    auto* fit = new QHBoxLayout;
    fit->addWidget(misfit_, 1);
    fit->addWidget(fewer_);
    auto* result = new QVBoxLayout;
    result->addWidget(preview_, 1);
    result->addLayout(fit);
    result->addWidget(summary_);

    auto* side = new QVBoxLayout;
    side->addWidget(controls_, 1);
    side->addWidget(error_);
    side->addWidget(remark_);
    side->addWidget(progress_);
    side->addLayout(buttons);
    auto* row = new QHBoxLayout(this);
    row->setSpacing(14);
    row->addLayout(result, 1);
    row->addLayout(side);
    resize(QSize(1120, 600).boundedTo(screen()->availableSize() * 0.95));

    setBusy(false);
    showSubject();
    connectControls();
    subject_->setFocus();
}

QWidget* ExportDialog::makeControls() {
    for (const Exportable& subject : subjects_) {
        subject_->addItem(subject.name);
    }
    subject_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    plots_->setFixedHeight(5 * fontMetrics().lineSpacing() + 8);
    plots_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    tabs_->addTab(page_, tr("Pa&ge"));
    tabs_->addTab(words_, tr("W&ords"));
    describe(*tabs_, "exportTabs", tr("The page or the words"));

    auto* controls = new QWidget;
    controls->setFixedWidth(340);
    auto* form = new QFormLayout(controls);
    form->setContentsMargins({});
    const auto add = [form](QWidget* field, const QString& objectName, QString label,
                            const QString& help) {
        form->addRow(label, field);
        describe(*field, objectName, label.remove('&'), help);
    };
    add(subject_, "exportSubject", tr("Fig&ure"), tr("A figure, an animation or a document"));
    add(plots_, "exportPlots", tr("&Plots"),
        tr("Untick the plots to leave out, or double-click one to keep it alone"));
    add(format_, "exportFormat", tr("&Format"), tr("PDF and SVG keep lines and text as vectors"));
    form->addRow(tabs_);
    return controls;
}

void ExportDialog::connectControls() {
    connect(subject_, &QComboBox::currentIndexChanged, this, &ExportDialog::showSubject);
    connect(plots_, &QListWidget::itemChanged, this, [this] {
        arePlotsChosen_ = true;
        refresh();
    });
    connect(plots_, &QListWidget::doubleClicked, this,
            [this](const QModelIndex& plot) { choosePlots({plot.row()}); });
    connect(fewer_, &QPushButton::clicked, this, [this] {
        save_->setFocus();
        choosePlots(fittingPlots_);
    });
    connect(format_, &QComboBox::currentIndexChanged, this, &ExportDialog::refresh);
    connect(page_, &PageForm::changed, this, &ExportDialog::refresh);
    connect(words_, &WordingForm::changed, this, &ExportDialog::refresh);
    connect(&firstPage_, &Job::failed, this,
            [this](const QString& message) { setTextOrHide(*error_, message); });
    connect(preview_, &PagePreview::resized, this, &ExportDialog::refresh);
    connect(copy_, &QPushButton::clicked, this, &ExportDialog::copy);
    connect(save_, &QPushButton::clicked, this, &ExportDialog::chooseFile);

    connect(&exporter_, &Exporter::progressed, this, [this](int done, int count) {
        progress_->setRange(0, count);
        progress_->setValue(done);
    });
    connect(&exporter_, &Exporter::failed, this, [this](const QString& message) {
        setBusy(false);
        setTextOrHide(*error_, message);
    });
    connect(&exporter_, &Exporter::finished, this, [this] {
        emit exported(path_);
        if (exporter_.remark().isEmpty()) {
            accept();
            return;
        }
        setBusy(false);
        setTextOrHide(*remark_, tr("Saved. ") + exporter_.remark());
    });
}

const Exportable& ExportDialog::subject() const {
    return subjects_[subject_->currentIndex()];
}

ExportFormat ExportDialog::format() const {
    return static_cast<ExportFormat>(format_->currentData().toInt());
}

ExportRequest ExportDialog::request() const {
    ExportRequest request{subject(), format(), page_->page(), {}, words_->wording()};
    for (int place = 0; arePlotsChosen_ && place < plots_->count(); ++place) {
        if (plots_->item(place)->checkState() == Qt::Checked) {
            request.plots.push_back(place);
        }
    }
    if (subject().isDocument && std::ssize(request.plots) == plots_->count()) {
        // The later pages of a document may have more plots than the first.
        request.plots.clear();
    }
    return request;
}

void ExportDialog::showSubject() {
    firstPage_.cancel();
    if (subject().isDocument && subject().sheet.columns.empty()) {
        firstPage_.start([make = subject().frame](const Progress&) { return make(0); },
                         [this](const Sheet& sheet) {
                             subjects_[subject_->currentIndex()].sheet = sheet;
                             showSubject();
                         });
    }
    plots_->clear();
    arePlotsChosen_ = false;
    for (const Plot& plot : subject().sheet.plots()) {
        auto* item = new QListWidgetItem(plot.name());
        item->setCheckState(Qt::Checked);
        plots_->addItem(item);
    }
    words_->setSubject(subject());
    offerFormats();
}

void ExportDialog::tickPlots(const std::vector<int>& places) {
    const QSignalBlocker quiet(plots_);
    for (int place = 0; place < plots_->count(); ++place) {
        const bool isKept = std::ranges::count(places, place) > 0;
        plots_->item(place)->setCheckState(isKept ? Qt::Checked : Qt::Unchecked);
    }
    plots_->viewport()->update();
}

void ExportDialog::choosePlots(const std::vector<int>& places) {
    arePlotsChosen_ = true;
    tickPlots(places);
    refresh();
}

void ExportDialog::offerFormats() {
    const QSignalBlocker quiet(format_);
    const QVariant chosen =
        format_->count() > 0 ? format_->currentData() : QSettings().value("export/format");
    const auto offer = [this](const QString& name, ExportFormat format) {
        format_->addItem(name, static_cast<int>(format));
    };
    format_->clear();
    if (subject().isDocument) {
        offer("PDF", ExportFormat::Pdf);
        offer(tr("PNG pages, numbered"), ExportFormat::PngFrames);
    } else if (subject().isAnimation()) {
        offer(tr("GIF, looping"), ExportFormat::Gif);
        offer(tr("PNG frames, numbered"), ExportFormat::PngFrames);
    } else {
        offer("PNG", ExportFormat::Png);
        offer("JPEG", ExportFormat::Jpeg);
        offer("PDF", ExportFormat::Pdf);
        offer("SVG", ExportFormat::Svg);
        offer(tr("CSV: the numbers"), ExportFormat::Csv);
    }
    if (subject().webPage) {
        offer(tr("Web page, with a live slider"), ExportFormat::Html);
    }
    format_->setCurrentIndex(std::max(0, format_->findData(chosen.toInt())));
    refresh();
}

void ExportDialog::refresh() {
    const bool isWeb = format() == ExportFormat::Html;
    const bool isPicture = format() != ExportFormat::Csv && !isWeb;
    page_->setEnabled(isPicture);
    page_->setAllowsTransparency(allowsTransparency(format()));
    copy_->setEnabled(subject().frameCount == 0 && !isWeb);

    const ExportRequest wanted = request();
    Sheet worded = subject().sheet;
    worded.wording = wanted.wording;
    if (!arePlotsChosen_ && !subject().isDocument) {
        tickPlots(isPicture ? plotsToShow(worded, wanted.page) : everyPlot(worded));
    }
    const QSizeF inches = wanted.page.inches();
    QString summary = tr("%1 × %2 inches on paper.")
                          .arg(inches.width(), 0, 'g', 3)
                          .arg(inches.height(), 0, 'g', 3);
    if (subject().frameCount > 0) {
        summary +=
            (subject().isDocument ? tr(" %1 pages.") : tr(" %1 frames.")).arg(subject().frameCount);
    }
    if (!isPicture) {
        summary = isWeb ? tr("One file that works offline, and fits itself to any screen.")
                        : tr("One row for each point of each curve.");
    }
    summary_->setText(summary);

    const Sheet sheet = wanted.dressed(subject().sheet);
    const Page fitted = fittedPage(sheet, wanted.page);
    showFit(wanted, isPicture ? fitted : wanted.page);
    previewRenderer_.prepare(sheet, fitted, [this, pixels = fitted.pixels] {
        preview_->setImage(previewRenderer_.image(preview_->pixelsFor(pixels)));
    });
}

void ExportDialog::showFit(const ExportRequest& wanted, const Page& fitted) {
    fittingPlots_.clear();
    misfit_->setVisible(fitted != wanted.page);
    if (fitted != wanted.page) {
        Sheet worded = subject().sheet;
        worded.wording = wanted.wording;
        fittingPlots_ = plotsThatFit(
            worded, wanted.plots.empty() ? everyPlot(worded) : wanted.plots, wanted.page);
        misfit_->setText(tr("The plots do not fit at %1 pt, so the smallest type will be %2 pt.")
                             .arg(wanted.page.points)
                             .arg(fitted.points, 0, 'f', 1) +
                         (fittingPlots_.empty() ? tr(" Try a larger page, or fewer words.") : ""));
    }
    fewer_->setVisible(!fittingPlots_.empty());
    fewer_->setText(fittingPlots_.size() == 1 ? tr("&Keep one plot")
                                              : tr("&Keep %1 plots").arg(fittingPlots_.size()));
}

void ExportDialog::chooseFile() {
    const QString ending = formatEnding(format());
    const QString filter = tr("%1 files (*.%2)").arg(ending.toUpper(), ending);
    askFileToSave(
        this, tr("Export"), filter, subject().fileStem + '.' + ending, [this](const QString& path) {
            const std::filesystem::path first = framePath(toPath(path), 0);
            if (std::error_code ignored;
                format() == ExportFormat::PngFrames && exists(first, ignored)) {
                askToReplace(this, tr("%1 and the frames after it").arg(fromPath(first.filename())),
                             [this, path] { save(path); });
            } else {
                save(path);
            }
        });
}

void ExportDialog::save(const QString& path) {
    QSettings().setValue("export/format", format_->currentData());
    page_->saveSettings();

    // A name typed with another still format's ending gets that format, never a mislabelled file.
    const std::optional<ExportFormat> named = formatOfFile(toPath(path));
    const bool followsName = named && named != ExportFormat::Gif && subject().frameCount == 0 &&
                             (named != ExportFormat::Html || subject().webPage);
    path_ = format() == ExportFormat::PngFrames ? fromPath(framePath(toPath(path), 0)) : path;
    setBusy(true);
    ExportRequest wanted = request();
    wanted.format = followsName ? *named : format();
    wanted.path = toPath(path);
    exporter_.start(std::move(wanted));
}

void ExportDialog::copy() {
    const Sheet sheet = request().dressed(subject().sheet);
    if (format() == ExportFormat::Csv) {
        QGuiApplication::clipboard()->setText(
            QString::fromStdString(sheetCsv(sheet)).remove(QChar::ByteOrderMark));
        summary_->setText(tr("The numbers are on the clipboard."));
        return;
    }
    copyToClipboard(clipboardRenderer_, sheet, page_->page(),
                    [this] { summary_->setText(tr("The picture is on the clipboard.")); });
}

void ExportDialog::setBusy(bool busy) {
    controls_->setEnabled(!busy);
    save_->setEnabled(!busy);
    progress_->setRange(0, 0);
    progress_->setVisible(busy);
    error_->hide();
    remark_->hide();
}

void ExportDialog::reject() {
    exporter_.cancel();
    if (progress_->isVisible()) {
        setBusy(false);
    } else {
        QDialog::reject();
    }
}

} // namespace lambdascope
