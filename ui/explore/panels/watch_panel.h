#pragma once

#include "ui/explore/session/watch_session.h"

#include <QWidget>

class QGridLayout;
class QLabel;
class QMenu;

namespace lambdascope {

/// Chooses the methods to watch and their steps, plays them, and tells what the last step did.
class WatchPanel : public QWidget {
    Q_OBJECT

public:
    explicit WatchPanel(WatchSession& session);

    /// Play, Step and Reset.
    QList<QAction*> transport() const { return {play_, step_, reset_}; }

    /// Shows the session's methods afresh, in the current theme.
    void rebuildRows();

signals:
    /// The user has touched it, and will want to see the start point.
    void used();

private:
    void fillMethodMenu();
    QLayout* makeTransport();
    void toggleMethod(const std::string& name, bool watched);
    QWidget* makeStepBox(std::size_t index);
    void describeStep();

    WatchSession& session_;
    QMenu* methods_;
    std::map<std::string, QAction*> ticks_;
    QAction* play_;
    QAction* step_;
    QAction* reset_;
    QGridLayout* rows_;
    QLabel* story_;
};

} // namespace lambdascope
