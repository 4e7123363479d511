#pragma once

#include "ui/explore/session/explore_session.h"
#include "ui/paint/theme.h"

#include <QWidget>

class QLabel;

namespace lambdascope {

/// Each set's multiplier at x*, and the buttons that add a row to the table: a round of the method
/// of multipliers, or a greater weight.
class MultiplierPanel : public QWidget {
    Q_OBJECT

public:
    explicit MultiplierPanel(ExploreSession& session);

    void setFigureStyle(const FigureStyle& style);
    void setPresenting(bool presenting) { buttons_->setHidden(presenting); }
    /// For the window's menu.
    QList<QAction*> menuActions() const { return {raise_, round_, restart_, save_}; }

private:
    void showValues();
    void showRounds();
    void raiseWeight();
    void saveTable();

    ExploreSession& session_;
    QLabel* values_;
    QAction* raise_;
    QAction* round_;
    QAction* restart_;
    QAction* save_;
    QWidget* buttons_;
    Job saving_;
};

} // namespace lambdascope
