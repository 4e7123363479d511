#pragma once

#include "ui/experiment/session/session.h"

#include <QWidget>

class QLabel;
class QMenu;

namespace lambdascope {

class NumberEdit;

/// The random constraints, a count of the written ones, and what the exact solver made of them.
class ConstraintsPanel : public QWidget {
    Q_OBJECT

public:
    /// `menu` offers to write and to save constraints.
    ConstraintsPanel(Session& session, QMenu* menu);

    /// The random constraints show only for a race, or while there are some.
    void setRacing(bool isRacing);

private:
    void refresh();
    void editRandom(const std::function<void(RandomConstraintOptions&)>& edit);

    Session& session_;
    bool isRacing_ = true;
    QWidget* random_ = new QWidget;
    NumberEdit* count_;
    NumberEdit* equalities_;
    NumberEdit* seed_;
    QLabel* written_;
    QLabel* optimum_;
};

} // namespace lambdascope
