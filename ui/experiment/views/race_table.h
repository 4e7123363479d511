#pragma once

#include "core/race/run.h"
#include "ui/paint/theme.h"

#include <QWidget>

class QLabel;
class QTableWidget;

namespace lambdascope {

/// Each method's status, its times to the milestones and its speed-up, and why any run broke off.
class RaceTable : public QWidget {
    Q_OBJECT

public:
    RaceTable();

    void showRace(const RaceResult& race, bool isPaused, const Theme& theme);

private:
    QTableWidget* table_;
    QLabel* faults_;
    /// What the icons were drawn for.
    std::vector<std::string> drawnMethods_;
    const Theme* drawnTheme_ = nullptr;
};

} // namespace lambdascope
