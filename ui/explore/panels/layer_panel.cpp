#include "ui/explore/panels/layer_panel.h"

#include "ui/widgets/parts.h"

#include <QButtonGroup>
#include <QCheckBox>
#include <QGridLayout>
#include <QRadioButton>

namespace lambdascope {
namespace {

struct LayerSwitch {
    bool PlaneLayers::*layer;
    const char* objectName;
    const char* text;
    const char* help;
};

constexpr std::array layerSwitches{
    LayerSwitch{&PlaneLayers::path, "showPath", "Path",
                "Where the global minimiser goes as λ grows"},
    LayerSwitch{&PlaneLayers::otherMinima, "showMinima", "Other minima",
                "Local minima of f + λh that are not the global one"},
    LayerSwitch{&PlaneLayers::forces, "showForces", "Forces",
                "The push of f and the pull of the penalty, which balance at the minimiser"},
    LayerSwitch{&PlaneLayers::pulls, "showPulls", "Each set's pull",
                "The part of the penalty's pull that comes from each set"},
    LayerSwitch{&PlaneLayers::methods, "showMethods", "Methods",
                "The start point, which you can drag, and the methods' trails"},
    LayerSwitch{&PlaneLayers::probe, "showProbe", "Probe",
                "The point at which the inexact bounds are evaluated; drag it"},
    LayerSwitch{&PlaneLayers::contourValues, "showContourValues", "Contour values",
                "The value of the shaded function on each contour"}};

} // namespace

LayerPanel::LayerPanel(SceneDocument& document)
    : document_(document), fields_(new QButtonGroup(this)) {
    auto* fieldRow = new QHBoxLayout;
    const auto addField = [&](FieldKind kind, const QString& objectName, const QString& text,
                              const QString& help) {
        auto* button = new QRadioButton(text);
        describe(*button, objectName, text, help);
        fields_->addButton(button, static_cast<int>(kind));
        fieldRow->addWidget(button);
    };
    addField(FieldKind::Objective, "fieldF", "f", tr("Shade the objective"));
    addField(FieldKind::Penalised, "fieldPenalised", "f + λh", tr("Shade the penalised objective"));
    addField(FieldKind::Penalty, "fieldH", "h", tr("Shade the penalty"));
    fieldRow->setSpacing(14);
    connect(fields_, &QButtonGroup::idClicked, this, [this](int id) {
        document_.changeView(
            [id](SceneView& view) { view.layers.field = static_cast<FieldKind>(id); });
    });

    auto* header = new QHBoxLayout;
    header->addWidget(makeHeading(tr("Show")), 1);
    header->addLayout(fieldRow);
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setVerticalSpacing(4);
    grid->addLayout(header, 0, 0, 1, 2);
    for (const LayerSwitch& about : layerSwitches) {
        const auto index = static_cast<int>(switches_.size());
        QCheckBox* const box = switches_.emplace_back(new QCheckBox(tr(about.text)));
        describe(*box, about.objectName, tr(about.text), tr(about.help));
        grid->addWidget(box, 1 + index / 2, index % 2);
        connect(box, &QCheckBox::clicked, this, [this, &about](bool on) {
            document_.changeView([&](SceneView& view) { view.layers.*about.layer = on; });
        });
    }
    connect(&document_, &SceneDocument::changed, this, &LayerPanel::showView);
    connect(&document_, &SceneDocument::viewChanged, this, &LayerPanel::showView);
}

void LayerPanel::showView() {
    const PlaneLayers& layers = document_.view().layers;
    fields_->button(static_cast<int>(FieldKind::Penalised))
        ->setText(
            document_.scene().convention.sums
                ? "F"
                : QString::fromStdString("f + " + document_.scene().convention.lettered(
                                                      document_.scene().penalty->termName())));
    fields_->button(static_cast<int>(layers.field))->setChecked(true);
    for (std::size_t i = 0; i < switches_.size(); ++i) {
        switches_[i]->setChecked(layers.*layerSwitches[i].layer);
    }
}

} // namespace lambdascope
