#pragma once

#include "ui/canvas/plane_picture.h"
#include "ui/explore/session/scene_files.h"
#include "ui/explore/session/scene_framer.h"
#include "ui/explore/session/scene_solver.h"
#include "ui/explore/session/watch_session.h"
#include "ui/widgets/workspace.h"

class QLabel;
class QSplitter;

namespace lambdascope {

class Canvas;
class ConstraintEditor;
class LambdaSlider;
class LayerPanel;
class ProblemDialog;
class TheoryPanel;
class Tour;
struct TourStop;
class WatchPanel;

/// The 2-D workspace. An edit makes a new scene, the solver turns the scene into an answer, and the
/// canvas and the plots draw the answer; this class only joins them.
class ExploreWorkspace : public Workspace {
    Q_OBJECT

public:
    explicit ExploreWorkspace(QWidget* parent = nullptr);
    ~ExploreWorkspace() override;

    const SceneDocument& document() const { return document_; }
    const SceneSolver& solver() const { return solver_; }
    const SceneFramer& framer() const { return framer_; }
    void startTour();

    WorkspaceActions windowActions() const override { return actions_; }
    QString documentName() const override { return files_.documentName(); }
    bool isModified() const override { return document_.isModified(); }
    void openFile(const QString& path) override { files_.open(path); }
    void confirmDiscard(std::function<void()> proceed) override { files_.confirmClose(proceed); }
    std::vector<Exportable> exportables() const override;
    void setFigureStyle(const FigureStyle& style) override;
    void setPresenting(bool presenting) override;
    void turnPage(int direction) override;
    void saveLayout(QSettings& settings) const override;
    void restoreLayout(const QSettings& settings) override;

private:
    QWidget* makeSceneColumn();
    void arrange();
    void makeActions();
    void connectModel();
    void connectWidgets();

    void showScene();
    void showAnalysis();
    void showPicture();
    void showLayers();
    void showPointer(std::optional<Point> point);
    void showGallery();
    ProblemDialog* makeProblemDialog(const QString& text);
    void solveProblem(const QString& text);
    /// Puts what has been typed in force, or says why a save would leave it out.
    bool finishTyping();
    void visit(const TourStop& stop);
    /// Ticks or unticks one of the canvas's layers.
    void switchLayer(bool PlaneLayers::*layer, bool on);

    SceneDocument document_;
    SceneFramer framer_{document_};
    SceneSolver solver_;
    WatchSession watch_;
    SceneFiles files_;
    WorkspaceActions actions_;
    bool presenting_ = false;
    bool awaitsFirstView_ = false;
    QAction* fitDomain_;

    Canvas* canvas_;
    LambdaSlider* slider_;
    ConstraintEditor* constraints_;
    LayerPanel* layers_;
    WatchPanel* watchPanel_;
    TheoryPanel* theory_;
    Tour* tour_;
    QAction* details_;
    QLabel* notes_;
    QSplitter* splitter_;
    QByteArray sizesBeforePresenting_;
};

} // namespace lambdascope
