#include "ui/explore/panels/scene_column.h"

#include "ui/explore/panels/constraint_editor.h"
#include "ui/explore/panels/formula_edit.h"
#include "ui/explore/panels/layer_panel.h"
#include "ui/explore/panels/objective_editor.h"
#include "ui/explore/panels/penalty_panel.h"
#include "ui/explore/panels/watch_panel.h"
#include "ui/explore/sheets/deck_sheets.h"
#include "ui/widgets/math_label.h"
#include "ui/widgets/parts.h"

#include <QBoxLayout>
#include <QLineEdit>

namespace lambdascope {

SceneColumn::SceneColumn(ExploreSession& session, QAction* editDetails, QAction* fitDomain,
                         std::function<Box()> view)
    : session_(session), constraints_(new ConstraintEditor(session.document(), std::move(view))),
      penaltyPanel_(new PenaltyPanel(session.document())),
      watchPanel_(new WatchPanel(session.watch())) {
    SceneDocument& document = session.document();
    QAction* const editDomain = makeAction(this, "editDomain", tr("Set…"),
                                           tr("Set the domain, in which minima are sought"));
    auto* objective = new ObjectiveEditor(document, editDomain, fitDomain);

    auto* content = new QWidget;
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins(12, 12, 8, 12);
    column->setSpacing(14);
    column->addWidget(objective);
    column->addWidget(constraints_);
    column->addWidget(penaltyPanel_);
    column->addWidget(new LayerPanel(document));
    column->addWidget(watchPanel_);
    column->addWidget(makeNotes(editDetails));
    column->addStretch();
    auto* whole = new QVBoxLayout(this);
    whole->setContentsMargins({});
    whole->setSpacing(0);
    whole->addWidget(makeSidePanel(content), 1);
    whole->addWidget(constraints_->selectionPanel());

    connect(editDomain, &QAction::triggered, editDetails, &QAction::trigger);
    connect(objective, &ObjectiveEditor::problemGiven, this, &SceneColumn::problemGiven);
    connect(constraints_, &ConstraintEditor::problemGiven, this, &SceneColumn::problemGiven);
    connect(&document, &SceneDocument::loaded, watchPanel_, &WatchPanel::rebuildRows);
    connect(watchPanel_, &WatchPanel::used, this, [&document] {
        document.changeView([](SceneView& shown) {
            // The plots of the steps come forward with the trails, and then stay where they are
            // put.
            if (!std::exchange(shown.layers.methods, true)) {
                shown.showTab(SideTab::Steps);
            }
        });
    });
    connect(&session.solver(), &SceneSolver::analysisChanged, this, [this] {
        const auto& analysis = session_.solver().answer().analysis;
        constraints_->setFeasiblePoint(
            analysis && analysis->optimum ? std::optional(analysis->optimum->x) : std::nullopt);
    });
}

QWidget* SceneColumn::makeNotes(QAction* editDetails) {
    auto* notes = new MathLabel("muted");
    notes->setObjectName("notes");
    connect(&session_.document(), &SceneDocument::changed, this, [this, notes] {
        const std::string& text = session_.document().scene().notes;
        notes->setMarkup(text.empty() ? tr("No notes yet.") : wordsMarkup(text));
    });
    auto* header = new QHBoxLayout;
    header->addWidget(makeHeading(tr("About this scene")), 1);
    header->addWidget(makeButton(editDetails));
    about_ = new QWidget;
    auto* about = new QVBoxLayout(about_);
    about->setContentsMargins({});
    about->setSpacing(2);
    about->addLayout(header);
    about->addWidget(notes);
    return about_;
}

void SceneColumn::refresh() {
    constraints_->refresh();
    watchPanel_->rebuildRows();
}

std::optional<QString> SceneColumn::finishTyping() {
    for (FormulaEdit* edit : findChildren<FormulaEdit*>()) {
        if (edit->isVisibleTo(this) && !edit->finishTyping()) {
            return edit->box().text();
        }
    }
    return std::nullopt;
}

} // namespace lambdascope
