#pragma once

#include <QAction>
#include <QLabel>
#include <QScrollArea>
#include <QToolButton>

// Small widgets that both workspaces are built from.

namespace lambdascope {

QLabel* makeHeading(const QString& text);

/// A wrapping label that shows its text as it is, never as HTML. `role` is one of applyTheme's.
QLabel* makeTextLabel(const QString& text = {}, const char* role = nullptr);

/// Sets the text, and hides the label while there is none.
void setTextOrHide(QLabel& label, const QString& text);

/// Gives a control its name for tests, its name for screen readers and its tool tip.
void describe(QWidget& widget, const QString& objectName, const QString& name,
              const QString& help = {});

/// An action whose tool tip shows its shortcut.
QAction* makeAction(QObject* parent, const QString& objectName, const QString& text,
                    const QString& help, const QKeySequence& shortcut = {});

/// The same, calling `act` when it is triggered: a function, or a member of the owner.
template <typename Owner, typename Act>
QAction* makeAction(Owner* owner, const QString& objectName, const QString& text,
                    const QString& help, const QKeySequence& shortcut, Act act) {
    QAction* const action = makeAction(owner, objectName, text, help, shortcut);
    QObject::connect(action, &QAction::triggered, owner, act);
    return action;
}

bool isUndoOrRedo(const QKeyEvent& key);

QAction* makeSeparator(QObject* parent);

/// A flat button that shows an action's icon and text.
QToolButton* makeButton(QAction* action);

/// A side panel around `content`, which scrolls up and down but never sideways.
QScrollArea* makeSidePanel(QWidget* content);

} // namespace lambdascope
