#include "ui/import/constraints_dialog.h"

#include "core/base/files.h"
#include "core/text/words.h"
#include "ui/import/completing_editor.h"
#include "ui/jobs/job.h"
#include "ui/widgets/appearance.h"
#include "ui/widgets/parts.h"
#include "ui/widgets/prompts.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFontDatabase>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QShortcut>
#include <QTextBlock>

namespace lambdascope {
namespace {

/// A longer text would stall the editor, so only its start is shown, and it cannot be edited.
constexpr std::size_t maxEditableBytes = 300'000;
constexpr qsizetype maxFeaturesListed = 1000;

QString exampleConstraints(const Dataset& data) {
    const auto name = [&data](Index column) {
        return QString::fromStdString(
            constraintName(data.featureName(column % data.features.cols())));
    };
    return QString("%1 >= 0\n%1 <= %2 <= %3\n-inf <= 2*%2 - %3 <= 1.5\nx >= 0\nsum(x) = 1\n"
                   "norm(%1, %2) <= 2\ninteger(%3)\nnonzeros(%1, %2, %3) <= 2")
        .arg(name(0), name(1), name(2));
}

QString constraintFilters() {
    return ConstraintsDialog::tr("Constraints (*.txt *.csv *.tsv);;All files (*)");
}

QTextCursor cursorAtLine(const QPlainTextEdit& editor, int line) {
    return QTextCursor(editor.document()->findBlockByNumber(line - 1));
}

} // namespace

ConstraintsDialog::ConstraintsDialog(ConstraintText constraints,
                                     std::shared_ptr<const Dataset> dataset, QWidget* parent)
    : QDialog(parent), data_(std::move(dataset)), checkJob_(new Job(this)),
      featureJob_(new Job(this)), wordJob_(new Job(this)), openJob_(new Job(this)),
      saveJob_(new Job(this)), editor_(new CompletingEditor), units_(new QComboBox),
      features_(new QListWidget), faults_(new QListWidget), status_(makeTextLabel({}, "muted")),
      fileError_(makeTextLabel({}, "error")) {
    setAttribute(Qt::WA_DeleteOnClose);
    setObjectName("constraintsDialog");
    setWindowTitle(tr("Constraints"));
    describe(*editor_, "editor", tr("Constraints, one a line"));
    QFont fixed = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    fixed.setPixelSize(fontInfo().pixelSize() + 1);
    editor_->setFont(fixed);
    editor_->setLineWrapMode(QPlainTextEdit::NoWrap);
    editor_->setTabChangesFocus(true);
    editor_->setPlaceholderText(exampleConstraints(*data_));
    describe(*faults_, "faults", tr("Faults"), tr("Choose one to go to its line"));
    faults_->setWordWrap(true);
    faults_->setMaximumHeight(6 * fontMetrics().height());
    faults_->hide();
    status_->setObjectName("status");
    fileError_->setObjectName("error");
    fileError_->hide();

    auto* writing = new QVBoxLayout;
    writing->addWidget(makeHeading(tr("Constraints on the weights")));
    writing->addWidget(makeTextLabel(
        tr("One a line: linear with <=, >= or =, in chains of any length; or increasing(…), "
           "decreasing(…), convex(…), concave(…), fair(…) <= gap, norm(…) <= r, integer(…) or "
           "nonzeros(…) <= k. "
           "x is every weight, and # starts a comment."),
        "muted"));
    writing->addWidget(editor_, 1);
    writing->addWidget(faults_);
    writing->addWidget(makeUnitsRow());
    writing->addWidget(status_);
    writing->addWidget(fileError_);
    auto* columns = new QHBoxLayout;
    columns->addLayout(writing, 3);
    columns->addLayout(makeFeatureColumn(), 1);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(columns, 1);
    layout->addLayout(makeButtonRow());
    resize(860, 540);

    connect(editor_, &QPlainTextEdit::textChanged, this, [this] {
        constraints_ = std::make_shared<const ConstraintText>(
            ConstraintText{editor_->toPlainText().toStdString(), {}, constraints_->units});
        emit edited(*constraints_);
        check();
    });
    connect(faults_, &QListWidget::currentItemChanged, this, [this](const QListWidgetItem* item) {
        if (item != nullptr && !editor_->isReadOnly()) {
            editor_->setTextCursor(cursorAtLine(*editor_, item->data(Qt::UserRole).toInt()));
        }
    });
    for (const Job* job : {checkJob_, openJob_, saveJob_}) {
        connect(job, &Job::failed, this,
                [this](const QString& message) { setTextOrHide(*fileError_, message); });
    }
    connect(this, &QDialog::accepted, this, [this] {
        if (use_->isEnabled()) {
            emit constraintsChosen(*constraints_);
        }
    });
    // New constraints mean the file's units. Older ones keep those that they were written in.
    const bool isScaled =
        !constraints.text.empty() && constraints.units == Units::Scaled && data_->isScaled();
    const QSignalBlocker blocker(units_);
    units_->setCurrentIndex(isScaled ? 1 : 0);
    setConstraints(std::move(constraints));
    editor_->document()->clearUndoRedoStacks();
    editor_->setFocus();
    listFeatures({});
    listWords();
}

void ConstraintsDialog::reject() {
    if (!editor_->document()->isUndoAvailable() || constraints_->text.empty()) {
        QDialog::reject();
        return;
    }
    askToSave(
        this, tr("Keep what you have typed?"),
        [this] { use_->isEnabled() ? accept() : askWhereToSave(); }, [this] { done(Rejected); });
}

QWidget* ConstraintsDialog::makeUnitsRow() {
    describe(*units_, "units", tr("The units of the weights"));
    units_->addItem(tr("the columns as the file has them"), static_cast<int>(Units::Original));
    units_->addItem(tr("the scaled features"), static_cast<int>(Units::Scaled));
    connect(units_, &QComboBox::currentIndexChanged, this,
            [this] { setConstraints(*constraints_); });
    auto* row = new QWidget(this);
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins({});
    layout->addWidget(new QLabel(tr("The weights are those of")));
    layout->addWidget(units_);
    layout->addStretch();
    row->setVisible(data_->isScaled());
    return row;
}

QLayout* ConstraintsDialog::makeFeatureColumn() {
    auto* filter = new QLineEdit;
    describe(*filter, "featureFilter", tr("Find a feature"));
    filter->setPlaceholderText(tr("Find…"));
    filter->setClearButtonEnabled(true);
    describe(*features_, "features", tr("Features"), tr("Double-click one to insert its name"));
    features_->setUniformItemSizes(true);
    connect(filter, &QLineEdit::textChanged, this, &ConstraintsDialog::listFeatures);
    connect(features_, &QListWidget::itemActivated, this, [this](const QListWidgetItem* item) {
        if (!editor_->isReadOnly()) {
            use_->setEnabled(false); // The Return key that chose the name goes on to the dialog.
            editor_->insertPlainText(
                QString::fromStdString(constraintName(item->text().toStdString())));
            editor_->setFocus();
        }
    });
    auto* column = new QVBoxLayout;
    column->addWidget(makeHeading(tr("Features")));
    column->addWidget(filter);
    column->addWidget(features_, 1);
    return column;
}

QLayout* ConstraintsDialog::makeButtonRow() {
    auto* row = new QHBoxLayout;
    const auto addButton = [this, row](const QString& objectName, const QString& text,
                                       const QString& help, const auto& action) {
        auto* button = new QPushButton(text);
        describe(*button, objectName, QString(text).remove('&'), help);
        button->setAutoDefault(false);
        connect(button, &QPushButton::clicked, this, action);
        row->addWidget(button);
    };
    addButton("open", tr("&Open…"), tr("Read a constraint file, as text or a table"), [this] {
        askFileToOpen(this, tr("Open constraints"), constraintFilters(),
                      [this](const QString& path) { openFile(path); });
    });
    addButton("save", tr("&Save…"), tr("Write these constraints to a file"),
              [this] { askWhereToSave(); });
    addButton("clear", tr("C&lear"), tr("Start again with no constraints"),
              [this] { setConstraints({}); });

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    use_ = buttons->addButton(tr("&Use these"), QDialogButtonBox::AcceptRole);
    describe(*use_, "use", tr("Use these constraints"));
    use_->setProperty("role", "primary");
    connect(new QShortcut(QKeySequence("Ctrl+Return"), this), &QShortcut::activated, use_,
            &QPushButton::click);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, [this] { done(Rejected); });
    row->addWidget(buttons, 1);
    return row;
}

