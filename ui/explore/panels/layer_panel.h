#pragma once

#include "ui/explore/session/scene_document.h"

#include <QWidget>

class QButtonGroup;
class QCheckBox;

namespace lambdascope {

/// Chooses the field and the marks that the canvas shows.
class LayerPanel : public QWidget {
    Q_OBJECT

public:
    explicit LayerPanel(SceneDocument& document);

private:
    void showView();

    SceneDocument& document_;
    QButtonGroup* fields_;
    std::vector<QCheckBox*> switches_;
};

} // namespace lambdascope
