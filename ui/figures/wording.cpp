#include "ui/figures/wording.h"

#include "ui/paint/markup.h"

namespace lambdascope {

QString Wording::of(const QString& label) const {
    return names.isEmpty() ? label : names.value(nameKey(label), label);
}

QString nameKey(const QString& label) {
    return plainText(label).simplified();
}

} // namespace lambdascope
