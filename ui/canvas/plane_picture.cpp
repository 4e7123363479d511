#include "ui/canvas/plane_picture.h"

#include "ui/paint/markup.h"

namespace lambdascope {

QString planeTitle(const PlanePicture& picture) {
    const QString lambda = "λ = " + numberMarkup(picture.lambda, 3);
    const QString objective = "f = " + QString::fromStdString(picture.scene->prettyObjective());
    // λ comes first, since a long formula is cut short.
    switch (picture.layers.field) {
    case FieldKind::Objective:
        return QString("f, with the minimiser at %1;  %2").arg(lambda, objective);
    case FieldKind::Penalty:
        return QString("h, with the minimiser at %1;  %2").arg(lambda, objective);
    case FieldKind::Penalised:
        break;
    }
    return QString("f + λh at %1;  %2").arg(lambda, objective);
}

} // namespace lambdascope
