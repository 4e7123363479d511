#pragma once

#include "ui/explore/session/scene_document.h"

#include <QWidget>

class QComboBox;

namespace lambdascope {

/// Chooses the penalty in focus, and those that are laid beside it.
class PenaltyPanel : public QWidget {
    Q_OBJECT

public:
    explicit PenaltyPanel(SceneDocument& document);

    /// For the window's menu, so that they work while presenting.
    QList<QAction*> menuActions() const { return {next_, all_}; }

private:
    QAction* makeBesideAction(const Penalty& penalty);
    void focusOn(int index);
    void chooseConvention(int index);
    void showScene();

    SceneDocument& document_;
    QComboBox* focus_;
    QComboBox* convention_;

    QAction* next_;
    QAction* all_;
    /// In the order of `allPenalties`.
    std::vector<QAction*> beside_;
};

/// The one that was last chosen, for the problems that are pasted.
Convention rememberedConvention();

} // namespace lambdascope
