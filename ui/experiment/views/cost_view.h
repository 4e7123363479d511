#pragma once

#include "ui/experiment/session/cost_meter.h"
#include "ui/experiment/views/result_view.h"

class QComboBox;
class QLabel;
class QTableWidget;

namespace lambdascope {

class LambdaSlider;

/// The paper's table of total costs, from costs measured on the loaded problem, with a slider for
/// the accuracy δ. They are measured only once the view is shown.
class CostView : public ResultView {
    Q_OBJECT

public:
    CostView(const Session& session, CostMeter& meter);

    void setFigureStyle(const FigureStyle& style) override;

protected:
    std::optional<Sheet> makeSheet() const override;
    Sheet makeEmptySheet() const override;
    void refreshExtras() override;
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    QWidget* makeHeader();
    void measure();

    const Session& session_;
    CostMeter& meter_;
    QLabel* measured_;
    QLabel* caution_;
    QComboBox* projection_;
    QTableWidget* table_;
    LambdaSlider* delta_;
};

} // namespace lambdascope
