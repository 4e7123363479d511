#include "ui/widgets/number_edit.h"

#include "core/base/numbers.h"
#include "ui/widgets/parts.h"

#include <QKeyEvent>
#include <QRegularExpression>
#include <QToolTip>

#include <cmath>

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
    isBlank_ = false;
    setText(valueText());
    setCursorPosition(hasFocus() ? cursorPosition() : 0);
}

void NumberEdit::setValueOrBlank(std::optional<double> value) {
    if (value && (isBlank_ || *value != value_)) {
        setValue(*value);
    } else if (!value && !std::exchange(isBlank_, true)) {
        clear();
    }
}

QString NumberEdit::valueText() const {
    if (isBlank_) {
        return {};
    }
    return isWhole_ ? QString::number(value_, 'f', 0) : shownNumber(value_);
}

QSize NumberEdit::sizeHint() const {
    return {fontMetrics().horizontalAdvance("-0.000000"), QLineEdit::sizeHint().height()};
}

bool NumberEdit::event(QEvent* event) {
    // Once a number is entered, Undo belongs to the document.
    if (event->type() == QEvent::ShortcutOverride && !isModified() &&
        isUndoOrRedo(*static_cast<QKeyEvent*>(event))) {
        return false;
    }
    return QLineEdit::event(event);
}

void NumberEdit::read() {
    if (text() == valueText()) {
        return;
    }
    if (text().trimmed().isEmpty() && !placeholderText().isEmpty()) {
        isBlank_ = true;
        clear();
        emit cleared();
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
    } else if (isWhole_ && *value != std::floor(*value)) {
        complaint = tr("Type a whole number.");
    }
    if (!complaint.isEmpty()) {
        setText(valueText());
        QToolTip::showText(mapToGlobal(rect().bottomLeft()), complaint, this);
        return;
    }
    setValue(*value);
    emit valueEntered(*value);
}

} // namespace lambdascope
