#pragma once

#include "ui/experiment/session/path_tracer.h"
#include "ui/experiment/views/result_view.h"

class QMenu;

namespace lambdascope {

class ModelTables;

/// The model at the slider's λ, in pictures and in numbers. Its path is traced only once the view
/// is shown.
class ModelView : public ResultView {
    Q_OBJECT

public:
    /// Each of `exports` gets a button.
    ModelView(const Session& session, PathTracer& tracer, const QList<QMenu*>& exports);

protected:
    std::optional<Sheet> makeSheet() const override;
    Sheet makeEmptySheet() const override;
    void refreshExtras() override;
    void showEvent(QShowEvent* event) override;

private:
    /// While the slider outruns the solver, the nearest point of the path stands in.
    DataPointPtr shownPoint() const;

    const Session& session_;
    PathTracer& tracer_;
    ModelTables* tables_;
};

} // namespace lambdascope
