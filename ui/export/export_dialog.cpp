#include "ui/export/export_dialog.h"

#include "ui/export/page_preview.h"
#include "ui/widgets/parts.h"
#include "ui/widgets/prompts.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QClipboard>
#include <QComboBox>
#include <QFormLayout>
#include <QGuiApplication>
#include <QProgressBar>
#include <QPushButton>
#include <QScreen>
#include <QSettings>
#include <QSpinBox>
#include <QStandardItemModel>

namespace lambdascope {
namespace {

struct PagePreset {
    const char* name;
    QSize pixels;
    int dotsPerInch;
};

constexpr std::array pagePresets{PagePreset{"Slide 16:9", {1920, 1080}, 200},
                                 PagePreset{"Paper column (3.5 in)", {2100, 2100}, 600},
                                 PagePreset{"Paper, full width (7 in)", {4200, 2700}, 600},
                                 PagePreset{"Web 16:9", {960, 540}, 110}};
constexpr int customPreset = pagePresets.size();

/// Each figure, followed by each of its plots alone.
std::vector<Exportable> withSinglePlots(const std::vector<Exportable>& exportables) {
    std::vector<Exportable> subjects;
    for (const Exportable& whole : exportables) {
        subjects.push_back(whole);
        const std::vector<Plot> plots = whole.sheet.plots();
        if (whole.isAnimation() || plots.size() < 2) {
            continue;
        }
        for (const Plot& plot : plots) {
            const QString name = plot.name();
            subjects.push_back({"    " + name, whole.fileStem + '-' + fileStem(name, "plot"),
                                whole.sheet.only(plot)});
            subjects.back().inputs = whole.inputs;
        }
    }
    return subjects;
}

QSpinBox* makeSpinBox(int least, int most, const QString& unit) {
    auto* box = new QSpinBox;
    box->setRange(least, most);
    box->setSuffix(' ' + unit);
    box->setKeyboardTracking(false);
    return box;
}

} // namespace

void copyToClipboard(SheetRenderer& renderer, const Sheet& sheet, const Page& page,
                     std::function<void()> done) {
    renderer.prepare(sheet, page, [&renderer, pixels = page.pixels, done = std::move(done)] {
        QGuiApplication::clipboard()->setImage(renderer.image(pixels));
        done();
    });
}

ExportDialog::ExportDialog(const std::vector<Exportable>& exportables, QWidget* parent)
    : QDialog(parent), subjects_(withSinglePlots(exportables)), preview_(new PagePreview),
      subject_(new QComboBox), format_(new QComboBox), preset_(new QComboBox),
      width_(makeSpinBox(Page::leastSide, Page::greatestSide, "px")),
      height_(makeSpinBox(Page::leastSide, Page::greatestSide, "px")),
      resolution_(makeSpinBox(36, 2400, "dpi")), background_(new QComboBox),
      title_(new QCheckBox(tr("&Title"))), caption_(new QCheckBox(tr("Ca&ption"))),
      summary_(makeTextLabel({}, "muted")), error_(makeTextLabel({}, "error")),
      progress_(new QProgressBar), copy_(new QPushButton(tr("&Copy"))),
      save_(new QPushButton(tr("&Save…"))) {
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
    auto* side = new QVBoxLayout;
    side->addWidget(controls_);
    side->addWidget(summary_);
    side->addStretch();
    side->addWidget(error_);
    side->addWidget(progress_);
    side->addLayout(buttons);
    auto* row = new QHBoxLayout(this);
    row->setSpacing(14);
    row->addWidget(preview_, 1);
    row->addLayout(side);
    resize(QSize(1120, 560).boundedTo(screen()->availableSize() * 0.95));

    const QSettings settings;
    background_->setCurrentIndex(std::clamp(settings.value("export/background").toInt(), 0, 2));
    preset_->setCurrentIndex(std::clamp(settings.value("export/preset").toInt(), 0, customPreset));
    width_->setValue(settings.value("export/width", Page().pixels.width()).toInt());
    height_->setValue(settings.value("export/height", Page().pixels.height()).toInt());
    resolution_->setValue(settings.value("export/resolution", Page().dotsPerInch).toInt());
    setBusy(false);
    offerFormats();
    connectControls();
}

QWidget* ExportDialog::makeControls() {
    for (const Exportable& subject : subjects_) {
        subject_->addItem(subject.name);
    }
    subject_->setMaxVisibleItems(24);
    subject_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    for (const PagePreset& preset : pagePresets) {
        preset_->addItem(tr(preset.name));
    }
    preset_->addItem(tr("Custom"));
    background_->addItems({tr("White"), tr("Dark"), tr("Transparent")});

    auto* controls = new QWidget;
    controls->setFixedWidth(320);
    auto* form = new QFormLayout(controls);
    form->setContentsMargins({});
    const auto add = [form](QWidget* field, const QString& objectName, QString label,
                            const QString& help) {
        form->addRow(label, field);
        describe(*field, objectName, label.remove('&'), help);
    };
    add(subject_, "exportSubject", tr("F&igure"),
        tr("A whole figure, one of its plots, or an animation"));
    add(format_, "exportFormat", tr("&Format"), tr("PDF and SVG keep lines and text as vectors"));
    add(preset_, "exportPreset", tr("Si&ze"), tr("Sets the three numbers below"));
    add(width_, "exportWidth", tr("&Width"), tr("The width in pixels"));
    add(height_, "exportHeight", tr("&Height"), tr("The height in pixels"));
    add(resolution_, "exportResolution", tr("&Resolution"),
        tr("More dots to the inch make a smaller page, and so larger type"));
    add(background_, "exportBackground", tr("&Background"),
        tr("JPEG and GIF cannot be transparent"));
    describe(*title_, "exportTitle", tr("Title"),
             tr("Untick it where the slide or the paper has its own"));
    describe(*caption_, "exportCaption", tr("Caption"), tr("The parameters that made the figure"));
    auto* words = new QHBoxLayout;
    for (QCheckBox* box : {title_, caption_}) {
        box->setChecked(true);
        connect(box, &QCheckBox::toggled, this, &ExportDialog::refresh);
        words->addWidget(box);
    }
    form->addRow(QString(), words);
    return controls;
}

void ExportDialog::connectControls() {
    connect(subject_, &QComboBox::currentIndexChanged, this, &ExportDialog::offerFormats);
    connect(format_, &QComboBox::currentIndexChanged, this, &ExportDialog::refresh);
    connect(preset_, &QComboBox::currentIndexChanged, this, &ExportDialog::applyPreset);
    connect(background_, &QComboBox::currentIndexChanged, this, &ExportDialog::refresh);
    for (QSpinBox* box : {width_, height_, resolution_}) {
        connect(box, &QSpinBox::valueChanged, this, [this] {
            preset_->setCurrentIndex(customPreset);
            refresh();
        });
    }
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
        accept();
    });
}

