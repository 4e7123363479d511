#include "ui/experiment/panels/form_parts.h"

#include "core/data/problem/settings.h"
#include "ui/widgets/parts.h"

#include <QMenu>

namespace lambdascope {

QToolButton* makeMenuButton(QMenu* menu) {
    auto* button = new QToolButton;
    button->setText(menu->menuAction()->iconText() + " ▾");
    button->setMenu(menu);
    button->setPopupMode(QToolButton::InstantPopup);
    describe(*button, menu->objectName() + "Button", menu->accessibleName());
    menu->setToolTipsVisible(true);
    return button;
}

QVBoxLayout* startSection(QWidget& section, const QString& heading, QMenu* menu) {
    auto* row = new QHBoxLayout;
    row->addWidget(makeHeading(heading), 1);
    if (menu != nullptr) {
        row->addWidget(makeMenuButton(menu));
    }
    auto* layout = new QVBoxLayout(&section);
    layout->setContentsMargins({});
    layout->setSpacing(4);
    layout->addLayout(row);
    return layout;
}

QFormLayout* makeForm() {
    auto* form = new QFormLayout;
    form->setContentsMargins({});
    form->setVerticalSpacing(4);
    form->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    return form;
}

void addField(QFormLayout& form, const QString& label, QWidget* field) {
    auto* name = new QLabel(label);
    name->setTextFormat(Qt::PlainText);
    name->setMinimumWidth(104);
    name->setToolTip(field->toolTip());
    name->setBuddy(field);
    form.addRow(name, field);
}

NumberEdit* makeNumberBox(const NumberField& field) {
    auto* box = new NumberEdit;
    describe(*box, field.objectName, field.name, field.help);
    box->setRange(field.least, field.most);
    box->setWhole(field.isWhole);
    box->setPlaceholderText(field.blankText);
    return box;
}

NumberEdit* makeNumberBox(const QString& objectName, const SettingInfo& setting) {
    const double most =
        setting.isWhole ? std::min(setting.most, greatestWholeNumber) : setting.most;
    return makeNumberBox({objectName, setting.caption, asSentence(setting.help), setting.least,
                          most, setting.isWhole, setting.blank});
}

void addField(QFormLayout& form, QWidget* field) {
    addField(form, field->accessibleName(), field);
}

QString asSentence(const std::string& message) {
    QString sentence = QString::fromStdString(message);
    // A first word of one letter is a symbol, such as f or x*, and keeps its case.
    if (sentence.size() > 1 && (sentence[1].isLower() || sentence.startsWith("a "))) {
        sentence[0] = sentence[0].toUpper();
    }
    return sentence.isEmpty() || sentence.endsWith('.') ? sentence : sentence + '.';
}

} // namespace lambdascope
