#pragma once

#include "ui/explore/session/scene_document.h"

#include <QElapsedTimer>
#include <QTimer>
#include <QWidget>

class QGridLayout;
class QLabel;
class QSlider;
class QToolButton;

namespace lambdascope {

class NumberEdit;

/// A slider, a number and a play button for each parameter of the scene.
class ParameterSliders : public QWidget {
    Q_OBJECT

public:
    /// `across` of them stand side by side.
    ParameterSliders(SceneDocument& document, int across);

private:
    struct Row {
        QLabel* name;
        QSlider* slider;
        NumberEdit* number;
        QToolButton* play;

        QWidgetList parts() const;
    };

    void addRow();
    void setParameter(std::size_t index, double value);
    void refresh();
    /// Sweeps one parameter to the top of its range, as one step of undo. With none, it stops.
    void play(std::optional<std::size_t> index);
    void advance();

    SceneDocument& document_;
    int across_;
    QGridLayout* grid_;
    std::vector<Row> rows_;
    std::optional<std::size_t> playing_;
    int playedFrom_ = 0;
    QTimer frames_;
    QElapsedTimer sincePlay_;
};

} // namespace lambdascope
