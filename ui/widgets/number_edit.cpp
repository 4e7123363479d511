#include "ui/widgets/number_edit.h"

#include "core/base/numbers.h"

#include <QRegularExpression>
#include <QToolTip>

namespace lambdascope {
namespace {

QString shownNumber(double value) {
    return QString::fromStdString(formatNumber(value, 6));
}

} // namespace

NumberEdit::NumberEdit(QWidget* parent) : QLineEdit(shownNumber(0), parent) {
    connect(this, &QLineEdit::editingFinished, this, &NumberEdit::read);
}

void NumberEdit::setRange(double least, double most) {
    least_ = least;
    most_ = most;
}

void NumberEdit::setValue(double value) {
    value_ = value;
    setText(shownNumber(value));
    setCursorPosition(hasFocus() ? cursorPosition() : 0);
}

QSize NumberEdit::sizeHint() const {
    return {fontMetrics().horizontalAdvance("-0.000000"), QLineEdit::sizeHint().height()};
}

void NumberEdit::read() {
    if (text() == shownNumber(value_)) {
        return;
    }
    static const QRegularExpression thousandsOrDecimals("^[-+]?[1-9][0-9]{0,2},[0-9]{3}$");
    QString typed = text().trimmed().replace(u'−', '-');
    const bool ambiguous = thousandsOrDecimals.match(typed).hasMatch();
    const std::optional<double> value = parseNumber(typed.replace(',', '.').toStdString());

    QString complaint;
    if (ambiguous) {
        complaint =
            tr("That comma could mark thousands or decimals. Leave it out, or use a point.");
    } else if (!value) {
        complaint = tr("Type a number, such as 0.5 or 1e-3.");
    } else if (*value < least_ || *value > most_) {
        complaint = tr("Type a number from %1 to %2.").arg(shownNumber(least_), shownNumber(most_));
    }
    if (!complaint.isEmpty()) {
        setValue(value_);
        QToolTip::showText(mapToGlobal(rect().bottomLeft()), complaint, this);
        return;
    }
    setValue(*value);
    emit valueEntered(*value);
}

} // namespace lambdascope