const Exportable& ExportDialog::subject() const {
    return subjects_[subject_->currentIndex()];
}

Exportable ExportDialog::trimmedSubject() const {
    const auto trim = [hasTitle = title_->isChecked(),
                       hasCaption = caption_->isChecked()](Sheet sheet) {
        sheet.title = hasTitle ? sheet.title : QString();
        sheet.caption = hasCaption ? sheet.caption : QString();
        return sheet;
    };
    Exportable trimmed = subject();
    trimmed.sheet = trim(trimmed.sheet);
    trimmed.frame = [trim, frame = trimmed.frame](int index) { return trim(frame(index)); };
    return trimmed;
}

ExportFormat ExportDialog::format() const {
    return static_cast<ExportFormat>(format_->currentData().toInt());
}

Page ExportDialog::page() const {
    return {{width_->value(), height_->value()},
            static_cast<double>(resolution_->value()),
            static_cast<PageBackground>(background_->currentIndex())};
}

void ExportDialog::offerFormats() {
    const QSignalBlocker quiet(format_);
    const QVariant chosen =
        format_->count() > 0 ? format_->currentData() : QSettings().value("export/format");
    const auto offer = [this](const QString& name, ExportFormat format) {
        format_->addItem(name, static_cast<int>(format));
    };
    format_->clear();
    if (subject().isAnimation()) {
        offer(tr("GIF, looping"), ExportFormat::Gif);
        offer(tr("PNG frames, numbered"), ExportFormat::PngFrames);
    } else {
        offer("PNG", ExportFormat::Png);
        offer("JPEG", ExportFormat::Jpeg);
        offer("PDF", ExportFormat::Pdf);
        offer("SVG", ExportFormat::Svg);
        offer(tr("CSV: the numbers"), ExportFormat::Csv);
    }
    format_->setCurrentIndex(std::max(0, format_->findData(chosen.toInt())));
    refresh();
}

