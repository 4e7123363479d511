#include "ui/sheet/figure.h"

#include "ui/paint/markup.h"
#include "ui/sheet/sheet_frame.h"
#include "ui/sheet/spotlight.h"

#include <QMenu>
#include <QToolButton>

namespace lambdascope {

Figure::Figure(QWidget* parent) : QCustomPlot(parent), frame_(new SheetFrame) {
    plotLayout()->clear();
    plotLayout()->addElement(0, 0, frame_);
    frame_->setLayer("axes");
    frame_->setMinimumMargins({});
    setInteractions(QCP::iRangeDrag | QCP::iRangeZoom);
    setFocusPolicy(Qt::StrongFocus);
    setAccessibleName(tr("Plots"));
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
            connect(panel, &Panel::zoomChanged, this, &Figure::zoomChanged);
            connect(panel, &Panel::failed, this, &Figure::failed);
            panels_.push_back(panel);
        }
    }
}

void Figure::setEnlarged(std::optional<std::size_t> plot) {
    Sheet whole = enlarged_ ? std::move(whole_) : shownSheet();
    enlarged_ = plot;
    // A lone plot stays in its panel, with all that it has computed.
    if (whole.plots().size() > 1) {
        setSheet(std::move(whole));
    } else {
        whole_ = std::move(whole);
    }
    if (plot && !spotlight_ && isVisible() && !isWindow()) {
        spotlight_ = new Spotlight(*this);
        connect(spotlight_, &Spotlight::dismissed, this, [this] { setEnlarged({}); });
    } else if (!plot && spotlight_) {
        std::exchange(spotlight_, nullptr)->dismiss();
    }
    offerToEnlarge(plot ? std::optional<std::size_t>(0) : std::nullopt);
}

std::optional<std::size_t> Figure::plotAt(QPoint pixel) const {
    const auto found = std::ranges::find_if(
        panels_, [pixel](const Panel* panel) { return panel->outerRect().contains(pixel); });
    return found == panels_.end() ? std::nullopt
                                  : std::optional<std::size_t>(found - panels_.begin());
}

void Figure::offerToEnlarge(std::optional<std::size_t> plot) {
    if (enlarge_ == nullptr) {
        enlarge_ = new QToolButton(this);
        enlarge_->setObjectName("enlargePlot");
        enlarge_->setAutoRaise(true);
        enlarge_->setAutoFillBackground(true);
        enlarge_->setFocusPolicy(Qt::NoFocus);
        enlarge_->setCursor(Qt::ArrowCursor);
        connect(enlarge_, &QToolButton::clicked, this, [this] {
            setEnlarged(enlarged_ ? std::nullopt : plotAt(enlarge_->geometry().center()));
        });
    }
    enlarge_->setVisible((plot || enlarged_) && !panels_.empty());
    if (enlarge_->isHidden()) {
        return;
    }
    enlarge_->setText(enlarged_ ? tr("Back (Esc)") : "⤢");
    enlarge_->setAccessibleName(enlarged_ ? tr("Back") : tr("Fill the window"));
    enlarge_->setToolTip(enlarged_ ? QString() : tr("Fill the window with this plot (Enter)"));
    enlarge_->adjustSize();
    const QPoint corner = (enlarged_ ? rect() : panels_[*plot]->outerRect()).topRight();
    enlarge_->move(corner - QPoint(enlarge_->width() + 4, 0));
}

