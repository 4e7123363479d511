#pragma once

#include "core/plane/geometry/polyline.h"
#include "ui/paint/theme.h"

#include <QElapsedTimer>
#include <QTimer>
#include <QWidget>

class QAction;
class QLabel;
class QToolButton;

namespace lambdascope {

class LambdaTrack;
class NumberEdit;

/// λ from 1e-2 to 1e6: a logarithmic slider, a number box and a play button. The arrow keys move it
/// a twentieth of a decade, and with Shift a whole one.
class LambdaSlider : public QWidget {
    Q_OBJECT

public:
    static constexpr double least = 1e-2;
    static constexpr double greatest = 1e6;

    /// What it sets, where that is not λ.
    struct Subject {
        QString name; ///< Such as "Lambda", for the object names of its parts.
        QString symbol;
        QString meaning;
        Range range;
    };

    LambdaSlider()
        : LambdaSlider({"Lambda", "λ", tr("The weight of the penalty."), {least, greatest}}) {}
    explicit LambdaSlider(const Subject& subject);

    double lambda() const { return lambda_; }
    /// Emits lambdaChanged if it is a change.
    void setLambda(double lambda);

    Range range() const { return range_; }
    /// From one power of ten to another. λ stays as it is, even outside them.
    void setRange(Range range);

    /// Stars the λ at which the minimiser reaches x*.
    void setLandmark(std::optional<double> lambda);
    void setSymbol(const QString& symbol);
    /// Marks the λ below which there is no minimiser. It may be 0 or infinite.
    void setThreshold(double lambda);

    /// Checkable: sweeps λ upwards.
    QAction* playAction() const { return play_; }

    void setFigureStyle(const FigureStyle& style);

signals:
    void lambdaChanged(double lambda);

private:
    void setPlaying(bool playing);
    void advance();

    Range range_;
    double lambda_ = 1;
    QAction* play_;
    QToolButton* playButton_;
    QLabel* symbol_;
    LambdaTrack* track_;
    NumberEdit* numberBox_;

    QTimer frames_;
    QElapsedTimer sincePlay_;
    double playedFrom_ = least;
};

} // namespace lambdascope
