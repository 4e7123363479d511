#include "ui/sheet/figure.h"

#include "ui/paint/markup.h"
#include "ui/sheet/sheet_frame.h"

#include <QMenu>

namespace lambdascope {

Figure::Figure(QWidget* parent) : QCustomPlot(parent), frame_(new SheetFrame) {
    plotLayout()->clear();
    plotLayout()->addElement(0, 0, frame_);
    frame_->setLayer("axes");
    frame_->setMinimumMargins({});
    setInteractions(QCP::iRangeDrag | QCP::iRangeZoom);
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(200, 160);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    refresh();
}

bool Figure::fits(const Sheet& sheet) const {
    const auto sameKind = [](const Plot& a, const Plot& b) { return &a.kind() == &b.kind(); };
    const auto sameShape = [&](const SheetColumn& a, const SheetColumn& b) {
        return a.widthShare == b.widthShare && std::ranges::equal(a.plots, b.plots, sameKind);
    };
    return std::ranges::equal(sheet.columns, sheet_.columns, sameShape);
}

void Figure::rebuildPanels(const Sheet& sheet) {
    frame_->clear();
    panels_.clear();
    for (const SheetColumn& column : sheet.columns) {
        auto* stack = new QCPLayoutGrid;
        const int index = frame_->columnCount();
        frame_->addElement(0, index, stack);
        frame_->setColumnStretchFactor(index, column.widthShare);
        for (const Plot& plot : column.plots) {
            Panel* const panel = plot.kind().makePanel(this);
            panel->setHiddenSeries(hidden_);
            stack->addElement(stack->rowCount(), 0, panel);
            connect(panel, &Panel::settled, this, &Figure::panelSettled);
            connect(panel, &Panel::failed, this, &Figure::failed);
            panels_.push_back(panel);
        }
    }
}

void Figure::setEnlarged(std::optional<std::size_t> plot) {
    Sheet whole = enlarged_ ? std::move(whole_) : shownSheet();
    enlarged_ = plot;
    setSheet(std::move(whole));
}

void Figure::setSheet(Sheet sheet) {
    if (enlarged_) {
        whole_ = sheet;
        const std::vector<Plot> plots = whole_.plots();
        sheet = *enlarged_ < plots.size() ? whole_.only(plots[*enlarged_]) : whole_;
    }
    if (!fits(sheet)) {
        rebuildPanels(sheet);
    }
    auto panel = panels_.begin();
    for (SheetColumn& column : sheet.columns) {
        for (Plot& plot : column.plots) {
            (*panel++)->setPlot(std::move(plot));
        }
    }
    sheet_ = std::move(sheet);
    refresh();
}

Sheet Figure::shownSheet() const {
    Sheet sheet = sheet_;
    auto panel = panels_.begin();
    for (SheetColumn& column : sheet.columns) {
        for (Plot& plot : column.plots) {
            plot = (*panel++)->shownPlot();
        }
    }
    return sheet;
}

void Figure::setFigureStyle(const FigureStyle& style) {
    style_ = style;
    refresh();
}

void Figure::refresh() {
    std::vector<LegendEntry> entries;
    QSet<QString> listed;
    for (Panel* panel : panels_) {
        panel->setFigureStyle(style_);
        for (const LegendEntry& entry :
             sheet_.hasLegend ? panel->sharedLegend() : std::vector<LegendEntry>()) {
            if (!listed.contains(entry.label)) {
                listed.insert(entry.label);
                entries.push_back(entry);
            }
        }
    }
    frame_->setContents({style_, sheet_.title, sheet_.caption, std::move(entries), hidden_});
    setBackground(style_.transparent ? QBrush() : QBrush(style_.theme->paper));
    if (isVisible()) {
        replot(rpQueuedReplot);
    }
}

void Figure::setCursorAt(std::optional<double> x) {
    for (Panel* panel : panels_) {
        panel->setCursorAt(x);
    }
    if (isVisible()) {
        layer("overlay")->replot();
    }
}

void Figure::setHiddenSeries(const QSet<QString>& labels) {
    hidden_ = labels;
    for (Panel* panel : panels_) {
        panel->setHiddenSeries(hidden_);
    }
    refresh();
}

QStringList Figure::hideableLabels() const {
    QStringList labels;
    for (Panel* panel : panels_) {
        for (const LegendEntry& entry : panel->sharedLegend()) {
            if (entry.canHide) {
                labels.append(entry.label);
            }
        }
    }
    labels.removeDuplicates();
    return labels;
}

QString Figure::legendLabelAt(QPointF pixel) const {
    const QString label = frame_->legendLabelAt(pixel);
    return !label.isEmpty() && hideableLabels().contains(label) ? label : QString();
}

void Figure::toggleSeries(const QString& label) {
    QSet<QString> hidden = hidden_;
    if (!hidden.remove(label)) {
        hidden.insert(label);
    }
    setHiddenSeries(hidden);
}

void Figure::isolateSeries(const QString& label) {
    const QStringList labels = hideableLabels();
    QSet<QString> others(labels.begin(), labels.end());
    others.remove(label);
    setHiddenSeries(hidden_ == others ? QSet<QString>() : others);
}

void Figure::resetViews() {
    std::ranges::for_each(panels_, &Panel::resetView);
}

void Figure::layOutAt(QSize size) {
    setViewport({{0, 0}, size});
    updateLayout();
}

bool Figure::isSettled() const {
    return std::ranges::all_of(panels_, &Panel::isSettled);
}

void Figure::paintEvent(QPaintEvent* event) {
    // QCustomPlot reads the ratio only once, but a window can move to another screen.
    if (!qFuzzyCompare(bufferDevicePixelRatio(), devicePixelRatioF())) {
        setBufferDevicePixelRatio(devicePixelRatioF());
        replot(rpQueuedReplot);
    }
    QCustomPlot::paintEvent(event);
}

void Figure::showEvent(QShowEvent* /*event*/) {
    replot(rpQueuedReplot);
}

void Figure::leaveEvent(QEvent* /*event*/) {
    for (Panel* panel : panels_) {
        panel->hover(std::nullopt);
    }
}

void Figure::mouseMoveEvent(QMouseEvent* event) {
    QCustomPlot::mouseMoveEvent(event);
    const QPointF pixel = event->position();
    for (Panel* panel : panels_) {
        const bool isOver = event->buttons() == Qt::NoButton && panel->box().contains(pixel);
        panel->hover(isOver ? std::optional(pixel) : std::nullopt);
    }
    const bool isOnLegend = !legendLabelAt(pixel).isEmpty();
    setCursor(isOnLegend ? Qt::PointingHandCursor : Qt::ArrowCursor);
    setToolTip(isOnLegend ? tr("Click to hide or show; double-click to show it alone") : QString());
}

void Figure::mousePressEvent(QMouseEvent* event) {
    const QString label = legendLabelAt(event->position());
    if (label.isEmpty() || event->button() != Qt::LeftButton) {
        QCustomPlot::mousePressEvent(event);
        return;
    }
    hiddenBeforeClick_ = hidden_;
    toggleSeries(label);
}

void Figure::mouseDoubleClickEvent(QMouseEvent* event) {
    const QString label = legendLabelAt(event->position());
    if (label.isEmpty()) {
        QCustomPlot::mouseDoubleClickEvent(event);
        return;
    }
    hidden_ = hiddenBeforeClick_;
    isolateSeries(label);
}

void Figure::keyPressEvent(QKeyEvent* event) {
    constexpr double stride = 0.1;
    for (Panel* panel : panels_) {
        switch (event->key()) {
        case Qt::Key_Left:
        case Qt::Key_Right:
            panel->pan(event->key() == Qt::Key_Right ? stride : -stride, 0);
            break;
        case Qt::Key_Up:
        case Qt::Key_Down:
            panel->pan(0, event->key() == Qt::Key_Up ? stride : -stride);
            break;
        case Qt::Key_Plus:
        case Qt::Key_Equal:
            panel->zoom(0.8);
            break;
        case Qt::Key_Minus:
            panel->zoom(1 / 0.8);
            break;
        case Qt::Key_0:
            panel->resetView();
            break;
        default:
            event->ignore();
        }
    }
}

/// The Menu key opens it too, which puts the legend within reach of the keyboard.
void Figure::contextMenuEvent(QContextMenuEvent* event) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction(tr("Reset view"), this, &Figure::resetViews);
    const auto pointed = std::ranges::find_if(
        panels_, [&](const Panel* panel) { return panel->outerRect().contains(event->pos()); });
    if (enlarged_) {
        menu->addAction(tr("Show every plot"), this, [this] { setEnlarged({}); });
    } else if (panels_.size() > 1 && pointed != panels_.end()) {
        menu->addAction(tr("Enlarge this plot"), this,
                        [this, plot = pointed - panels_.begin()] { setEnlarged(plot); });
    }
    if (const QStringList labels = hideableLabels(); !labels.isEmpty()) {
        QMenu* const only = menu->addMenu(tr("Show only"));
        menu->addAction(tr("Show all"), this, [this] { setHiddenSeries({}); });
        menu->addSeparator();
        for (const QString& label : labels) {
            const QString text = plainText(label).replace('&', "&&");
            only->addAction(text, this, [this, label] { isolateSeries(label); });
            QAction* const shown =
                menu->addAction(text, this, [this, label] { toggleSeries(label); });
            shown->setCheckable(true);
            shown->setChecked(!hidden_.contains(label));
        }
    }
    menu->popup(event->globalPos());
}

} // namespace lambdascope
