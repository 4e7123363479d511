#pragma once

#include "ui/explore/session/scene_solver.h"
#include "ui/paint/theme.h"

#include <QWidget>

namespace lambdascope {

/// The three marked points in numbers. It paints itself, so that a move of λ lays nothing out.
class Readout : public QWidget {
    Q_OBJECT

public:
    Readout();

    void setAnswer(const SceneAnswer& answer);
    void setFigureStyle(const FigureStyle& style);

    /// What it shows, a line for each point.
    QString text() const;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QString standing_; ///< Whether the points are proved global.
    /// Markup: the name, the point, f and h.
    std::vector<QStringList> rows_;
    FigureStyle style_;
};

} // namespace lambdascope
