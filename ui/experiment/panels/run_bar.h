#pragma once

#include "ui/experiment/session/session.h"

#include <QTimer>
#include <QWidget>

class QLabel;
class QProgressBar;

namespace lambdascope {

/// Run, Pause and Stop, with the progress of whatever is going on in the background.
class RunBar : public QWidget {
    Q_OBJECT

public:
    explicit RunBar(Session& session);

    /// Shows this job's progress while no race and no job watched earlier is busy. Stop cancels it.
    void watch(Job& job, const QString& stage);

    /// Run, Pause and Stop.
    QList<QAction*> controls() const { return {run_, pause_, stop_}; }

signals:
    void runRequested();

private:
    struct Watched {
        Job* job;
        QString stage;
        double fraction = -1;
    };

    void refresh();
    void stop();

    Session& session_;
    QAction* run_;
    QAction* pause_;
    QAction* stop_;
    QLabel* stage_;
    QProgressBar* bar_;
    std::vector<Watched> watched_;
    /// Work that ends within a blink is not shown, so that a moving slider causes no flicker.
    QTimer delay_;
};

} // namespace lambdascope