void ConstraintsDialog::setConstraints(ConstraintText constraints) {
    const bool isLong = constraints.text.size() > maxEditableBytes;
    const std::size_t length = isLong ? maxEditableBytes / 10 : constraints.text.size();
    const QString shown =
        QString::fromUtf8(constraints.text.data(), static_cast<qsizetype>(length)) +
        (isLong ? "…" : "");
    {
        // Replacing through a cursor lets Undo bring back what was typed.
        const QSignalBlocker blocker(editor_);
        QTextCursor all(editor_->document());
        all.select(QTextCursor::Document);
        all.insertText(shown);
        if (editor_->isReadOnly()) {
            editor_->document()->clearUndoRedoStacks();
        }
        editor_->setReadOnly(isLong);
        editor_->moveCursor(QTextCursor::Start);
    }
    constraints.units = static_cast<Units>(units_->currentData().toInt());
    constraints_ = std::make_shared<const ConstraintText>(std::move(constraints));
    check();
}

void ConstraintsDialog::openFile(const QString& path) {
    openJob_->start([file = toPath(path)](
                        const Progress& progress) { return readConstraintFile(file, progress); },
                    [this](ConstraintText constraints) { setConstraints(std::move(constraints)); });
}

void ConstraintsDialog::askWhereToSave() {
    askFileToSave(this, tr("Save constraints"), constraintFilters(), "constraints.txt",
                  [this](const QString& path) { saveFile(path); });
}

