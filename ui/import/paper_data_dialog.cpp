#include "ui/import/paper_data_dialog.h"

#include "core/base/files.h"
#include "core/data/loading/paper_data.h"
#include "ui/import/download.h"
#include "ui/jobs/job.h"
#include "ui/widgets/parts.h"
#include "ui/widgets/prompts.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QProgressBar>
#include <QPushButton>
#include <QStandardPaths>

namespace lambdascope {
namespace {

std::filesystem::path cachePathOf(const PaperDataSet& set) {
    return PaperDataDialog::cacheFolder() / set.name;
}

bool isCached(const PaperDataSet& set) {
    std::error_code absent;
    return std::filesystem::is_regular_file(cachePathOf(set), absent);
}

/// Only a whole file of the right shape reaches the cache, so what is there can be trusted.
auto checkAndKeep(const PaperDataSet& set, const QByteArray& bytes) {
    return [set, bytes, path = cachePathOf(set)](const Progress& progress) {
        const std::string_view text(bytes.constData(), bytes.size());
        try {
            requireShapeOf(set, Source::viewing(std::string(set.name), text), progress);
        } catch (const InputError& error) {
            throw InputError(
                std::string("What arrived is not the paper's data, and was not kept. ") +
                error.what());
        }
        std::error_code reportedByTheWrite;
        std::filesystem::create_directories(path.parent_path(), reportedByTheWrite);
        writeFileAtomically(path, text);
        return path;
    };
}

} // namespace

PaperDataDialog::PaperDataDialog(QUrl baseUrl, QWidget* parent)
    : QDialog(parent), baseUrl_(std::move(baseUrl)), download_(new Download(this)),
      checkJob_(new Job(this)), progress_(new QProgressBar), error_(makeTextLabel({}, "error")),
      start_(new QPushButton(tr("&Download"))), stop_(new QPushButton(tr("&Stop"))) {
    setAttribute(Qt::WA_DeleteOnClose);
    setObjectName("paperDataDialog");
    setWindowTitle(tr("Get the paper's data"));
    error_->setObjectName("error");
    error_->hide();
    describe(*progress_, "progress", tr("Progress of the download"));
    describe(*start_, "download", tr("Download"), tr("Fetch the sets that are not here yet"));
    describe(*stop_, "stop", tr("Stop"), tr("Cancel the download"));
    start_->setProperty("role", "primary");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    buttons->addButton(start_, QDialogButtonBox::ActionRole);
    buttons->addButton(stop_, QDialogButtonBox::ActionRole);
    start_->setDefault(true);

    auto* layout = new QVBoxLayout(this);
    layout->setSpacing(10);
    layout->addWidget(makeHeading(tr("The three data sets of the paper")));
    layout->addWidget(makeTextLabel(tr(
        "They come from the UCI Machine Learning Repository, as prepared by Chih-Chung Chang and "
        "Chih-Jen Lin for the LIBSVM collection. Please credit both when you publish.")));
    layout->addLayout(makeSetRows());
    layout->addWidget(makeTextLabel(
        tr("From %1\nKept in %2").arg(baseUrl_.toString(), fromPath(cacheFolder())), "muted"));
    layout->addWidget(progress_);
    layout->addWidget(error_);
    layout->addStretch();
    layout->addWidget(buttons);
    resize(640, 370);

    const auto stop = [this](const QString& message) {
        download_->cancel();
        checkJob_->cancel();
        current_.reset();
        setTextOrHide(*error_, message);
        showState();
    };
    connect(start_, &QPushButton::clicked, this, &PaperDataDialog::downloadNext);
    connect(stop_, &QPushButton::clicked, this, [stop] { stop({}); });
    connect(this, &QDialog::finished, this, [stop] { stop({}); });
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(download_, &Download::failed, this, stop);
    connect(checkJob_, &Job::failed, this, stop);
    connect(download_, &Download::progressed, this, [this](double fraction) {
        progress_->setRange(0, fraction < 0 ? 0 : 100);
        progress_->setValue(static_cast<int>(100 * fraction));
    });
    connect(download_, &Download::finished, this, [this](const QByteArray& bytes) {
        checkJob_->start(checkAndKeep(paperDataSets.at(current_.value()), bytes),
                         [this](const std::filesystem::path&) { downloadNext(); });
    });
    showState();
}

QUrl PaperDataDialog::libsvmCollection() {
    return {"https://www.csie.ntu.edu.tw/~cjlin/libsvmtools/datasets/binary/"};
}

std::filesystem::path PaperDataDialog::cacheFolder() {
    return toPath(QStandardPaths::writableLocation(QStandardPaths::GenericCacheLocation)) /
           "lambdascope" / "data";
}

QLayout* PaperDataDialog::makeSetRows() {
    auto* grid = new QGridLayout;
    grid->setHorizontalSpacing(18);
    grid->setColumnStretch(2, 1);
    for (const PaperDataSet& set : paperDataSets) {
        const auto row = static_cast<int>(rows_.size());
        const QString name = QString::fromUtf8(set.name);
        rows_.push_back({makeTextLabel({}, "muted"), new QPushButton(tr("Open"))});
        const SetRow& parts = rows_.back();
        parts.state->setObjectName(name + "State");
        describe(*parts.open, name + "Open", tr("Open %1").arg(name));
        parts.open->setAutoDefault(false);
        connect(parts.open, &QPushButton::clicked, this, [this, set] {
            accept();
            emit openRequested({cachePathOf(set)});
        });
        int column = 0;
        for (QLabel* label :
             {makeHeading(name), makeTextLabel(QString("%1 × %2").arg(set.rows).arg(set.features)),
              makeTextLabel(QString::fromUtf8(set.credit)), parts.state}) {
            label->setWordWrap(false);
            grid->addWidget(label, row, column++);
        }
        grid->addWidget(parts.open, row, column);
    }
    return grid;
}

void PaperDataDialog::downloadNext() {
    setTextOrHide(*error_, {});
    const auto* const missing = std::ranges::find_if_not(paperDataSets, isCached);
    current_.reset();
    if (missing != paperDataSets.end()) {
        current_ = missing - paperDataSets.begin();
        progress_->setRange(0, 0);
        download_->start(baseUrl_.toString() + QString::fromUtf8(missing->name));
    }
    showState();
    if (!current_) {
        emit dataReady();
    }
}

void PaperDataDialog::showState() {
    for (std::size_t k = 0; k < rows_.size(); ++k) {
        const bool isHere = isCached(paperDataSets[k]);
        rows_[k].state->setText(current_ == k ? tr("Downloading…")
                                : isHere      ? tr("Ready")
                                              : tr("Not downloaded"));
        rows_[k].open->setEnabled(isHere);
    }
    progress_->setVisible(current_.has_value());
    stop_->setEnabled(current_.has_value());
    start_->setEnabled(!current_ && !std::ranges::all_of(paperDataSets, isCached));
}

} // namespace lambdascope
