#pragma once

#include "ui/explore/session/scene_solver.h"
#include "ui/paint/theme.h"

#include <QWidget>

class QFrame;
class QLabel;
class QPushButton;

namespace lambdascope {

/// Holds the picture and the plots, and says over them what they alone would not tell.
class NoticeFrame : public QWidget {
    Q_OBJECT

public:
    /// `fitDomain` is offered with a warning about the domain.
    NoticeFrame(const SceneSolver& solver, QAction* fitDomain);

    /// The plane must not move under a drag, so meanwhile a notice covers it and takes no room.
    void setHeld(bool held);
    /// An audience is told only what changes the meaning of the picture.
    void setPresenting(bool presenting);
    void setFigureStyle(const FigureStyle& style);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void showFindings();
    void place();

    const SceneSolver& solver_;
    QFrame* bar_;
    QLabel* findings_;
    QPushButton* fit_;
    bool isHeld_ = false;
    bool isPresenting_ = false;
};

} // namespace lambdascope
