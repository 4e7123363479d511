#pragma once

#include "ui/widgets/workspace.h"

class QTabWidget;

namespace lambdascope {

class ConstraintsPanel;
class CostMeter;
class ExperimentCommands;
class ExperimentFiles;
class LambdaSlider;
class MethodsPanel;
class PathTracer;
class RaceView;
class ResultView;
class RunBar;
class Session;
class StateKeeper;

/// Constrained regression on data: the race of the methods, the λ path, the costs and the
/// model. It starts on a built-in sample, which it loads when it is first shown.
class ExperimentWorkspace : public Workspace {
    Q_OBJECT

public:
    explicit ExperimentWorkspace(QWidget* parent = nullptr);
    ~ExperimentWorkspace() override;

    Session& session() const { return *session_; }

    WorkspaceActions windowActions() const override;
    QString documentName() const override;
    bool isModified() const override;
    /// A data set, a result or `sample:NAME`.
    void openFile(const QString& path) override;
    void confirmDiscard(std::function<void()> proceed) override;
    std::vector<Exportable> exportables() const override;
    void setFigureStyle(const FigureStyle& style) override;
    void setPresenting(bool presenting) override;
    void turnPage(int direction) override;
    void setSideFolded(bool folded) override;
    WorkspaceState state(bool withUnsaved) const override;
    void resume(const std::string& text) override;
    void saveLayout(QSettings& settings) const override;
    void restoreLayout(const QSettings& settings) override;

protected:
    void showEvent(QShowEvent* event) override;

private:
    QWidget* makeSide();
    QWidget* makeResults();
    QWidget* makeNotices();
    void connectSession();
    void showControlsOfTab();
    void run();
    void showFloor();

    Session* session_;
    PathTracer* tracer_;
    PathTracer* theoryTracer_;
    CostMeter* meter_;
    ExperimentFiles* files_;
    StateKeeper* keeper_;
    ExperimentCommands* commands_;

    ConstraintsPanel* constraints_ = nullptr;
    QWidget* budget_ = nullptr;
    MethodsPanel* methods_ = nullptr;
    RunBar* runBar_ = nullptr;
    QWidget* side_ = nullptr;
    QTabWidget* tabs_ = nullptr;
    RaceView* raceView_ = nullptr;
    std::vector<ResultView*> views_;
    LambdaSlider* slider_ = nullptr;
};

} // namespace lambdascope
