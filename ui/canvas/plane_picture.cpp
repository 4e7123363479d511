#include "ui/canvas/plane_picture.h"

#include "ui/paint/markup.h"

namespace lambdascope {

QString minimisedName(const CompiledScene& scene) {
    return scene.scene().sense == Sense::Maximise ? "−f" : "f";
}

QString fieldName(FieldKind kind, const CompiledScene& scene) {
    if (kind == FieldKind::Penalised) {
        return minimisedName(scene) + " + " + scene.penalty().termName();
    }
    return kind == FieldKind::Objective ? minimisedName(scene) : "h";
}

QString axisMarkup(const std::string& name) {
    return QString::fromStdString(nameMarkup(name));
}

QString objectiveMarkup(const CompiledScene& scene) {
    return (scene.scene().sense == Sense::Maximise ? "maximise f = " : "f = ") +
           QString::fromStdString(scene.prettyObjective());
}

QString planeTitle(const PlanePicture& picture) {
    const QString lambda = "λ = " + numberMarkup(picture.lambda, 3);
    const QString objective = objectiveMarkup(*picture.scene);
    const QString f = minimisedName(*picture.scene);
    // λ comes first, since a long formula is cut short.
    switch (picture.layers.field) {
    case FieldKind::Objective:
        return QString("%3, with the minimiser at %1;  %2").arg(lambda, objective, f);
    case FieldKind::Penalty:
        return QString("h, with the minimiser at %1;  %2").arg(lambda, objective);
    case FieldKind::Penalised:
        break;
    }
    return QString("%3 + λh at %1;  %2").arg(lambda, objective, f);
}

} // namespace lambdascope
