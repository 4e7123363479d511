#pragma once

#include "ui/experiment/session/session.h"

#include <QWidget>

class QComboBox;

namespace lambdascope {

class NumberEdit;

/// What each method may spend, where it may stop early, and with which seeds it runs.
class BudgetPanel : public QWidget {
    Q_OBJECT

public:
    explicit BudgetPanel(Session& session);

private:
    void refresh();
    void edit(const std::function<void(RaceSettings&)>& change);

    Session& session_;
    NumberEdit* amount_;
    QComboBox* unit_;
    NumberEdit* target_;
    NumberEdit* repeats_;
    NumberEdit* seed_;
};

} // namespace lambdascope
