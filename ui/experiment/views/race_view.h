#pragma once

#include "ui/experiment/session/path_tracer.h"
#include "ui/experiment/sheets/race_sheet.h"
#include "ui/experiment/views/result_view.h"

#include <QElapsedTimer>

class QCheckBox;
class QComboBox;
class QLabel;

namespace lambdascope {

class RaceTable;

/// The live plots of the race, and its table.
class RaceView : public ResultView {
    Q_OBJECT

public:
    RaceView(const Session& session, const PathTracer& tracer);

    /// The switches of the x axis, for the workspace to place beside its tabs.
    QWidget* axisSwitches() const { return switches_; }
    RaceAxis axis() const;
    void setAxis(RaceAxis axis);

    void setFigureStyle(const FigureStyle& style) override;

protected:
    std::optional<Sheet> makeSheet() const override;
    Sheet makeEmptySheet() const override;
    void refreshExtras() override;
    bool hasOwnKey() const override;
    void resizeEvent(QResizeEvent* event) override;

private:
    std::optional<Floor> sliderFloor() const;

    const Session& session_;
    const PathTracer& tracer_;
    QWidget* switches_;
    QComboBox* measure_;
    QComboBox* scale_;
    QCheckBox* showTable_;
    /// Until the user decides, the table is shown where there is room for it.
    bool isTableChosen_ = false;
    QLabel* note_;
    QLabel* faults_;
    RaceTable* table_;
    QElapsedTimer sinceTable_;
};

} // namespace lambdascope
