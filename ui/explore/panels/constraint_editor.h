#pragma once

#include "ui/explore/session/scene_document.h"

#include <QWidget>

#include "ui/explore/views/shape_editor.h"
#include <functional>

class QLabel;
class QListWidget;
class QListWidgetItem;
class QMenu;
class QScrollArea;

namespace lambdascope {

class FormulaEdit;

/// The list of a scene's sets: add, type, switch off, remove, and edit the selected one by numbers.
class ConstraintEditor : public QWidget {
    Q_OBJECT

public:
    /// `view` gives the part of the plane in which a new set should appear.
    ConstraintEditor(SceneDocument& document, std::function<Box()> view);

    /// The Add menu and Remove, for the window's Edit menu.
    QList<QAction*> editActions() const;

    /// The boxes of the selected set. They come and go, so the owner must put them where that moves
    /// no other control.
    QScrollArea* selectionPanel() const { return selectionPanel_; }

    std::optional<int> selectedSet() const;
    void selectSet(std::optional<int> set);

    /// Random half-planes are drawn around this point, so that the scene stays feasible.
    void setFeasiblePoint(std::optional<Point> point) { feasiblePoint_ = point; }

    /// Draws the list again, in the current theme.
    void refresh();

signals:
    void selectionChanged();
    void problemGiven(const QString& text);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QScrollArea* makeSelectionPanel();
    void focusSelection();
    void fillAddMenu();
    void append(const QString& name, const std::vector<ShapePtr>& shapes);
    void addTyped();
    void askForRandomHalfPlanes();
    void uniteSelected();
    void removeSelected();
    void readTick(const QListWidgetItem* row);
    void replaceSelected(const ShapePtr& shape);
    void showSelection();
    std::vector<int> selectedRows() const;

    SceneDocument& document_;
    ShapeContext context_;
    std::optional<Point> feasiblePoint_;
    QMenu* addMenu_;
    QAction* unite_;
    QAction* remove_;
    QListWidget* list_;
    ShapeEditor* shapeEditor_;
    QLabel* selectionHeading_;
    QScrollArea* selectionPanel_;
    FormulaEdit* typed_;
};

} // namespace lambdascope
