#pragma once

#include "ui/paint/theme.h"

#include <QSlider>
#include <optional>

namespace lambdascope {

/// The slider itself, with the powers of ten below it. Its value is log₁₀ λ in thousandths.
class LambdaTrack : public QSlider {
    Q_OBJECT

public:
    static constexpr int stepsPerDecade = 1000;

    LambdaTrack(double least, double greatest);

    void setSpan(double least, double greatest);
    void setLandmark(std::optional<double> lambda);
    void setThreshold(double lambda);
    void setFigureStyle(const FigureStyle& style);

    /// The centre of the handle at a value.
    QPointF positionOf(int value) const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    FigureStyle style_;
    std::optional<int> landmark_;
    double threshold_ = 0;
};

} // namespace lambdascope
