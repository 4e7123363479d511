#pragma once

#include "ui/canvas/plane_picture.h"

#include <QFrame>

class QLabel;

namespace lambdascope {

/// One stop of the guided tour: what to show, and what to say about it.
struct TourStop {
    QString scene;
    double lambda = 1;
    PlaneLayers layers;
    QString heading;
    QString text; ///< Markup.
};

/// The banner of "The penalty method in five minutes". It is hidden while no tour is under way.
class Tour : public QFrame {
    Q_OBJECT

public:
    Tour();

    void start();
    /// Forwards (+1) or back (−1). Going past the last stop ends the tour.
    void turn(int direction);
    void setFigureStyle(const FigureStyle& style);

signals:
    void arrived(const lambdascope::TourStop& stop);

private:
    void showStop(int index);

    int index_ = 0;
    QLabel* heading_;
    QLabel* text_;
    QAction* back_;
    QAction* next_;
};

} // namespace lambdascope
