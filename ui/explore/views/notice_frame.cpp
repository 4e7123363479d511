#include "ui/explore/views/notice_frame.h"

#include "ui/widgets/parts.h"

#include <QHBoxLayout>
#include <QPushButton>

namespace lambdascope {

NoticeFrame::NoticeFrame(const SceneSolver& solver, QAction* fitDomain)
    : solver_(solver), bar_(new QFrame(this)), findings_(makeTextLabel({}, "warning")),
      fit_(new QPushButton(tr("Remove the domain"))) {
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    bar_->setProperty("role", "panel");
    bar_->hide();
    findings_->setObjectName("findings");
    describe(*fit_, "fitDomainButton", fit_->text(), fitDomain->toolTip());
    auto* row = new QHBoxLayout(bar_);
    row->setContentsMargins(14, 5, 10, 5);
    row->addWidget(findings_, 1);
    row->addWidget(fit_);
    connect(fit_, &QPushButton::clicked, fitDomain, &QAction::trigger);
    connect(&solver_, &SceneSolver::analysisChanged, this, &NoticeFrame::showFindings);
    connect(&solver_, &SceneSolver::answerChanged, this, [this] {
        if (isPresenting_) {
            showFindings();
        }
    });
}

void NoticeFrame::setHeld(bool held) {
    isHeld_ = held;
    place();
}

void NoticeFrame::setPresenting(bool presenting) {
    isPresenting_ = presenting;
    showFindings();
}

void NoticeFrame::setFigureStyle(const FigureStyle& style) {
    findings_->setFont(style.font(13));
    place();
}

void NoticeFrame::resizeEvent(QResizeEvent* /*event*/) {
    place();
}

void NoticeFrame::showFindings() {
    const auto& analysis = solver_.answer().analysis;
    QStringList findings;
    bool blamesDomain = false;
    for (const Finding& finding : solver_.answer().findings()) {
        findings.append(QString::fromStdString(finding.text));
        blamesDomain = blamesDomain || finding.kind == Finding::Kind::OnDomainEdge ||
                       finding.kind == Finding::Kind::EmptyIntersection;
    }
    const QString text =
        isPresenting_ ? QString::fromStdString(solver_.answer().caveat()) : findings.join(' ');
    setTextOrHide(*findings_, text);
    fit_->setVisible(!isPresenting_ && blamesDomain && !analysis->scene->scene().fitsDomain);
    bar_->setHidden(text.isEmpty());
    place();
}

void NoticeFrame::place() {
    bar_->layout()->invalidate();
    const int tall = bar_->isHidden() ? 0 : bar_->heightForWidth(width());
    bar_->setGeometry(0, 0, width(), tall);
    bar_->raise();
    if (!isHeld_) {
        setContentsMargins(0, tall, 0, 0);
    }
}

} // namespace lambdascope
