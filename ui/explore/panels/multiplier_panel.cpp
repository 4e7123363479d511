#include "ui/explore/panels/multiplier_panel.h"

#include "core/base/numbers.h"
#include "ui/explore/sheets/penalty_charts.h"
#include "ui/paint/markup.h"
#include "ui/widgets/parts.h"
#include "ui/widgets/prompts.h"

#include <QLabel>
#include <QToolButton>
#include <QVBoxLayout>

namespace lambdascope {

MultiplierPanel::MultiplierPanel(ExploreSession& session)
    : session_(session), values_(makeTextLabel()),
      raise_(makeAction(this, "raiseWeight", tr("&Raise the weight tenfold"),
                        tr("Add a row to the table, with ten times the weight"), Qt::Key_F2)),
      round_(makeAction(this, "multiplierRound", tr("One round of the method of &multipliers"),
                        tr("Keep the weight, update the multipliers, and minimise again. It needs "
                           "a squared penalty"),
                        Qt::Key_F6)),
      restart_(makeAction(this, "restartRounds", tr("Start the table again"),
                          tr("Take back every round and every raise"), QKeySequence("Shift+F6"))),
      save_(makeAction(this, "saveTable", tr("Save the table…"), tr("As CSV or LaTeX"))),
      buttons_(new QWidget) {
    values_->setObjectName("multipliers");
    values_->setTextFormat(Qt::RichText);
    values_->setToolTip(tr("Each is the gain in f* for a unit of slack in its constraint"));
    raise_->setIconText(tr("× 10 (F2)"));
    round_->setIconText(tr("Round (F6)"));
    restart_->setIconText(tr("Restart"));
    save_->setIconText(tr("Save…"));
    auto* buttons = new QHBoxLayout(buttons_);
    buttons->setContentsMargins({});
    for (QAction* action : menuActions()) {
        buttons->addWidget(makeButton(action));
    }
    buttons->addStretch();
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(12, 6, 12, 4);
    column->setSpacing(4);
    column->addWidget(values_);
    column->addWidget(buttons_);

    SceneDocument& document = session.document();
    connect(round_, &QAction::triggered, this, [&document] {
        document.changeView([](SceneView& view) {
            // The first round brings its plot forward.
            if (view.rounds++ == 0 && view.tab != SideTab::Multipliers &&
                view.tab != SideTab::Table) {
                view.showTab(SideTab::Multipliers);
            }
        });
    });
    connect(restart_, &QAction::triggered, this, [this, &document] {
        const std::vector<double> weights = document.view().earlierWeights;
        document.changeView([](SceneView& view) {
            view.rounds = 0;
            view.earlierWeights.clear();
        });
        session_.setLambda(weights.empty() ? session_.lambda() : weights.front());
    });
    connect(raise_, &QAction::triggered, this, &MultiplierPanel::raiseWeight);
    connect(save_, &QAction::triggered, this, &MultiplierPanel::saveTable);
    connect(&saving_, &Job::failed, this, [this](const QString& message) {
        showError(this, tr("The table was not saved."), message);
    });
    connect(&session.solver(), &SceneSolver::answerChanged, this, &MultiplierPanel::showRounds);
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
    restart_->setEnabled(scene.view.rounds > 0 || !scene.view.earlierWeights.empty());
    const SceneAnswer& answer = session_.solver().answer();
    raise_->setEnabled(answer.analysis && 10 * session_.lambda() <= answer.analysis->lambdas.high &&
                       scene.view.earlierWeights.size() < SceneView::maxRounds);
    save_->setEnabled(answer.table != nullptr);
}

/// The first press only brings the table forward, with the row of the present weight.
void MultiplierPanel::raiseWeight() {
    const double weight = session_.lambda();
    const bool isShown = session_.document().view().tab == SideTab::Table;
    session_.document().changeView([&](SceneView& view) {
        view.rounds = 0;
        view.showTab(SideTab::Table);
        if (isShown) {
            view.earlierWeights.push_back(weight);
        }
    });
    session_.setLambda(isShown ? roundedToDigits(10 * weight, 14) : weight);
}

void MultiplierPanel::saveTable() {
    const auto save = [this, table = session_.solver().answer().table](const QString& path) {
        saving_.start([table, file = toPath(path)](const Progress&) { table->write(file); }, [] {});
    };
    askFileToSave(this, tr("Save the table"), tr("CSV (*.csv);;LaTeX (*.tex)"), "table.csv", save);
}

} // namespace lambdascope
