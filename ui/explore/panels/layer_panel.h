#pragma once

#include "ui/canvas/plane_picture.h"

#include <QWidget>

class QButtonGroup;
class QCheckBox;

namespace lambdascope {

/// Chooses the field and the marks that the canvas shows.
class LayerPanel : public QWidget {
    Q_OBJECT

public:
    LayerPanel();

    PlaneLayers layers() const;
    void setLayers(const PlaneLayers& layers);

signals:
    void changed();

private:
    QButtonGroup* fields_;
    std::vector<QCheckBox*> switches_;
};

} // namespace lambdascope
