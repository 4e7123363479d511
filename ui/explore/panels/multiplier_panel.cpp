#include "ui/explore/panels/multiplier_panel.h"

#include "ui/explore/sheets/penalty_charts.h"
#include "ui/paint/markup.h"
#include "ui/widgets/parts.h"

#include <QLabel>
#include <QToolButton>
#include <QVBoxLayout>

namespace lambdascope {

MultiplierPanel::MultiplierPanel(ExploreSession& session)
    : session_(session), values_(makeTextLabel()),
      round_(makeAction(this, "multiplierRound", tr("One round of the method of &multipliers"),
                        tr("Keep λ, shift the sets, and minimise again"), Qt::Key_F6)),
      restart_(makeAction(this, "restartRounds", tr("Put the sets back"),
                          tr("Take back every round"), QKeySequence("Shift+F6"))),
      remark_(makeTextLabel(tr("The rounds need the squared penalty."), "muted")) {
    values_->setObjectName("multipliers");
    values_->setTextFormat(Qt::RichText);
    values_->setToolTip(tr("Each is the gain in f* for a unit of slack in its constraint"));
    round_->setIconText(tr("One round (F6)"));

    auto* buttons = new QHBoxLayout;
    buttons->addWidget(makeButton(round_));
    buttons->addWidget(makeButton(restart_));
    buttons->addStretch();
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(12, 6, 12, 4);
    column->setSpacing(4);
    column->addWidget(values_);
    column->addLayout(buttons);
    column->addWidget(remark_);

    SceneDocument& document = session.document();
    connect(round_, &QAction::triggered, this, [&document] {
        document.changeView([](SceneView& view) {
            // The first round brings its plot forward.
            if (view.rounds++ == 0 && view.tab != SideTab::Multipliers) {
                view.showTab(SideTab::Multipliers);
            }
        });
    });
    connect(restart_, &QAction::triggered, this,
            [&document] { document.changeView([](SceneView& view) { view.rounds = 0; }); });
    connect(&document, &SceneDocument::changed, this, &MultiplierPanel::showRounds);
    connect(&document, &SceneDocument::viewChanged, this, &MultiplierPanel::showRounds);
    connect(&session.solver(), &SceneSolver::analysisChanged, this, &MultiplierPanel::showValues);
}

void MultiplierPanel::setFigureStyle(const FigureStyle& style) {
    values_->setFont(style.font(13));
}

void MultiplierPanel::showValues() {
    const auto& analysis = session_.solver().answer().analysis;
    QStringList phrases;
    for (QString phrase : analysis ? multiplierPhrases(*analysis) : QStringList()) {
        phrases.append(htmlText(phrase.replace(" = ", "\u00a0=\u00a0")));
    }
    values_->setText(analysis ? htmlText(tr("At x^{*}: ")) + phrases.join(", ") : QString());
}

void MultiplierPanel::showRounds() {
    const Scene& scene = session_.document().scene();
    round_->setEnabled(scene.penalty->hasRounds() && scene.view.rounds < SceneView::maxRounds);
    restart_->setEnabled(scene.view.rounds > 0);
    remark_->setHidden(scene.penalty->hasRounds());
}

} // namespace lambdascope
