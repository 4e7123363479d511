#include "tests/ui/shell/window_audit.h"

#include <QAbstractButton>
#include <QAbstractScrollArea>
#include <QAccessible>
#include <QApplication>
#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QPointer>
#include <QPushButton>
#include <QRadioButton>
#include <QScrollBar>
#include <QStyleOptionComboBox>
#include <QTabBar>
#include <QTest>

namespace lambdascope::test {
namespace {

QString accessibleNameOf(QWidget& widget) {
    // Qt answers for a list box with its choice, which does not say what is being chosen.
    if (qobject_cast<QComboBox*>(&widget) != nullptr) {
        return widget.accessibleName();
    }
    const QAccessibleInterface* const reader = QAccessible::queryAccessibleInterface(&widget);
    return reader != nullptr ? reader->text(QAccessible::Name) : QString();
}

QString auditedName(QWidget& widget) {
    return QString("%1 %2 “%3”")
        .arg(widget.metaObject()->className(), widget.objectName(),
             accessibleNameOf(widget).left(60));
}

bool cutsItsHeadings(const QHeaderView& header) {
    for (int section = 0; section < header.count(); ++section) {
        if (header.orientation() == Qt::Horizontal && !header.isSectionHidden(section) &&
            header.sectionSize(section) + 2 <
                header.fontMetrics()
                    .size(0, header.model()->headerData(section, Qt::Horizontal).toString())
                    .width()) {
            return true;
        }
    }
    const auto* const table = qobject_cast<const QAbstractScrollArea*>(header.parentWidget());
    return header.orientation() == Qt::Horizontal && header.length() > header.width() &&
           !table->horizontalScrollBar()->isVisible();
}

bool cutsItsChoice(const QComboBox& box) {
    QStyleOptionComboBox option;
    option.initFrom(&box);
    const QRect field = box.style()->subControlRect(QStyle::CC_ComboBox, &option,
                                                    QStyle::SC_ComboBoxEditField, &box);
    return box.fontMetrics().horizontalAdvance(box.currentText()) > field.width();
}

/// A size hint knows nothing of the padding that a style sheet gives to one state only.
bool cutsItsCaption(const QPushButton& button) {
    QStyleOptionButton option;
    option.initFrom(&button);
    option.state |= QStyle::State_Enabled;
    const QRect room =
        button.style()->subElementRect(QStyle::SE_PushButtonContents, &option, &button);
    return button.fontMetrics().size(Qt::TextShowMnemonic, button.text()).width() > room.width();
}

bool cutsItsText(const QWidget& widget) {
    if (const auto* const button = qobject_cast<const QPushButton*>(&widget);
        button != nullptr && cutsItsCaption(*button)) {
        return true;
    }
    if (const auto* const label = qobject_cast<const QLabel*>(&widget)) {
        return label->wordWrap() ? label->heightForWidth(label->width()) > label->height()
                                 : label->sizeHint().width() > label->width() + 1;
    }
    if (const auto* const button = qobject_cast<const QAbstractButton*>(&widget)) {
        return !button->text().isEmpty() && button->sizeHint().width() > button->width() + 1;
    }
    if (const auto* const box = qobject_cast<const QLineEdit*>(&widget)) {
        return box->text().isEmpty() &&
               box->fontMetrics().horizontalAdvance(box->placeholderText()) > box->width();
    }
    if (const auto* const box = qobject_cast<const QComboBox*>(&widget)) {
        return cutsItsChoice(*box);
    }
    if (const auto* const header = qobject_cast<const QHeaderView*>(&widget)) {
        return cutsItsHeadings(*header);
    }
    return qobject_cast<const QTabBar*>(&widget) != nullptr &&
           widget.sizeHint().width() > widget.width() + 1;
}

/// What lies in a scrolling area may go on wherever there is a bar to reach it with.
bool sticksOut(const QWidget& widget) {
    const QWidget& parent = *widget.parentWidget();
    QRect room = parent.rect().adjusted(-1, -1, 1, 1);
    const auto* const area = qobject_cast<const QAbstractScrollArea*>(parent.parentWidget());
    if (area != nullptr && area->viewport() == &parent) {
        constexpr int far = 1'000'000;
        const int sideways = area->horizontalScrollBar()->isVisible() ? far : 0;
        room.adjust(-sideways, -far, sideways, far);
    }
    return !widget.geometry().isEmpty() && !room.contains(widget.geometry());
}

bool takesKeys(const QWidget& widget) {
    return widget.isEnabled() && (widget.focusPolicy() & Qt::TabFocus) != 0 &&
           widget.focusProxy() == nullptr;
}

QSet<const QWidget*> reachedByTab(QWidget& window, qsizetype presses) {
    window.activateWindow();
    QSet<const QWidget*> reached;
    if (!QTest::qWaitForWindowActive(&window)) {
        return reached;
    }
    for (qsizetype press = 0; press < presses; ++press) {
        QWidget* const focused = QApplication::focusWidget();
        reached.insert(focused);
        QTest::keyClick(focused != nullptr ? focused : &window, Qt::Key_Tab);
    }
    return reached;
}

} // namespace

QStringList faultsOfWindow(QWidget& window) {
    // A change of layout takes a turn of the event loop for each level that it passes up.
    for (int turn = 0; turn < 8; ++turn) {
        QApplication::processEvents();
    }
    QStringList faults;
    QList<QPointer<QWidget>> controls;
    for (QWidget* widget : window.findChildren<QWidget*>()) {
        if (!widget->isVisible() || widget->window() != &window) {
            continue;
        }
        if (cutsItsText(*widget)) {
            faults.append("cut off: " + auditedName(*widget));
        }
        if (sticksOut(*widget)) {
            faults.append(QString("sticks out: %1, %2 wide in %3")
                              .arg(auditedName(*widget))
                              .arg(widget->width())
                              .arg(widget->parentWidget()->width()));
        }
        if (widget->objectName() == "qt_toolbar_ext_button") {
            faults.append("the tool bar overflows");
        }
        if (takesKeys(*widget)) {
            controls.append(widget);
            if (accessibleNameOf(*widget).isEmpty()) {
                faults.append("no name: " + auditedName(*widget));
            }
        }
    }
    const QSet<const QWidget*> reached = reachedByTab(window, 2 * controls.size());
    for (QWidget* control : controls) {
        // The arrow keys lead to the other buttons of a group.
        const bool isInGroup = qobject_cast<QRadioButton*>(control) != nullptr;
        if (control != nullptr && !isInGroup && !reached.contains(control)) {
            faults.append("not reached by Tab: " + auditedName(*control));
        }
    }
    return faults;
}

} // namespace lambdascope::test
