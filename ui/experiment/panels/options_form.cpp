#include "ui/experiment/panels/options_form.h"

#include "core/base/error.h"
#include "ui/experiment/panels/form_parts.h"
#include "ui/widgets/parts.h"

#include <QComboBox>

namespace lambdascope {
namespace {

/// What the option would be on this problem, beside the choice's other options, if left blank.
std::optional<OptionValue> defaultValue(const OptionInfo& option, MethodChoice choice,
                                        const std::optional<Problem>& problem) {
    if (!problem) {
        return std::nullopt;
    }
    choice.options.erase(option.key);
    try {
        const MethodOptions resolved = resolveOptions(choice, *problem);
        const auto found = resolved.find(option.key);
        return found == resolved.end() ? std::nullopt : std::optional(found->second);
    } catch (const InputError&) {
        return std::nullopt; // A result from another version may have options that this one lacks.
    }
}

/// Such as "49.4 = 100L". The tool tip has a formula that is too long for the box.
QString defaultOptionText(const OptionInfo& option, const std::optional<OptionValue>& value) {
    constexpr qsizetype longestText = 18;
    const QString formula = QString::fromStdString(option.defaultText);
    const QString number = value ? QString::fromStdString(formatOption(*value)) : QString();
    QString both = number.isEmpty() || number == formula ? formula : number + " = " + formula;
    if (both.size() <= longestText) {
        return both;
    }
    return number.isEmpty() ? OptionsForm::tr("automatic") : number;
}

} // namespace

OptionsForm::OptionsForm() : form_(makeForm()) {
    setLayout(form_);
}

QWidget* OptionsForm::makeField(const OptionInfo& option) {
    const QString objectName = "option_" + QString::fromStdString(option.key);
    const QString name = QString::fromStdString(option.symbol);
    const QString help =
        tr("%1 Default: %2.")
            .arg(asSentence(option.help), QString::fromStdString(option.defaultText));
    if (option.kind == OptionKind::Choice) {
        auto* box = new QComboBox;
        describe(*box, objectName, name, help);
        for (const std::string& choice : option.choices) {
            box->addItem(QString::fromStdString(choice));
        }
        connect(box, &QComboBox::activated, this, [this, &option](int index) {
            const std::string& choice = option.choices.at(index);
            emit optionEdited(option.key, choice == option.defaultText
                                              ? std::nullopt
                                              : std::optional<OptionValue>(choice));
        });
        return box;
    }
    NumberEdit* const box = makeNumberBox({objectName, name, help, option.least, option.most,
                                           option.kind == OptionKind::WholeNumber});
    connect(box, &NumberEdit::valueEntered, this,
            [this, &option](double value) { emit optionEdited(option.key, value); });
    connect(box, &NumberEdit::cleared, this,
            [this, &option] { emit optionEdited(option.key, std::nullopt); });
    return box;
}

void OptionsForm::showChoice(const MethodChoice& choice, const std::optional<Problem>& problem) {
    if (const MethodInfo* const method = findMethod(choice.name); method != method_) {
        method_ = method;
        // A field that loses the focus as it goes must not edit the next method.
        const QSignalBlocker quiet(this);
        while (form_->rowCount() > 0) {
            form_->removeRow(0);
        }
        fields_.clear();
        for (std::size_t i = 0; method != nullptr && i < method->options.size(); ++i) {
            fields_.push_back(makeField(method->options[i]));
            addField(*form_, fields_.back()->accessibleName(), fields_.back());
        }
    }
    for (std::size_t i = 0; i < fields_.size(); ++i) {
        const OptionInfo& option = method_->options[i];
        const auto set = choice.options.find(option.key);
        const OptionValue* const value = set == choice.options.end() ? nullptr : &set->second;
        const std::optional<OptionValue> usual = defaultValue(option, choice, problem);
        if (auto* box = qobject_cast<NumberEdit*>(fields_[i])) {
            const double* const number = std::get_if<double>(value);
            box->setPlaceholderText(defaultOptionText(option, usual));
            box->setValueOrBlank(number != nullptr ? std::optional(*number) : std::nullopt);
        } else {
            const OptionValue shown =
                value != nullptr ? *value : usual.value_or(option.defaultText);
            static_cast<QComboBox*>(fields_[i])
                ->setCurrentText(QString::fromStdString(formatOption(shown)));
        }
    }
}

} // namespace lambdascope
