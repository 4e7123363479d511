#pragma once

#include "ui/explore/session/explore_session.h"

#include <QWidget>

namespace lambdascope {

class ConstraintEditor;
class PenaltyPanel;
class WatchPanel;

/// The controls to the left of the picture: the problem, what is shown of it, and its notes.
class SceneColumn : public QWidget {
    Q_OBJECT

public:
    /// `view` gives the part of the plane in which a new set should appear.
    SceneColumn(ExploreSession& session, QAction* editDetails, QAction* fitDomain,
                std::function<Box()> view);

    ConstraintEditor& constraints() const { return *constraints_; }
    PenaltyPanel& penaltyPanel() const { return *penaltyPanel_; }
    WatchPanel& watchPanel() const { return *watchPanel_; }

    /// Draws it again, in the current theme.
    void refresh();

    void setNotesShown(bool shown) { about_->setVisible(shown); }

    /// Puts what has been typed in force. Returns the text of a formula that cannot be.
    std::optional<QString> finishTyping();

signals:
    void problemGiven(const QString& text);

private:
    QWidget* makeNotes(QAction* editDetails);

    ExploreSession& session_;
    ConstraintEditor* constraints_;
    PenaltyPanel* penaltyPanel_;
    WatchPanel* watchPanel_;
    QWidget* about_ = nullptr;
};

} // namespace lambdascope
