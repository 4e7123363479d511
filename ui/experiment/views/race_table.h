#pragma once

#include "core/solver/race/summary.h"
#include "ui/paint/theme.h"

#include <QIcon>
#include <QWidget>

class QLabel;
class QTableWidget;

namespace lambdascope {

/// Each method's status, and its times to the milestones with its speed-ups.
class RaceTable : public QWidget {
    Q_OBJECT

public:
    RaceTable();

    void showRace(const RaceResult& race, bool isPaused, const Theme& theme);
    /// Rows that do not fit in this height scroll.
    void setRoom(int pixels);

private:
    void sortByCurrentColumn();
    void fill();
    void fitHeight();

    QTableWidget* table_;
    QLabel* key_;
    std::vector<SummaryRow> rows_;
    bool isPaused_ = false;
    int room_ = 0;
    /// One for each of `rows_`, and what they were drawn for.
    std::vector<QIcon> icons_;
    std::vector<std::string> drawnMethods_;
    const Theme* drawnTheme_ = nullptr;
};

} // namespace lambdascope
