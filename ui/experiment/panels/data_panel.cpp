#include "ui/experiment/panels/data_panel.h"

#include "core/data/loading/samples.h"
#include "core/data/problem/settings.h"
#include "ui/experiment/panels/form_parts.h"
#include "ui/widgets/parts.h"
#include "ui/widgets/prompts.h"

#include <QCheckBox>
#include <QPushButton>

namespace lambdascope {
namespace {

QString shapeText(const SolvedProblem& solved) {
    QString text = DataPanel::tr("%1 rows × %2 features").arg(solved.record.n).arg(solved.record.d);
    if (solved.data.spec.options.scaling != Scaling::None) {
        text += DataPanel::tr(", scaled");
    }
    if (const Loss& loss = *solved.data.dataset->loss; !loss.hasClasses()) {
        text += DataPanel::tr(", %1 loss").arg(QString::fromUtf8(loss.name));
    }
    if (const auto& heldOut = solved.data.heldOut) {
        text += DataPanel::tr("; %1 more rows held out").arg(heldOut->labels.size());
    }
    return text;
}

} // namespace

DataPanel::DataPanel(Session& session, QMenu* menu)
    : session_(session), name_(makeTextLabel()), shape_(makeTextLabel({}, "muted")),
      review_(new QPushButton), standardise_(new QCheckBox(tr("Standardise"))),
      intercept_(new QCheckBox(tr("Intercept"))), locate_(new QPushButton(tr("Locate the data…"))),
      holdout_(makeNumberBox("holdout", setting::holdout)), l2_(makeNumberBox("l2", setting::l2)) {
    name_->setObjectName("dataName");
    shape_->setObjectName("dataShape");
    // A long name has no space to wrap at, and must not widen the panel.
    name_->setMinimumWidth(1);
    describe(*review_, "reviewData", tr("Review the assumptions"));
    describe(*standardise_, "standardise", tr("Standardise"),
             tr("Give every column of numbers mean 0 and deviation 1, which calls for an "
                "intercept. The Model tab "
                "still shows the file's own units."));
    describe(*intercept_, "intercept", tr("Intercept"), tr("Add a feature that is always 1"));
    describe(*locate_, "locateData", tr("Locate the data"),
             tr("Find the file that this result was made from, to run it again"));

    QVBoxLayout* const layout = startSection(*this, tr("Data"), menu);
    for (QWidget* part : std::initializer_list<QWidget*>{name_, shape_, locate_, review_}) {
        layout->addWidget(part);
    }
    auto* ticks = new QHBoxLayout;
    ticks->addWidget(standardise_);
    ticks->addWidget(intercept_, 1);
    layout->addLayout(ticks);
    QFormLayout* const form = makeForm();
    addField(*form, holdout_);
    addField(*form, l2_);
    layout->addLayout(form);

    connect(review_, &QPushButton::clicked, this, &DataPanel::reviewRequested);
    connect(locate_, &QPushButton::clicked, this, &DataPanel::locateRequested);
    connect(standardise_, &QCheckBox::clicked, this, [this](bool on) {
        editOptions([=](ImportOptions& options) {
            options.scaling = on ? Scaling::Numbers : Scaling::None;
            options.intercept |= on;
        });
    });
    connect(intercept_, &QCheckBox::clicked, this, [this](bool on) {
        editOptions([on](ImportOptions& options) { options.intercept = on; });
    });
    connect(holdout_, &NumberEdit::valueEntered, this, &DataPanel::setHoldout);
    connect(holdout_, &NumberEdit::cleared, this, [this] { setHoldout(0); });
    connect(l2_, &NumberEdit::valueEntered, this, &DataPanel::setL2);
    connect(l2_, &NumberEdit::cleared, this, [this] { setL2({}); });
    connect(&session, &Session::experimentChanged, this, &DataPanel::refresh);
    refresh();
}

void DataPanel::refresh() {
    const ProblemSpec& spec = session_.experiment().problem;
    const SolvedProblem* const solved = session_.solved().get();
    const bool isLoaded = solved != nullptr && solved->data.spec == spec.data;
    const bool isMissing = !session_.missingData().isEmpty();
    name_->setText(QString::fromStdString(spec.data.title()));
    l2_->setValueOrBlank(spec.l2);
    l2_->setPlaceholderText(spec.data.options.rowWeights ? "1/Σw" : setting::l2.blank);
    const ImportOptions& options = spec.data.options;
    standardise_->setChecked(options.scaling != Scaling::None);
    intercept_->setChecked(options.intercept);
    holdout_->setValueOrBlank(options.holdout > 0 ? std::optional(options.holdout) : std::nullopt);
    holdout_->setPlaceholderText(options.testFile
                                     ? fromPath(std::filesystem::path(*options.testFile).filename())
                                     : tr("none"));
    for (QWidget* part : std::initializer_list<QWidget*>{standardise_, intercept_, holdout_, l2_}) {
        part->setEnabled(!isMissing);
    }
    locate_->setVisible(isMissing);

    QStringList notices;
    if (isLoaded) {
        shape_->setText(shapeText(*solved));
        for (const Notice& notice : solved->data.report.notices) {
            if (!notice.isWarning) {
                notices.append(asSentence(notice.text));
            }
        }
    } else if (isMissing) {
        shape_->setText(tr("Not loaded: needed only to run again"));
    } else {
        shape_->setText(tr("Not loaded yet"));
    }
    review_->setVisible(!notices.isEmpty() && !isSampleName(spec.data.source));
    review_->setText(notices.size() == 1 ? tr("Review 1 assumption…")
                                         : tr("Review %1 assumptions…").arg(notices.size()));
    review_->setToolTip("<p>" + notices.join('\n').toHtmlEscaped().replace('\n', "<p>"));
}

void DataPanel::editOptions(const std::function<void(ImportOptions&)>& edit) {
    DataSpec spec = session_.experiment().problem.data;
    edit(spec.options);
    session_.setData(spec);
}

void DataPanel::setHoldout(double share) {
    editOptions([share](ImportOptions& options) {
        options.holdout = share;
        options.testFile.reset();
    });
}

void DataPanel::setL2(std::optional<double> l2) {
    ProblemSpec spec = session_.experiment().problem;
    spec.l2 = l2;
    session_.setProblem(spec);
}

} // namespace lambdascope