bool Figure::enlargeByKey(int key) {
    const std::size_t count = enlarged_ ? whole_.plots().size() : panels_.size();
    const bool goesOn = key == Qt::Key_Return || key == Qt::Key_Enter;
    if (!goesOn && (key < Qt::Key_1 || key > Qt::Key_9)) {
        return false;
    }
    const std::size_t next = enlarged_ ? *enlarged_ + 1 : 0;
    const std::size_t plot = goesOn ? next : key - Qt::Key_1;
    setEnlarged(plot < count && plot != enlarged_ ? std::optional(plot) : std::nullopt);
    return true;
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
    QStringList plotNames;
    auto panel = panels_.begin();
    for (SheetColumn& column : sheet.columns) {
        for (Plot& plot : column.plots) {
            plotNames.append(plot.name());
            (*panel++)->setPlot(std::move(plot));
        }
    }
    const QString description =
        tr("Plots: %1. Enter fills the window with each in turn, plus and minus zoom, and the Menu "
           "key lists the curves.")
            .arg(plotNames.join("; "));
    if (description != accessibleDescription()) {
        setAccessibleDescription(description);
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

std::map<QString, View> Figure::chartZooms() const {
    std::map<QString, View> zooms;
    for (const Plot& plot : shownSheet().plots()) {
        if (&plot.kind() == &Chart::kind && plot.as<Chart>().view) {
            zooms[plot.as<Chart>().title] = *plot.as<Chart>().view;
        }
    }
    return zooms;
}

void Figure::setFigureStyle(const FigureStyle& style) {
    style_ = style;
    refresh();
}

void Figure::refresh() {
    const Wording& wording = sheet_.wording;
    std::vector<LegendEntry> entries;
    QSet<QString> listed;
    for (Panel* panel : panels_) {
        panel->setFigureStyle(style_);
        panel->setWording(sheet_.wording);
        for (const LegendEntry& entry : sheet_.hasLegend&& wording.hasLegends
                                            ? panel->sharedLegend()
                                            : std::vector<LegendEntry>()) {
            if (!listed.contains(entry.label)) {
                listed.insert(entry.label);
                entries.push_back(entry);
            }
        }
    }
    const bool isStated =
        !panels_.empty() && ((sheet_.hasLegend && wording.hasLegends) || wording.hasHeadings);
    frame_->setContents(
        {style_, wording.title.value_or(sheet_.title), wording.caption ? QString() : sheet_.notes,
         wording.caption.value_or(sheet_.caption), sheet_.hasBriefCaption && !wording.caption,
         isStated ? panels_.front()->statement() : std::vector<LegendEntry>(), std::move(entries),
         hidden_, wording, panels_.size() == 1 ? panels_.front()->naturalAspect() : std::nullopt});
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

bool Figure::hasRoomAt(QSize size) {
    setViewport({{0, 0}, size});
    const QSizeF room = frame_->roomForPlots();
    double shares = 0;
    for (const SheetColumn& column : sheet_.columns) {
        shares += column.widthShare;
    }
    auto panel = panels_.begin();
    for (const SheetColumn& column : sheet_.columns) {
        const QSizeF cell(room.width() * column.widthShare / shares,
                          room.height() / static_cast<double>(column.plots.size()));
        for (const Plot& plot : column.plots) {
            const QSizeF least = plot.kind().leastSize * style_.scale;
            const double more = (*panel++)->leastHeight(cell.width());
            if (cell.width() < least.width() || cell.height() < least.height() + more) {
                return false;
            }
        }
    }
    return true;
}

QStringList Figure::names() const {
    QStringList curves;
    QStringList others;
    for (const Panel* panel : panels_) {
        for (const std::vector<LegendEntry>& entries :
             {panel->sharedLegend(), panel->ownLegend(), panel->statement()}) {
            for (const LegendEntry& entry : entries) {
                curves.append(nameKey(entry.label));
            }
        }
        for (const QString& label : panel->labels()) {
            others.append(nameKey(label));
        }
    }
    QStringList all = curves + others;
    all.removeAll(QString());
    all.removeDuplicates();
    return all;
}

void Figure::resizeEvent(QResizeEvent* event) {
    QCustomPlot::resizeEvent(event);
    if (enlarge_ != nullptr) {
        offerToEnlarge({});
    }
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
    offerToEnlarge({});
}

void Figure::mouseMoveEvent(QMouseEvent* event) {
    QCustomPlot::mouseMoveEvent(event);
    const QPointF pixel = event->position();
    for (Panel* panel : panels_) {
        const bool isOver = event->buttons() == Qt::NoButton && panel->box().contains(pixel);
        panel->hover(isOver ? std::optional(pixel) : std::nullopt);
    }
    offerToEnlarge(event->buttons() == Qt::NoButton ? plotAt(pixel.toPoint()) : std::nullopt);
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
    if (enlargeByKey(event->key())) {
        return;
    }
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
    if (enlarged_) {
        menu->addAction(tr("Back to the whole window"), this, [this] { setEnlarged({}); });
    } else if (const std::optional<std::size_t> plot = plotAt(event->pos())) {
        menu->addAction(tr("Fill the window with this plot"), this,
                        [this, plot] { setEnlarged(plot); });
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
