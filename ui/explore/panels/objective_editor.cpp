#include "ui/explore/panels/objective_editor.h"

#include "ui/explore/panels/formula_edit.h"
#include "ui/widgets/number_edit.h"
#include "ui/widgets/parts.h"

#include <QGridLayout>
#include <QSlider>

namespace lambdascope {
namespace {

constexpr int parameterSteps = 200;

} // namespace

ObjectiveEditor::ObjectiveEditor(SceneDocument& document)
    : document_(document), formula_(new FormulaEdit([&document](const std::string& text) {
          Scene scene = document.scene();
          scene.objective = text;
          document.editGradually(tr("typing"), std::move(scene));
      })),
      parameterGrid_(new QGridLayout) {
    describe(formula_->box(), "objective", tr("Objective"),
             tr("f(x, y), such as x²y² or sin(2x) + abs(y). Any other single letter becomes a "
                "parameter with a slider."));
    setFocusProxy(formula_);
    parameterGrid_->setVerticalSpacing(3);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addWidget(makeHeading(tr("Objective f(x, y)")));
    column->addWidget(formula_);
    column->addLayout(parameterGrid_);

    connect(&formula_->box(), &QLineEdit::editingFinished, &document_, &SceneDocument::finishEdit);
    connect(&document_, &SceneDocument::changed, this, &ObjectiveEditor::refresh);
}

void ObjectiveEditor::addParameterRow() {
    const std::size_t index = rows_.size();
    const ParameterRow row{makeTextLabel(), new QSlider(Qt::Horizontal), new NumberEdit};
    row.slider->setRange(0, parameterSteps);
    row.slider->setSingleStep(2);
    row.slider->setPageStep(20);
    row.number->setFixedWidth(62);
    int column = 0;
    for (QWidget* part : std::initializer_list<QWidget*>{row.name, row.slider, row.number}) {
        parameterGrid_->addWidget(part, static_cast<int>(index), column++);
    }
    setTabOrder(rows_.empty() ? static_cast<QWidget*>(formula_) : rows_.back().number, row.slider);
    setTabOrder(row.slider, row.number);
    rows_.push_back(row);

    connect(row.slider, &QSlider::valueChanged, this, [this, index](int step) {
        const Parameter& parameter = document_.scene().parameters[index];
        setParameter(index, (parameter.min * (parameterSteps - step) + parameter.max * step) /
                                parameterSteps);
    });
    connect(row.slider, &QSlider::sliderReleased, &document_, &SceneDocument::finishEdit);
    connect(row.number, &NumberEdit::valueEntered, this, [this, index](double value) {
        document_.finishEdit();
        setParameter(index, value);
        document_.finishEdit();
    });
}

void ObjectiveEditor::setParameter(std::size_t index, double value) {
    Scene scene = document_.scene();
    Parameter& parameter = scene.parameters[index];
    parameter = {parameter.name, value, std::min(parameter.min, value),
                 std::max(parameter.max, value)};
    const QString name = tr("changing %1").arg(QString::fromStdString(parameter.name));
    document_.editGradually(name, std::move(scene));
}

void ObjectiveEditor::refresh() {
    const Scene& scene = document_.scene();
    formula_->setFormula(scene.objective);
    while (rows_.size() < scene.parameters.size()) {
        addParameterRow();
    }
    for (std::size_t i = 0; i < rows_.size(); ++i) {
        const ParameterRow& row = rows_[i];
        const bool used = i < scene.parameters.size();
        for (QWidget* part : std::initializer_list<QWidget*>{row.name, row.slider, row.number}) {
            part->setVisible(used);
        }
        if (!used) {
            continue;
        }
        const Parameter& parameter = scene.parameters[i];
        const QString name = QString::fromStdString(parameter.name);
        const QSignalBlocker quiet(row.slider);
        row.name->setText(name);
        row.slider->setValue(qRound(parameterSteps * (parameter.value - parameter.min) /
                                    (parameter.max - parameter.min)));
        row.number->setValue(parameter.value);
        describe(*row.slider, "parameterSlider_" + name, tr("Parameter %1").arg(name));
        describe(*row.number, "parameter_" + name, tr("Parameter %1 as a number").arg(name),
                 tr("A number beyond the slider's ends widens it"));
    }
}

} // namespace lambdascope