void ConstraintsDialog::saveFile(const QString& path) {
    const auto write = [file = toPath(path), constraints = constraints_,
                        isScaled = data_->isScaled()](const Progress&) {
        writeFileAtomically(file, isScaled ? textStatingUnits(*constraints) : constraints->text);
        return file;
    };
    saveJob_->startNext(write, [this](const std::filesystem::path& file) {
        setTextOrHide(*fileError_, {});
        status_->setText(tr("Saved as %1.").arg(fromPath(file)));
    });
}

void ConstraintsDialog::check() {
    use_->setEnabled(false);
    setTextOrHide(*fileError_, {});
    checkJob_->start(
        [constraints = constraints_, dataset = data_](const Progress& progress) {
            return checkConstraints(*constraints, *dataset, progress);
        },
        [this](const ConstraintCheck& result) { showCheck(result); });
}

void ConstraintsDialog::showCheck(const ConstraintCheck& result) {
    const QSignalBlocker blocker(faults_);
    faults_->clear();
    QList<QTextEdit::ExtraSelection> marks;
    for (const ConstraintFault& fault : result.faults) {
        const auto line = static_cast<int>(fault.line);
        auto* item = new QListWidgetItem(
            tr("Line %1: %2").arg(line).arg(QString::fromStdString(fault.cause)), faults_);
        item->setData(Qt::UserRole, line);
        item->setForeground(currentTheme().error);
        if (line <= editor_->blockCount()) {
            QTextEdit::ExtraSelection& mark = marks.emplace_back();
            mark.cursor = cursorAtLine(*editor_, line);
            mark.format.setBackground(withAlpha(currentTheme().error, 0.15));
            mark.format.setProperty(QTextFormat::FullWidthSelection, true);
        }
    }
    editor_->setExtraSelections(marks);
    faults_->setVisible(!result.faults.empty());
    use_->setEnabled(result.faults.empty());

    const auto sets =
        QString::fromStdString(counted(result.linear + result.nonlinear, "constraint"));
    QString status = result.nonlinear == 0
                         ? sets + '.'
                         : tr("%1, %2 of them nonlinear.").arg(sets).arg(result.nonlinear);
    if (!result.faults.empty()) {
        status = tr("Mend the marked lines to go on.");
    }
    status_->setText(editor_->isReadOnly()
                         ? status + tr(" The file is too long to edit here; this is its start.")
                         : status);
}

void ConstraintsDialog::listFeatures(const QString& filter) {
    const auto find = [dataset = data_, filter](const Progress& progress) {
        QStringList names;
        for (Index column = 0;
             column < dataset->features.cols() && names.size() < maxFeaturesListed; ++column) {
            progress.check();
            const QString name = QString::fromStdString(dataset->featureName(column));
            if (name.contains(filter, Qt::CaseInsensitive)) {
                names.append(name);
            }
        }
        return names;
    };
    featureJob_->start(find, [this](const QStringList& names) {
        features_->clear();
        features_->addItems(names);
    });
}

void ConstraintsDialog::listWords() {
    const auto find = [dataset = data_](const Progress& progress) {
        QStringList words;
        std::ranges::transform(constraintVocabulary(*dataset, progress), std::back_inserter(words),
                               QString::fromStdString);
        return words;
    };
    wordJob_->start(find, [this](const QStringList& words) { editor_->setWords(words); });
}

} // namespace lambdascope
