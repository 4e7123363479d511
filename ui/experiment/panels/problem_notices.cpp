#include "ui/experiment/panels/problem_notices.h"

#include "ui/experiment/panels/form_parts.h"
#include "ui/widgets/parts.h"

#include <QBoxLayout>

namespace lambdascope {
namespace {

QString dataWarnings(const Session& session) {
    const SolvedProblem* const solved = session.solved().get();
    if (solved == nullptr) {
        return session.missingData();
    }
    QStringList warnings;
    for (const Notice& notice : solved->data.report.notices) {
        if (notice.isWarning) {
            warnings.append(asSentence(notice.text));
        }
    }
    for (const Notice& notice : problemWarnings(solved->record.spec, solved->record.d)) {
        warnings.append(asSentence(notice.text));
    }
    return warnings.join(' ');
}

QString whyNoOptimum(const SolvedProblem* solved) {
    if (solved == nullptr || solved->exact.optimum) {
        return {};
    }
    return asSentence(solved->verdict()) +
           (solved->canRace() ? ProblemNotices::tr(" A race will show f and h.") : QString());
}

} // namespace

ProblemNotices::ProblemNotices(const Session& session)
    : session_(session), data_(makeTextLabel({}, "warning")),
      verdict_(makeTextLabel({}, "warning")), remark_(makeTextLabel({}, "warning")) {
    setObjectName("problemNotices");
    data_->setObjectName("dataWarning");
    verdict_->setObjectName("verdict");
    remark_->setObjectName("remark");
    auto* texts = new QVBoxLayout;
    texts->setSpacing(2);
    for (QLabel* label : {verdict_, remark_, data_}) {
        // A long path has no space to wrap at, and must not widen the window.
        label->setMinimumWidth(1);
        texts->addWidget(label);
    }
    QAction* const close = makeAction(this, "closeNotices", tr("Hide"), tr("Hide these notices"));
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(10, 2, 10, 4);
    layout->addLayout(texts, 1);
    layout->addWidget(makeButton(close), 0, Qt::AlignTop);
    hide();

    connect(close, &QAction::triggered, this, &QWidget::hide);
    connect(&session, &Session::problemChanged, this, [this] { failure_.clear(); });
    connect(&session, &Session::experimentChanged, this, &ProblemNotices::refresh);
}

void ProblemNotices::watch(const Job& job) {
    connect(&job, &Job::failed, this, [this](const QString& message) {
        failure_ = asSentence(message.toStdString());
        refresh();
    });
}

void ProblemNotices::refresh() {
    setTextOrHide(*data_, dataWarnings(session_));
    setTextOrHide(*verdict_, whyNoOptimum(session_.solved().get()));
    setTextOrHide(*remark_, (session_.remark() + ' ' + failure_).trimmed());
    const QString text = data_->text() + verdict_->text() + remark_->text();
    if (std::exchange(shown_, text) != text) {
        setVisible(!text.isEmpty());
    }
}

} // namespace lambdascope
