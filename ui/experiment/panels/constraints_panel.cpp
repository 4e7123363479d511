#include "ui/experiment/panels/constraints_panel.h"

#include "core/data/problem/settings.h"
#include "ui/experiment/panels/form_parts.h"
#include "ui/paint/markup.h"
#include "ui/widgets/parts.h"

namespace lambdascope {

ConstraintsPanel::ConstraintsPanel(Session& session, QMenu* menu)
    : session_(session), count_(makeNumberBox("constraintCount", setting::randomCount)),
      equalities_(makeNumberBox("equalityShare", setting::equalityShare)),
      seed_(makeNumberBox("constraintSeed", setting::seed)), written_(makeTextLabel()),
      optimum_(makeTextLabel({}, "muted")) {
    written_->setObjectName("writtenConstraints");
    optimum_->setObjectName("optimum");

    QVBoxLayout* const layout = startSection(*this, tr("Constraints"), menu);
    QFormLayout* const form = makeForm();
    addField(*form, count_);
    addField(*form, equalities_);
    addField(*form, seed_);
    random_->setLayout(form);
    layout->addWidget(random_);
    layout->addWidget(written_);
    layout->addWidget(optimum_);

    connect(count_, &NumberEdit::valueEntered, this, [this](double count) {
        editRandom([=](auto& random) { random.count = static_cast<Index>(count); });
    });
    connect(equalities_, &NumberEdit::valueEntered, this, [this](double share) {
        editRandom([=](auto& random) { random.equalityShare = share; });
    });
    connect(seed_, &NumberEdit::valueEntered, this, [this](double seed) {
        editRandom([=](auto& random) { random.seed = static_cast<std::uint64_t>(seed); });
    });
    connect(&session, &Session::experimentChanged, this, &ConstraintsPanel::refresh);
    refresh();
}

void ConstraintsPanel::setRacing(bool isRacing) {
    isRacing_ = isRacing;
    refresh();
}

void ConstraintsPanel::refresh() {
    const RandomConstraintOptions& random = session_.experiment().problem.random;
    const bool showsRandom = isRacing_ || random.count > 0;
    random_->setVisible(showsRandom);
    count_->setValueOrBlank(static_cast<double>(random.count));
    equalities_->setValueOrBlank(random.equalityShare);
    seed_->setValueOrBlank(static_cast<double>(random.seed));
    setEnabled(session_.missingData().isEmpty());

    const SolvedProblem* const solved = session_.solved().get();
    const Index written =
        solved != nullptr ? solved->record.m - solved->record.spec.random.count : 0;
    QString count =
        written > 0 ? (showsRandom ? tr("and %1 of your own") : tr("%1 of your own")).arg(written)
                    : QString();
    if (solved != nullptr && solved->record.m == 0) {
        count = showsRandom ? tr("None yet. Write your own, or set m.") : tr("None yet.");
    }
    setTextOrHide(*written_, count);

    QString optimum;
    if (session_.problemJob().isBusy()) {
        optimum = tr("Finding the exact answer x*…");
    } else if (solved != nullptr && solved->exact.optimum) {
        const ExactOptimum& exact = *solved->exact.optimum;
        optimum = tr("Solved exactly: f* = %1").arg(plainText(numberMarkup(exact.f, 10)));
        optimum_->setToolTip(tr("KKT residual %1; active inequalities: %2")
                                 .arg(plainText(numberMarkup(exact.kkt, 2)))
                                 .arg(exact.activeInequalities));
    } else if (solved != nullptr) {
        optimum = tr("There is no certified x*.");
    }
    setTextOrHide(*optimum_, optimum);
}

void ConstraintsPanel::editRandom(const std::function<void(RandomConstraintOptions&)>& edit) {
    ProblemSpec spec = session_.experiment().problem;
    edit(spec.random);
    session_.setProblem(spec);
}

} // namespace lambdascope
