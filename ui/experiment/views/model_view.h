#pragma once

#include "ui/experiment/session/path_tracer.h"
#include "ui/experiment/sheets/model_sheet.h"
#include "ui/experiment/views/result_view.h"

class QCheckBox;
class QComboBox;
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

    std::optional<Exportable> animation() const override;
    WebPageMaker webPage() const override;

protected:
    std::optional<Sheet> makeSheet() const override;
    Sheet makeEmptySheet() const override;
    void refreshExtras() override;
    void showEvent(QShowEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    /// While the slider outruns the solver, the nearest point of the path stands in.
    DataPointPtr shownPoint() const;
    QWidget* makeChoosers();
    void offerPages();
    void offerAxes();
    /// In a narrow window the tables give way to a surface, until the user asks for them.
    void makeRoomForSurface();
    /// The two axes trade places rather than both show one column.
    void chooseAxis(Index ModelPage::*chosen, Index ModelPage::*other, int axis);

    const Session& session_;
    PathTracer& tracer_;
    ModelTables* tables_;
    QComboBox* pageChooser_;
    QComboBox* acrossChooser_;
    QComboBox* upChooser_;
    QCheckBox* showTables_;
    bool areTablesChosen_ = false;
    /// What the pages are of. Null while there is no problem.
    std::shared_ptr<const SolvedProblem> solved_;
    std::vector<ModelPage> pages_;
    ModelPage page_;
};

} // namespace lambdascope
