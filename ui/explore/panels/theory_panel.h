#pragma once

#include "ui/explore/session/scene_solver.h"
#include "ui/figures/chart.h"

#include <QWidget>

class QLabel;
class QPushButton;
class QTabBar;

namespace lambdascope {

class BoundsList;
class Figure;
class Readout;

/// Beside the canvas: the rate plots, the bounds, the findings in words, and the numbers.
class TheoryPanel : public QWidget {
    Q_OBJECT

public:
    enum class Tab { Rates, Bounds };

    /// `fitDomain` is offered with a warning about the domain.
    TheoryPanel(const SceneSolver& solver, QAction* fitDomain);

    Tab tab() const;
    void setTab(Tab tab);

    void setFigureStyle(const FigureStyle& style);
    void setPresenting(bool presenting);
    void resetViews();

    /// The rate plots as the user has them.
    std::vector<Chart> shownCharts() const;

signals:
    void tabChanged();

private:
    void arrange();
    void showAnalysis();
    void showAnswer();
    void showBounds();

    const SceneSolver& solver_;
    bool presenting_ = false;
    QTabBar* tabs_;
    Figure* rates_;
    BoundsList* bounds_;
    QLabel* findings_;
    QPushButton* fit_;
    Readout* readout_;
};

} // namespace lambdascope
