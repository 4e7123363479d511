#include "ui/sheet/spotlight.h"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QMainWindow>
#include <QSplitter>

namespace lambdascope {
namespace {

QWidget* areaToCover(const QWidget& widget) {
    const auto* const main = qobject_cast<QMainWindow*>(widget.window());
    return main != nullptr ? main->centralWidget() : widget.window();
}

void takePlaceOf(QWidget& leaving, QWidget& arriving) {
    if (auto* const splitter = qobject_cast<QSplitter*>(leaving.parentWidget())) {
        splitter->replaceWidget(splitter->indexOf(&leaving), &arriving);
    } else if (QLayout* const layout = leaving.parentWidget()->layout()) {
        delete layout->replaceWidget(&leaving, &arriving);
    }
}

} // namespace

Spotlight::Spotlight(QWidget& widget) : QWidget(areaToCover(widget)) {
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    borrow(widget, 1);
    for (QWidget* other : parentWidget()->findChildren<QWidget*>()) {
        if (other->isVisible() && other->property(companionProperty).toBool()) {
            borrow(*other, 0);
        }
    }
    setGeometry(parentWidget()->rect());
    show();
    raise();
    widget.setFocus();
    parentWidget()->installEventFilter(this);
    widget.installEventFilter(this);
    loans_.front().standIn->installEventFilter(this);
}

Spotlight::~Spotlight() {
    dismiss();
}

void Spotlight::borrow(QWidget& widget, int stretch) {
    auto* standIn = new QWidget;
    standIn->setSizePolicy(widget.sizePolicy());
    standIn->setMinimumSize(widget.minimumSize());
    takePlaceOf(widget, *standIn);
    standIn->show();
    static_cast<QBoxLayout*>(layout())->addWidget(&widget, stretch);
    widget.show();
    loans_.push_back({&widget, standIn});
}

void Spotlight::dismiss() {
    const std::vector<Loan> loans = std::exchange(loans_, {});
    if (loans.empty()) {
        return;
    }
    for (const Loan& loan : loans) {
        if (loan.widget && loan.standIn) {
            const bool wasHidden = loan.widget->isHidden();
            takePlaceOf(*loan.standIn, *loan.widget);
            loan.widget->setHidden(wasHidden);
            loan.standIn->hide();
            loan.standIn->deleteLater();
        }
    }
    if (QWidget* const widget = loans.front().widget; widget != nullptr && widget->isVisible()) {
        widget->setFocus();
    }
    hide();
    deleteLater();
    emit dismissed();
}

bool Spotlight::event(QEvent* event) {
    const bool isKey =
        event->type() == QEvent::ShortcutOverride || event->type() == QEvent::KeyPress;
    if (!isKey || static_cast<QKeyEvent*>(event)->key() != Qt::Key_Escape) {
        return QWidget::event(event);
    }
    event->accept();
    if (event->type() == QEvent::KeyPress) {
        dismiss();
    }
    return true;
}

bool Spotlight::eventFilter(QObject* watched, QEvent* event) {
    if (watched == parentWidget()) {
        if (event->type() == QEvent::Resize) {
            setGeometry(parentWidget()->rect());
        }
    } else if (event->type() == QEvent::Hide && !event->spontaneous()) {
        // Qt is in the midst of hiding widgets, and they must stay where they are until it is done.
        QMetaObject::invokeMethod(this, &Spotlight::dismiss, Qt::QueuedConnection);
    }
    return false;
}

/// Tab passes over the controls that are covered.
bool Spotlight::focusNextPrevChild(bool next) {
    QWidget* const from = focusWidget();
    for (QWidget* to = from; to != nullptr;) {
        to = next ? to->nextInFocusChain() : to->previousInFocusChain();
        if (to == from) {
            break;
        }
        if (isAncestorOf(to) && to->isVisible() && to->isEnabled() &&
            (to->focusPolicy() & Qt::TabFocus) != 0) {
            to->setFocus(next ? Qt::TabFocusReason : Qt::BacktabFocusReason);
            break;
        }
    }
    return true;
}

} // namespace lambdascope
