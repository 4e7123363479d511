#include "ui/explore/panels/objective_editor.h"

#include "ui/explore/panels/formula_edit.h"
#include "ui/explore/panels/parameter_sliders.h"
#include "ui/widgets/parts.h"

#include "core/plane/notation/scene_text.h"
#include "ui/paint/markup.h"
#include <QBoxLayout>
#include <QComboBox>
#include <QLineEdit>
#include <QScopedValueRollback>

namespace lambdascope {

ObjectiveEditor::ObjectiveEditor(SceneDocument& document, QAction* editDomain, QAction* fitDomain)
    : document_(document), sense_(new QComboBox), function_(makeHeading({})),
      formula_(new FormulaEdit(
          [this](const std::string& text) { type(text); },
          [this](const std::string& name) { return beforeTyping_.usesName(name); })),
      domain_(makeTextLabel({}, "muted")), fit_(makeButton(fitDomain)) {
    sense_->addItems({tr("Minimise"), tr("Maximise")});
    describe(*sense_, "sense", tr("Minimise or maximise"));
    domain_->setObjectName("domain");
    describe(formula_->box(), "objective", tr("Objective"),
             tr("A formula such as x²y² or 3x1 + 5x2, or paste a whole problem. Any further letter "
                "becomes a parameter with a slider."));
    setFocusProxy(formula_);

    auto* header = new QHBoxLayout;
    header->addWidget(sense_);
    header->addWidget(function_, 1);
    auto* domainRow = new QHBoxLayout;
    domainRow->setSpacing(0);
    domainRow->addWidget(domain_, 1);
    domainRow->addWidget(fit_);
    domainRow->addWidget(makeButton(editDomain));
    auto* column = new QVBoxLayout(this);
    column->setSpacing(4);
    column->setContentsMargins({});
    column->addLayout(header);
    column->addWidget(formula_);
    column->addLayout(domainRow);
    column->addWidget(new ParameterSliders(document, 1));

    connect(&formula_->box(), &QLineEdit::editingFinished, &document_, &SceneDocument::finishEdit);
    connect(&formula_->box(), &QLineEdit::editingFinished, this,
            [this] { beforeTyping_ = document_.scene(); });
    connect(formula_, &FormulaEdit::problemGiven, this, &ObjectiveEditor::takeProblem);
    connect(sense_, &QComboBox::activated, this, [this](int index) {
        Scene scene = document_.scene();
        scene.sense = static_cast<Sense>(index);
        document_.edit(tr("changing the sense"), std::move(scene));
    });
    connect(&document_, &SceneDocument::loaded, formula_, &FormulaEdit::dropTyping);
    connect(&document_, &SceneDocument::changed, this, &ObjectiveEditor::refresh);
}

void ObjectiveEditor::type(const std::string& text) {
    refuseTransposes(text, beforeTyping_);
    Scene scene = withObjective(beforeTyping_, text);
    scene.domain = document_.scene().domain;
    const QScopedValueRollback typing(isTyping_, true);
    document_.editGradually(tr("typing"), std::move(scene));
}

/// "max 3x + 5y" alone changes only the objective.
void ObjectiveEditor::takeProblem(const QString& text) {
    try {
        const Scene given = parseProblem(text.toStdString(), {});
        if (given.sets.empty() && given.fitsDomain && given.remarks.empty()) {
            Scene scene = withObjective(document_.scene(), given.objective);
            scene.sense = given.sense;
            document_.edit(tr("typing"), std::move(scene));
            return;
        }
    } catch (const InputError&) {
        // Whoever takes the problem shows its mistake.
    }
    emit problemGiven(text);
}

void ObjectiveEditor::showDomain() {
    const Scene& scene = document_.scene();
    const auto range = [](double low, double high) {
        return plainText(QString("[%1,\u00a0%2]").arg(numberMarkup(low), numberMarkup(high)));
    };
    const Box& box = scene.domain;
    domain_->setText(
        scene.fitsDomain
            ? tr("over the whole plane")
            : tr("in %1 × %2").arg(range(box.min.x, box.max.x), range(box.min.y, box.max.y)));
    fit_->setHidden(scene.fitsDomain);
}

void ObjectiveEditor::refresh() {
    const Scene& scene = document_.scene();
    if (!isTyping_ && !document_.isRefitting()) {
        beforeTyping_ = scene;
    }
    sense_->setCurrentIndex(static_cast<int>(scene.sense));
    function_->setText(QString::fromStdString("f(" + withoutMarkup(nameMarkup(scene.variables.x)) +
                                              ", " + withoutMarkup(nameMarkup(scene.variables.y)) +
                                              ")"));
    formula_->setFormula(scene.objective);
    showDomain();
}

} // namespace lambdascope
