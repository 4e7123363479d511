#include "ui/explore/panels/scene_column.h"

#include "ui/explore/panels/constraint_editor.h"
#include "ui/explore/panels/formula_edit.h"
#include "ui/explore/panels/layer_panel.h"
#include "ui/explore/panels/objective_editor.h"
#include "ui/explore/panels/watch_panel.h"
#include "ui/widgets/parts.h"
#include "ui/widgets/prompts.h"

#include <QBoxLayout>
#include <QLineEdit>

namespace lambdascope {

SceneColumn::SceneColumn(ExploreSession& session, QAction* editDetails, QAction* fitDomain,
                         std::function<Box()> view)
    : session_(session), constraints_(new ConstraintEditor(session.document(), std::move(view))),
      watchPanel_(new WatchPanel(session.watch())) {
    SceneDocument& document = session.document();
    QAction* const editDomain = makeAction(this, "editDomain", tr("Set…"),
                                           tr("Set the domain, in which minima are sought"));
    auto* objective = new ObjectiveEditor(document, editDomain, fitDomain);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(14, 12, 12, 12);
    column->setSpacing(14);
    column->addWidget(objective);
    column->addWidget(constraints_);
    column->addWidget(new LayerPanel(document));
    column->addWidget(watchPanel_);
    column->addLayout(makeNotes(editDetails));
    column->addStretch();

    connect(editDomain, &QAction::triggered, editDetails, &QAction::trigger);
    connect(objective, &ObjectiveEditor::problemGiven, this, &SceneColumn::problemGiven);
    connect(constraints_, &ConstraintEditor::problemGiven, this, &SceneColumn::problemGiven);
    connect(&document, &SceneDocument::loaded, watchPanel_, &WatchPanel::rebuildRows);
    connect(watchPanel_, &WatchPanel::used, this, [&document] {
        document.changeView([](SceneView& shown) {
            // The plots of the steps come forward with the trails, and then stay where they are put.
            if (!std::exchange(shown.layers.methods, true)) {
                shown.tab = SideTab::Steps;
            }
        });
    });
    connect(&session.solver(), &SceneSolver::analysisChanged, this, [this] {
        const auto& analysis = session_.solver().answer().analysis;
        constraints_->setFeasiblePoint(
            analysis && analysis->optimum ? std::optional(analysis->optimum->x) : std::nullopt);
    });
}

QLayout* SceneColumn::makeNotes(QAction* editDetails) {
    QLabel* const notes = makeTextLabel({}, "muted");
    notes->setObjectName("notes");
    connect(&session_.document(), &SceneDocument::changed, this, [this, notes] {
        const std::string& text = session_.document().scene().notes;
        notes->setText(text.empty() ? tr("No notes yet.") : QString::fromStdString(text));
    });
    auto* header = new QHBoxLayout;
    header->addWidget(makeHeading(tr("About this scene")), 1);
    header->addWidget(makeButton(editDetails));
    auto* about = new QVBoxLayout;
    about->setSpacing(2);
    about->addLayout(header);
    about->addWidget(notes);
    return about;
}

void SceneColumn::refresh() {
    constraints_->refresh();
    watchPanel_->rebuildRows();
}

bool SceneColumn::finishTyping() {
    for (FormulaEdit* edit : findChildren<FormulaEdit*>()) {
        if (edit->isVisible() && !edit->finishTyping()) {
            showError(
                this, tr("Nothing was saved."),
                tr("The formula “%1” is unfinished. Mend it, or press Esc in its box to drop it.")
                    .arg(edit->box().text()));
            return false;
        }
    }
    return true;
}

} // namespace lambdascope
