#pragma once

#include "ui/explore/session/scene_document.h"

#include <QWidget>

class QGridLayout;
class QLabel;
class QSlider;

namespace lambdascope {

class NumberEdit;

/// A slider and a number for each parameter of the scene.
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
    };

    void addRow();
    void setParameter(std::size_t index, double value);
    void refresh();

    SceneDocument& document_;
    int across_;
    QGridLayout* grid_;
    std::vector<Row> rows_;
};

} // namespace lambdascope
