#include "ui/canvas/plane_picture.h"

#include "ui/paint/markup.h"

namespace lambdascope {

Look penaltyLook(const Penalty& penalty, bool isInFocus) {
    if (isInFocus) {
        return {.width = 2.8, .isRed = true};
    }
    constexpr std::array looks{
        Look{4, Dash::Dashed, Marker::Circle}, Look{1, Dash::LongDash, Marker::Square},
        Look{5, Dash::Dotted, Marker::Triangle}, Look{0, Dash::DashDot, Marker::TriangleDown}};
    const auto all = allPenalties();
    return looks[(std::ranges::find(all, &penalty) - all.begin()) % looks.size()];
}

QString minimiserName(const MultiplierRounds* rounds) {
    return rounds == nullptr ? "x_{λ}^{*}" : QString("x^{(%1)}").arg(rounds->count());
}

QString minimisedName(const CompiledScene& scene) {
    return scene.scene().sense == Sense::Maximise ? "−f" : "f";
}

QString fieldName(FieldKind kind, const CompiledScene& scene) {
    if (kind == FieldKind::Penalised) {
        return minimisedName(scene) + " + " + scene.penalty().termName();
    }
    return kind == FieldKind::Objective ? minimisedName(scene) : "h";
}

QString setName(int set) {
    return QString("C_{%1}").arg(set + 1);
}

QString axisMarkup(const std::string& name) {
    return QString::fromStdString(nameMarkup(name));
}

QString objectiveMarkup(const CompiledScene& scene) {
    return (scene.scene().sense == Sense::Maximise ? "maximise f = " : "f = ") +
           QString::fromStdString(scene.prettyObjective());
}

QString planeTitle(const PlanePicture& picture) {
    QString lambda = "λ = " + numberMarkup(picture.lambda, 3);
    if (const Penalty& penalty = picture.scene->penalty(); !penalty.isPapers()) {
        lambda += ", " + QString::fromStdString(penalty.name());
    } else if (picture.rounds) {
        lambda += QString(", round %1").arg(picture.rounds->count());
    }
    const FieldKind field = picture.layers.field;
    return fieldName(field, *picture.scene) +
           (field == FieldKind::Penalised ? " at " : ", with the minimiser at ") + lambda;
}

} // namespace lambdascope
