#include "ui/experiment/panels/data_panel.h"

#include "core/io/data/samples.h"
#include "ui/experiment/panels/form_parts.h"
#include "ui/widgets/parts.h"

#include <QPushButton>

namespace lambdascope {

DataPanel::DataPanel(Session& session, QMenu* menu)
    : session_(session), name_(makeTextLabel()), shape_(makeTextLabel({}, "muted")),
      warning_(makeTextLabel({}, "warning")), review_(new QPushButton),
      standardise_(new QPushButton(tr("Standardise"))),
      locate_(new QPushButton(tr("Locate the data…"))),
      l2_(makeNumberBox({"l2", tr("L2 weight μ"),
                         tr("f is the mean logistic loss plus (μ/2)‖x‖². Leave it blank for 1/n."),
                         0, 1e12, false, "1/n"})) {
    name_->setObjectName("dataName");
    shape_->setObjectName("dataShape");
    warning_->setObjectName("dataWarning");
    for (QLabel* label : {name_, warning_}) {
        // A long path has no space to wrap at, and must not widen the panel.
        QSizePolicy policy = label->sizePolicy();
        policy.setHorizontalPolicy(QSizePolicy::Ignored);
        label->setSizePolicy(policy);
    }
    describe(*review_, "reviewData", tr("Review the assumptions"));
    describe(*standardise_, "standardise", tr("Standardise"),
             tr("Give every feature mean 0 and deviation 1"));
    describe(*locate_, "locateData", tr("Locate the data"),
             tr("Find the file that this result was made from, to run it again"));

    QVBoxLayout* const layout = startSection(*this, tr("Data"), menu);
    for (QWidget* part :
         std::initializer_list<QWidget*>{name_, shape_, warning_, standardise_, locate_, review_}) {
        layout->addWidget(part);
    }
    QFormLayout* const form = makeForm();
    addField(*form, tr("L2 weight μ"), l2_);
    layout->addLayout(form);

    connect(review_, &QPushButton::clicked, this, &DataPanel::reviewRequested);
    connect(locate_, &QPushButton::clicked, this, &DataPanel::locateRequested);
    connect(standardise_, &QPushButton::clicked, this, &DataPanel::standardise);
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
    l2_->setEnabled(!isMissing);
    locate_->setVisible(isMissing);

    QStringList warnings;
    QStringList notices;
    if (isLoaded) {
        const bool isScaled = spec.data.options.scaling != Scaling::None;
        shape_->setText(tr("%1 rows × %2 features").arg(solved->record.n).arg(solved->record.d) +
                        (isScaled ? tr(", scaled") : QString()));
        for (const Notice& notice : solved->data.report.notices) {
            (notice.isWarning ? warnings : notices).append(asSentence(notice.text));
        }
    } else if (isMissing) {
        shape_->setText(tr("Not loaded: needed only to run again"));
        warnings.append(session_.missingData());
    } else {
        shape_->setText(tr("Not loaded yet"));
    }
    setTextOrHide(*warning_, warnings.join('\n'));
    standardise_->setVisible(isLoaded && solved->data.report.badlyScaled &&
                             spec.data.options.scaling == Scaling::None);
    review_->setVisible(!notices.isEmpty() && !isSampleName(spec.data.source));
    review_->setText(notices.size() == 1 ? tr("Review 1 assumption…")
                                         : tr("Review %1 assumptions…").arg(notices.size()));
    review_->setToolTip("<p>" + notices.join('\n').toHtmlEscaped().replace('\n', "<p>"));
}

void DataPanel::standardise() {
    DataSpec spec = session_.experiment().problem.data;
    spec.options.scaling = Scaling::Standard;
    session_.setData(spec);
}

void DataPanel::setL2(std::optional<double> l2) {
    ProblemSpec spec = session_.experiment().problem;
    spec.l2 = l2;
    session_.setProblem(spec);
}

} // namespace lambdascope
