#pragma once

#include "ui/explore/session/explore_session.h"
#include "ui/figures/chart.h"

#include <QWidget>

class QTabBar;

namespace lambdascope {

class BoundsList;
class Figure;
class MultiplierPanel;
class Readout;

/// Beside the canvas: the plots of one of its tabs, and the numbers.
class TheoryPanel : public QWidget {
    Q_OBJECT

public:
    explicit TheoryPanel(ExploreSession& session);

    void setFigureStyle(const FigureStyle& style);
    void setPresenting(bool presenting);
    void resetViews();
    /// For the window's menu.
    QList<QAction*> menuActions() const;

    /// The user's zoom of each plot, by its title.
    std::map<QString, View> chartZooms() const;

private:
    void readTab(int index);
    void readTicks();
    void arrange();
    void showAnalysis();
    /// Whether a plot changes with λ by more than its cursor.
    bool plotsFollowLambda() const;
    void showAnswer();
    void showBounds();

    ExploreSession& session_;
    const SceneSolver& solver_;
    bool presenting_ = false;
    QTabBar* tabs_;
    Figure* rates_;
    BoundsList* bounds_;
    MultiplierPanel* multipliers_;
    Readout* readout_;
};

} // namespace lambdascope
