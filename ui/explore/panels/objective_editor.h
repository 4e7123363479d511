#pragma once

#include "ui/explore/session/scene_document.h"

#include <QWidget>

class QGridLayout;
class QLabel;
class QSlider;

namespace lambdascope {

class FormulaEdit;
class NumberEdit;

/// The formula of f, and a slider for each parameter of the scene.
class ObjectiveEditor : public QWidget {
    Q_OBJECT

public:
    explicit ObjectiveEditor(SceneDocument& document);

private:
    struct ParameterRow {
        QLabel* name;
        QSlider* slider;
        NumberEdit* number;
    };

    void addParameterRow();
    void setParameter(std::size_t index, double value);
    void refresh();

    SceneDocument& document_;
    FormulaEdit* formula_;
    QGridLayout* parameterGrid_;
    std::vector<ParameterRow> rows_;
};

} // namespace lambdascope