void ExportDialog::applyPreset() {
    if (preset_->currentIndex() == customPreset) {
        return;
    }
    const PagePreset& preset = pagePresets[preset_->currentIndex()];
    for (const auto& [box, value] : {std::pair(width_, preset.pixels.width()),
                                     {height_, preset.pixels.height()},
                                     {resolution_, preset.dotsPerInch}}) {
        const QSignalBlocker quiet(box);
        box->setValue(value);
    }
    refresh();
}

void ExportDialog::refresh() {
    const bool isPicture = format() != ExportFormat::Csv;
    for (QWidget* control : std::initializer_list<QWidget*>{preset_, width_, height_, resolution_,
                                                            background_, title_, caption_}) {
        control->setEnabled(isPicture);
    }
    const int transparent = static_cast<int>(PageBackground::Transparent);
    static_cast<QStandardItemModel*>(background_->model())
        ->item(transparent)
        ->setEnabled(allowsTransparency(format()));
    if (!allowsTransparency(format()) && background_->currentIndex() == transparent) {
        background_->setCurrentIndex(static_cast<int>(PageBackground::White));
    }
    copy_->setEnabled(!subject().isAnimation());

    const QSizeF inches = page().inches();
    QString summary = tr("%1 × %2 inches on paper.")
                          .arg(inches.width(), 0, 'g', 3)
                          .arg(inches.height(), 0, 'g', 3);
    if (const double points = page().tickPoints(subject().sheet);
        points < Page::leastLegiblePoints) {
        summary += tr(" The ticks will be only %1 pt: choose one plot, or a larger page.")
                       .arg(points, 0, 'f', 1);
    }
    if (subject().isAnimation()) {
        summary = tr("%1 frames.").arg(subject().frameCount);
    }
    summary_->setText(isPicture ? summary : tr("One row for each point of each curve."));

    previewRenderer_.prepare(trimmedSubject().sheet, page(), [this] {
        preview_->setImage(previewRenderer_.image(preview_->pixelsFor(page().pixels)));
    });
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
    QSettings settings;
    settings.setValue("export/format", format_->currentData());
    settings.setValue("export/background", background_->currentIndex());
    settings.setValue("export/preset", preset_->currentIndex());
    settings.setValue("export/width", width_->value());
    settings.setValue("export/height", height_->value());
    settings.setValue("export/resolution", resolution_->value());

    // A name typed with another still format's ending gets that format, never a mislabelled file.
    const std::optional<ExportFormat> named = formatOfFile(toPath(path));
    const bool followsName = named && named != ExportFormat::Gif && !subject().isAnimation();
    path_ = format() == ExportFormat::PngFrames ? fromPath(framePath(toPath(path), 0)) : path;
    setBusy(true);
    exporter_.start({trimmedSubject(), followsName ? *named : format(), page(), toPath(path)});
}

void ExportDialog::copy() {
    if (format() == ExportFormat::Csv) {
        QGuiApplication::clipboard()->setText(
            QString::fromStdString(sheetCsv(subject().sheet)).remove(QChar::ByteOrderMark));
        summary_->setText(tr("The numbers are on the clipboard."));
        return;
    }
    copyToClipboard(clipboardRenderer_, trimmedSubject().sheet, page(),
                    [this] { summary_->setText(tr("The picture is on the clipboard.")); });
}

void ExportDialog::setBusy(bool busy) {
    controls_->setEnabled(!busy);
    save_->setEnabled(!busy);
    progress_->setRange(0, 0);
    progress_->setVisible(busy);
    error_->hide();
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
