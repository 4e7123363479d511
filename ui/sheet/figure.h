#pragma once

#include "ui/figures/panel.h"
#include "ui/sheet/sheet.h"

#include <map>

class QToolButton;

namespace lambdascope {

class SheetFrame;
class Spotlight;

/// Shows a Sheet. Drag pans, the wheel zooms and a double click resets a plot; with the focus, so
/// do the arrow keys, + and −, and 0. A click on the shared legend hides a curve, and a double
/// click shows it alone. The button in a plot's corner, Enter, or its number lets it fill the
/// window.
class Figure : public QCustomPlot {
    Q_OBJECT

public:
    explicit Figure(QWidget* parent = nullptr);

    /// Zooms and hidden curves survive for as long as the sheet keeps its shape.
    void setSheet(Sheet sheet);
    /// The sheet as the user has it: zoomed, and without the hidden curves. This is what to export.
    Sheet shownSheet() const;

    /// The user's zooms of its charts, by their titles. It must show nothing but charts.
    std::map<QString, View> chartZooms() const;

    void setFigureStyle(const FigureStyle& style);
    const FigureStyle& figureStyle() const { return style_; }

    /// Moves every chart's cursor without drawing the curves again.
    void setCursorAt(std::optional<double> x);

    void setHiddenSeries(const QSet<QString>& labels);
    const QSet<QString>& hiddenSeries() const { return hidden_; }
    /// The label of the shared legend's entry at a pixel, or nothing.
    QString legendLabelAt(QPointF pixel) const;

    void resetViews();
    /// Gives one plot, counted column by column, the whole window. Without it they all show again.
    void setEnlarged(std::optional<std::size_t> plot);

    /// Column by column.
    const std::vector<Panel*>& panels() const { return panels_; }

    /// For a figure that is never shown: lays it out at this size, which orders what it still
    /// needs.
    void layOutAt(QSize size);
    bool isSettled() const;
    /// For a figure that is never shown: whether every plot would have its least size.
    bool hasRoomAt(QSize size);
    /// The `nameKey` of all that a Wording can rename: the curves, and then the headings and axes.
    QStringList names() const;

signals:
    /// A panel has received what it was waiting for.
    void panelSettled();
    void zoomChanged();
    void failed(const QString& message);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    bool fits(const Sheet& sheet) const;
    void rebuildPanels(const Sheet& sheet);
    void refresh();
    /// The labels in the shared legend that belong to curves.
    QStringList hideableLabels() const;
    void toggleSeries(const QString& label);
    void isolateSeries(const QString& label);
    std::optional<std::size_t> plotAt(QPoint pixel) const;
    /// Puts the button that enlarges it in the corner of a plot, or hides the button.
    void offerToEnlarge(std::optional<std::size_t> plot);
    /// Returns whether the key was one of those that choose a plot.
    bool enlargeByKey(int key);

    SheetFrame* frame_;
    /// The sheet as it was given, while one of its plots is enlarged.
    Sheet whole_;
    std::optional<std::size_t> enlarged_;
    QPointer<Spotlight> spotlight_;
    QToolButton* enlarge_ = nullptr;
    /// The sheet's shape and words. Its plots live in the panels.
    Sheet sheet_;
    std::vector<Panel*> panels_;
    FigureStyle style_;
    QSet<QString> hidden_;
    QSet<QString> hiddenBeforeClick_;
};

} // namespace lambdascope
