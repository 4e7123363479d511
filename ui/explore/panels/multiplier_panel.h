#pragma once

#include "ui/explore/session/explore_session.h"
#include "ui/paint/theme.h"

#include <QWidget>

class QLabel;

namespace lambdascope {

/// Each set's multiplier at x*, and the buttons of the method of multipliers.
class MultiplierPanel : public QWidget {
    Q_OBJECT

public:
    explicit MultiplierPanel(ExploreSession& session);

    void setFigureStyle(const FigureStyle& style);
    /// For the window's menu.
    QList<QAction*> menuActions() const { return {round_, restart_}; }

private:
    void showValues();
    void showRounds();

    ExploreSession& session_;
    QLabel* values_;
    QAction* round_;
    QAction* restart_;
    QLabel* remark_;
};

} // namespace lambdascope
