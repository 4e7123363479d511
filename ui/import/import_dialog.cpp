#include "ui/import/import_dialog.h"

#include "core/data/formats/format.h"
#include "core/data/loading/good_start.h"
#include "core/text/words.h"
#include "ui/import/import_form.h"
#include "ui/import/preview_table.h"
#include "ui/jobs/job.h"
#include "ui/widgets/parts.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QProgressBar>
#include <QPushButton>

namespace lambdascope {
namespace {

QString summaryOf(const LoadedData& data, Index nonzeros) {
    const RowMatrix& features = data.dataset->features;
    const ImportReport& report = data.report;
    const auto text = QString::fromStdString;
    QString summary =
        ImportDialog::tr("%1 × %2, %3")
            .arg(text(counted(features.rows(), "row")), text(counted(features.cols(), "feature")),
                 text(counted(nonzeros, "nonzero")));
    if (report.loss->hasClasses()) {
        summary += ImportDialog::tr("\nPositive: %1 of %2.   Negative: %3 of %4.")
                       .arg(text(counted(report.positives, "row")),
                            text(listInQuotes(report.positiveClasses)),
                            text(counted(report.negatives, "row")),
                            text(listInQuotes(report.negativeClasses())));
    } else {
        const Vector& labels = data.dataset->labels;
        summary += ImportDialog::tr("\n%1 regression of a label from %2 to %3.")
                       .arg(QString::fromUtf8(report.loss->title))
                       .arg(labels.minCoeff())
                       .arg(labels.maxCoeff());
    }
    if (data.heldOut) {
        summary += ImportDialog::tr("\nHeld out: %1 more.")
                       .arg(text(counted(data.heldOut->features.rows(), "row")));
    }
    if (const auto ignored = report.columnsInRole(ColumnRole::Ignored); !ignored.empty()) {
        summary += ImportDialog::tr("\nLeft out: %1.").arg(text(listInQuotes(ignored)));
    }
    return summary;
}

} // namespace

/// One reading of the file. Even a failed one has rows and columns to show.
struct ImportDialog::Attempt {
    ImportReport report;
    std::optional<LoadedData> data;
    QString summary;
    QString error;
    std::optional<AmbiguousImport::Question> question;
};

ImportDialog::ImportDialog(DataSpec spec, QWidget* parent, Purpose purpose,
                           std::optional<LoadedData> earlier)
    : QDialog(parent), source_(spec.source),
      awaitsGoodStart_(purpose == Purpose::Open && spec.options == ImportOptions()),
      earlier_(std::move(earlier)), job_(new Job(this)),
      form_(new ImportForm(std::move(spec.options))), preview_(new PreviewTable),
      summary_(makeTextLabel()), error_(makeTextLabel({}, "error")),
      questionText_(makeTextLabel({}, "warning")), answer_(new QComboBox),
      notices_(new QScrollArea), progress_(new QProgressBar) {
    setAttribute(Qt::WA_DeleteOnClose);
    setObjectName("importDialog");
    setWindowTitle(tr("Import data"));
    summary_->setObjectName("summary");
    error_->setObjectName("error");
    error_->hide();
    notices_->setObjectName("notices");
    notices_->setAccessibleName(tr("Assumptions and warnings"));
    notices_->setWidgetResizable(true);
    notices_->setFrameShape(QFrame::NoFrame);

    auto* content = new QVBoxLayout;
    content->addWidget(makeHeading(QString::fromStdString(printable(spec.title(), 100))));
    content->addWidget(summary_);
    content->addWidget(error_);
    content->addWidget(makeQuestionRow());
    content->addWidget(preview_, 1);
    content->addWidget(notices_);
    QScrollArea* const panel = makeSidePanel(form_);
    panel->setFixedWidth(std::max(320, form_->minimumSizeHint().width() + 24));
    auto* columns = new QHBoxLayout;
    columns->addLayout(content, 1);
    columns->addWidget(panel);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(columns, 1);
    layout->addLayout(makeButtonRow());
    resize(1000, 630);

    connect(form_, &ImportForm::changed, this, [this] {
        const ImportOptions& options = form_->options();
        if (!options.intercept || options.scaling == Scaling::None) {
            goodStart_.reset();
        }
        read();
    });
    connect(preview_, &QTableWidget::currentCellChanged, form_,
            [this](int /*row*/, int column) { form_->selectColumn(column); });
    connect(job_, &Job::progressed, this, &ImportDialog::showProgress);
    connect(job_, &Job::busyChanged, progress_, &QWidget::setVisible);
    connect(job_, &Job::failed, this, [this](const QString& message) {
        Attempt failure;
        failure.error = message;
        showAttempt(std::move(failure));
    });
    connect(this, &QDialog::finished, job_, &Job::cancel);
    connect(this, &QDialog::accepted, this, [this] {
        if (loaded_) {
            emit imported(*loaded_);
        }
    });
    read();
}

QString ImportDialog::fileFilters() {
    // LIBSVM files seldom have an ending, so the first filter lets everything through.
    return tr("All files (*);;Tables (*.csv *.tsv *.txt *.data *.arff *.xlsx);;Archives (*.gz "
              "*.bz2 *.xz *.zip)");
}

QWidget* ImportDialog::makeQuestionRow() {
    questionText_->setObjectName("question");
    describe(*answer_, "answer", tr("Your answer"));
    answer_->setPlaceholderText(tr("Choose…"));
    answer_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    answer_->setMinimumContentsLength(20);
    connect(answer_, &QComboBox::currentIndexChanged, this, [this](int index) {
        if (question_ && index >= 0) {
            form_->answer(question_->topic, question_->candidates[index]);
        }
    });
    questionRow_ = new QWidget;
    auto* row = new QHBoxLayout(questionRow_);
    row->setContentsMargins({});
    row->addWidget(questionText_, 1);
    row->addWidget(answer_);
    questionRow_->hide();
    return questionRow_;
}

QLayout* ImportDialog::makeButtonRow() {
    describe(*progress_, "progress", tr("Progress of reading"));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    import_ = buttons->addButton(tr("&Import"), QDialogButtonBox::AcceptRole);
    describe(*import_, "import", tr("Import"), tr("Use this data in place of what is loaded"));
    import_->setProperty("role", "primary");
    import_->setDefault(true);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* row = new QHBoxLayout;
    row->addWidget(progress_, 1);
    row->addWidget(buttons, 1);
    return row;
}

void ImportDialog::read() {
    loaded_.reset();
    import_->setEnabled(false);
    showProgress(tr("Reading"), -1);
    const auto work = [spec = DataSpec{source_, form_->options()}](const Progress& progress) {
        Attempt attempt;
        try {
            attempt.data = loadData(spec, attempt.report, progress);

            attempt.summary =
                summaryOf(*attempt.data, attempt.data->dataset->features.countNonzeros());
        } catch (const AmbiguousImport& ambiguity) {
            attempt.question = ambiguity.question();
        } catch (const AvoidableImportError& error) {
            attempt.error = QString::fromStdString(error.withoutFlags());
        } catch (const InputError& error) {
            attempt.error = QString::fromUtf8(error.what());
        }
        return attempt;
    };
    job_->start(work, [this](Attempt attempt) { showAttempt(std::move(attempt)); });
}

void ImportDialog::showProgress(const QString& stage, double fraction) {
    progress_->setRange(0, fraction < 0 ? 0 : 100);
    progress_->setValue(static_cast<int>(100 * fraction));
    progress_->setFormat(stage + ": %p%");
}

void ImportDialog::showAttempt(Attempt attempt) {
    const ImportReport& report = attempt.report;
    if (!report.columns.empty() && std::exchange(awaitsGoodStart_, false) &&
        report.format->isTable()) {
        unstarted_ = form_->options();
        const bool refits = earlier_ && haveSameColumns(earlier_->report, report);
        form_->setOptions(refits ? optionsToRefit(*earlier_, unstarted_) : goodStart(unstarted_));
        const QString text =
            refits ? tr("The columns are those of %1, so the same model is fitted")
                         .arg(QString::fromStdString(printable(earlier_->spec.title())))
                   : tr("Numbers are standardised, and a free intercept is added. Weights and "
                        "constraints stay in the file's units");
        goodStart_ = Notice{ImportTopic::Scaling, text.toStdString()};
        if (refits) {
            unstarted_ = goodStart(unstarted_);
        }
        return;
    }
    loaded_ = std::move(attempt.data);
    question_ = std::move(attempt.question);
    import_->setEnabled(loaded_.has_value());
    setTextOrHide(*summary_, attempt.summary);
    setTextOrHide(*error_, attempt.error);
    form_->showReport(attempt.report);
    preview_->showReport(attempt.report);
    showNotices(attempt.report);

    questionRow_->setVisible(question_.has_value());
    if (question_) {
        const QString text = QString::fromStdString(question_->text);
        questionText_->setText(text.left(1).toUpper() + text.mid(1) + tr(". Which is meant?"));
        const QSignalBlocker blocker(answer_);
        answer_->clear();
        for (const std::string& candidate :
             std::span(question_->candidates)
                 .first(std::min<std::size_t>(question_->candidates.size(), 1000))) {
            answer_->addItem(QString::fromStdString(printable(candidate)));
        }
        answer_->setCurrentIndex(-1);
        answer_->setFocus();
    }
}

/// A button that does what the notice suggests, undoes it, or leads to its control. Or null.
QWidget* ImportDialog::makeRemedy(const Notice& notice, const ImportReport& report) {
    const auto setting = [this](const char* objectName, const QString& text, const QString& help,
                                const ImportOptions& options) {
        auto* button = new QPushButton(text);
        describe(*button, objectName, text, help);
        button->setAutoDefault(false);
        connect(button, &QPushButton::clicked, form_,
                [this, options] { form_->setOptions(options); });
        return button;
    };
    ImportOptions options = form_->options();
    if (goodStart_ && notice.text == goodStart_->text) {
        options.scaling = Scaling::None;
        options.intercept = false;
        const bool refits = unstarted_.intercept;
        QPushButton* const undo =
            setting("undoStart", tr("Undo"),
                    refits ? tr("Start as with any new table")
                           : tr("Use the columns as they are, with no intercept"),
                    refits ? unstarted_ : options);
        connect(undo, &QPushButton::clicked, this, [this] { goodStart_.reset(); });
        return undo;
    }
    options.intercept = true;
    if (notice.topic == ImportTopic::Scaling && report.badlyScaled) {
        options.scaling = Scaling::Numbers;
        return setting("standardise", tr("Standardise"),
                       tr("Give the features one size, and add an intercept"), options);
    }
    if (notice.topic == ImportTopic::Intercept) {
        return setting("addIntercept", tr("Add one"), tr("Add an intercept"), options);
    }
    QWidget* const control = form_->controlFor(notice.topic);
    if (control == nullptr) {
        return nullptr;
    }
    auto* button = new QToolButton;
    button->setText(tr("Change…"));
    describe(*button, "overrule", tr("Change this assumption"),
             QString::fromStdString(notice.text));
    connect(button, &QToolButton::clicked, control, [control] {
        control->setFocus();
        if (auto* choice = qobject_cast<QComboBox*>(control)) {
            choice->showPopup();
        }
    });
    return button;
}

void ImportDialog::showNotices(const ImportReport& report) {
    std::vector<Notice> notices = report.notices;
    std::stable_partition(notices.begin(), notices.end(), std::mem_fn(&Notice::isWarning));
    if (goodStart_) {
        notices.insert(notices.begin(), *goodStart_);
    }
    auto* list = new QWidget;
    auto* grid = new QGridLayout(list);
    grid->setContentsMargins(0, 0, 6, 0);
    grid->setVerticalSpacing(2);
    grid->setColumnStretch(0, 1);
    int row = 0;
    for (const Notice& notice : notices) {
        const QString text = QString::fromStdString(notice.text) + '.';
        QLabel* const label = makeTextLabel(text, notice.isWarning ? "warning" : nullptr);
        label->setObjectName("notice");
        grid->addWidget(label, row, 0);
        if (QWidget* const remedy = makeRemedy(notice, report)) {
            grid->addWidget(remedy, row, 1, Qt::AlignRight);
        }
        ++row;
    }
    grid->setRowStretch(row, 1);
    notices_->setWidget(list);
    notices_->setFixedHeight(
        std::min(2 * height() / 5, list->heightForWidth(preview_->width() - 20) + 4));
    notices_->setVisible(row > 0);
}

} // namespace lambdascope
