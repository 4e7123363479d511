#pragma once

#include "ui/experiment/session/path_tracer.h"
#include "ui/experiment/views/result_view.h"

class QPushButton;

namespace lambdascope {

class BoundsList;

/// The exact path of xλ* on the loaded data, and the theorems at the slider's λ. The path is traced
/// only once the view is shown.
class PathView : public ResultView {
    Q_OBJECT

public:
    PathView(const Session& session, PathTracer& tracer);

protected:
    std::optional<Sheet> makeSheet() const override;
    Sheet makeEmptySheet() const override;
    void refreshExtras() override;
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    const Session& session_;
    PathTracer& tracer_;
    BoundsList* bounds_;
    QPushButton* retrace_;
};

} // namespace lambdascope
