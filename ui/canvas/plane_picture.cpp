#include "ui/canvas/plane_picture.h"

#include "ui/paint/markup.h"

namespace lambdascope {

Look penaltyLook(const Penalty& penalty, bool isInFocus) {
    if (isInFocus) {
        return {.width = 2.8, .isRed = true};
    }
    constexpr std::array looks{
        Look{4, Dash::Dashed, Marker::Circle}, Look{1, Dash::LongDash, Marker::Square},
        Look{5, Dash::Dotted, Marker::Triangle}, Look{0, Dash::DashDot, Marker::TriangleDown},
        Look{2, Dash::Dashed, Marker::Diamond}};
    const auto all = allPenalties();
    return looks[(std::ranges::find(all, &penalty) - all.begin()) % looks.size()];
}

QString lettered(QString markup, const Scene& scene, const Analysis* analysis) {
    if (analysis != nullptr && analysis->isPathLocal()) {
        markup.replace("x_{λ}^{*}", "x_{λ}^{local}");
    }
    return markup.replace("λ", scene.convention.weight->letter);
}

QString minimiserName(const Analysis& analysis, const MultiplierRounds* rounds) {
    return rounds == nullptr ? lettered("x_{λ}^{*}", analysis.scene->scene(), &analysis)
                             : QString("x^{(%1)}").arg(rounds->count());
}

QString minimisedName(const CompiledScene& scene) {
    return scene.scene().sense == Sense::Maximise ? "−f" : "f";
}

QString fieldName(FieldKind kind, const CompiledScene& scene) {
    if (kind == FieldKind::Penalised) {
        return scene.scene().convention.sums
                   ? "F"
                   : lettered(minimisedName(scene) + " + " + scene.penalty().termName(),
                              scene.scene());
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
    const CompiledScene& scene = *picture.scene;
    const QString formula = QString::fromStdString(scene.penaltyFormula());
    QString at = lettered(" at λ = ", scene.scene()) + numberMarkup(picture.lambda, 3);
    if (picture.rounds) {
        at += QString(", round %1").arg(picture.rounds->count());
    }
    const QString whole = scene.scene().convention.sums
                              ? formula + at
                              : fieldName(FieldKind::Penalised, scene) + at + ",  " + formula;
    const FieldKind field = picture.layers.field;
    return field == FieldKind::Penalised
               ? whole
               : fieldName(field, scene) + ", with the minimiser" + at + ";  " + formula;
}

} // namespace lambdascope
