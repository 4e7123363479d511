#include "ui/widgets/parts.h"

#include <QKeyEvent>

namespace lambdascope {

QLabel* makeHeading(const QString& text) {
    QLabel* const label = makeTextLabel(text, "heading");
    label->setTextInteractionFlags(Qt::NoTextInteraction);
    return label;
}

QLabel* makeTextLabel(const QString& text, const char* role) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    label->setWordWrap(true);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    label->setProperty("role", role);
    return label;
}

void setTextOrHide(QLabel& label, const QString& text) {
    label.setText(text);
    label.setHidden(text.isEmpty());
}

void describe(QWidget& widget, const QString& objectName, const QString& name,
              const QString& help) {
    widget.setObjectName(objectName);
    widget.setAccessibleName(name);
    widget.setAccessibleDescription(help);
    widget.setToolTip("<span>" + (help.isEmpty() ? name : help).toHtmlEscaped() + "</span>");
}

QAction* makeAction(QObject* parent, const QString& objectName, const QString& text,
                    const QString& help, const QKeySequence& shortcut) {
    auto* action = new QAction(text, parent);
    action->setObjectName(objectName);
    action->setShortcut(shortcut);
    const QString keys = shortcut.toString(QKeySequence::NativeText);
    action->setToolTip(keys.isEmpty() ? help : QString("%1 (%2)").arg(help, keys));
    return action;
}

bool isUndoOrRedo(const QKeyEvent& key) {
    return key.matches(QKeySequence::Undo) || key.matches(QKeySequence::Redo);
}

QAction* makeSeparator(QObject* parent) {
    auto* separator = new QAction(parent);
    separator->setSeparator(true);
    return separator;
}

QToolButton* makeButton(QAction* action) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setObjectName(action->objectName() + "Button");
    button->setAccessibleName(action->iconText());
    button->setToolButtonStyle(action->icon().isNull() ? Qt::ToolButtonTextOnly
                                                       : Qt::ToolButtonTextBesideIcon);
    button->setPopupMode(QToolButton::InstantPopup);
    return button;
}

QScrollArea* makeSidePanel(QWidget* content) {
    content->setProperty("role", "panel");
    content->setAttribute(Qt::WA_StyledBackground);
    auto* panel = new QScrollArea;
    panel->setWidget(content);
    panel->setWidgetResizable(true);
    panel->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    panel->setFocusPolicy(Qt::NoFocus);
    panel->setMinimumWidth(270);
    return panel;
}

} // namespace lambdascope
