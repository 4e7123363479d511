#pragma once

#include "ui/explore/session/explore_session.h"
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
    /// `fitDomain` is offered with a warning about the domain.
    TheoryPanel(ExploreSession& session, QAction* fitDomain);

    void setFigureStyle(const FigureStyle& style);
    void setPresenting(bool presenting);
    void resetViews();

    /// The user's zoom of each plot, by its title.
    std::map<QString, View> chartZooms() const;

private:
    void readTab(int index);
    void readTicks();
    void arrange();
    void showAnalysis();
    void showAnswer();
    void showBounds();

    ExploreSession& session_;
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
