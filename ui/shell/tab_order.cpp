#include "ui/shell/tab_order.h"

#include <QLayout>
#include <QWidget>

#include <algorithm>

namespace lambdascope {
namespace {

void addLaidOutWidgets(const QLayout& layout, QWidgetList& widgets) {
    for (int i = 0; i < layout.count(); ++i) {
        QLayoutItem* const item = layout.itemAt(i);
        if (item->widget() != nullptr) {
            widgets.append(item->widget());
        } else if (item->layout() != nullptr) {
            addLaidOutWidgets(*item->layout(), widgets);
        }
    }
}

/// Those in its layout, and then any others row by row.
QWidgetList childrenInReadingOrder(const QWidget& parent) {
    QWidgetList children;
    if (parent.layout() != nullptr) {
        addLaidOutWidgets(*parent.layout(), children);
    }
    QWidgetList others = parent.findChildren<QWidget*>(Qt::FindDirectChildrenOnly);
    others.removeIf([&children](QWidget* child) { return children.contains(child); });
    std::stable_sort(others.begin(), others.end(), [](const QWidget* a, const QWidget* b) {
        return std::pair(a->y(), a->x()) < std::pair(b->y(), b->x());
    });
    return children + others;
}

} // namespace

QWidgetList tabStopsIn(const QWidget& root) {
    QWidgetList stops;
    for (QWidget* child : childrenInReadingOrder(root)) {
        if (child->isWindow() || !child->isVisible() || !child->isEnabled()) {
            continue;
        }
        if ((child->focusPolicy() & Qt::TabFocus) != 0 && child->focusProxy() == nullptr) {
            stops.append(child);
        }
        stops.append(tabStopsIn(*child));
    }
    return stops;
}

} // namespace lambdascope
