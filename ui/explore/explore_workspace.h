#pragma once

#include "ui/explore/session/explore_session.h"
#include "ui/explore/session/scene_files.h"
#include "ui/widgets/workspace.h"

class QSplitter;

namespace lambdascope {

class ProblemDialog;
class SceneColumn;
class Stage;
class TheoryPanel;
class Tour;
struct TourStop;

/// The 2-D workspace. It only joins the session, its three columns and its files.
class ExploreWorkspace : public Workspace {
    Q_OBJECT

public:
    explicit ExploreWorkspace(QWidget* parent = nullptr);
    ~ExploreWorkspace() override;

    const SceneDocument& document() const { return session_.document(); }
    const SceneSolver& solver() const { return session_.solver(); }
    const SceneFramer& framer() const { return session_.framer(); }
    void startTour();

    WorkspaceActions windowActions() const override { return actions_; }
    QString documentName() const override { return files_.documentName(); }
    bool isModified() const override { return document().isModified(); }
    void openFile(const QString& path) override { files_.open(path); }
    void confirmDiscard(std::function<void()> proceed) override { files_.confirmClose(proceed); }
    std::vector<Exportable> exportables() const override;
    void setFigureStyle(const FigureStyle& style) override;
    void setPresenting(bool presenting) override;
    void turnPage(int direction) override;
    void saveLayout(QSettings& settings) const override;
    void restoreLayout(const QSettings& settings) override;

private:
    void arrange();
    void makeActions();
    void connectParts();

    void showGallery();
    ProblemDialog* makeProblemDialog(const QString& text);
    void solveProblem(const QString& text);
    void visit(const TourStop& stop);

    ExploreSession session_;
    SceneFiles files_;
    WorkspaceActions actions_;
    QAction* fitDomain_;
    QAction* details_;

    Stage* stage_;
    SceneColumn* column_ = nullptr;
    TheoryPanel* theory_;
    Tour* tour_;
    QSplitter* splitter_;
    QByteArray sizesBeforePresenting_;
};

} // namespace lambdascope
