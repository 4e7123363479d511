#pragma once

#include "ui/explore/decks/scene_files.h"
#include "ui/explore/session/explore_session.h"
#include "ui/widgets/workspace.h"

class QSplitter;

namespace lambdascope {

class DeckBar;
class Figure;
class NoticeFrame;
class PresenterBar;
class ProblemDialog;
class SceneColumn;
class Stage;
class TheoryPanel;
class Welcome;

/// The 2-D workspace. It only joins the session, its three columns and its files.
class ExploreWorkspace : public Workspace {
    Q_OBJECT

public:
    explicit ExploreWorkspace(QWidget* parent = nullptr);
    ~ExploreWorkspace() override;

    const SceneDocument& document() const { return session_.document(); }
    const SceneSolver& solver() const { return session_.solver(); }
    const SceneFramer& framer() const { return session_.framer(); }
    const DeckStack& decks() const { return decks_; }
    /// "tour" or "lesson".
    void showBuiltInDeck(const QString& name) { files_.showBuiltInDeck(name); }

    WorkspaceActions windowActions() const override { return actions_; }
    QString documentName() const override { return decks_.name(); }
    bool isModified() const override { return decks_.isModified(); }
    void openFile(const QString& path) override { files_.open(path); }
    void confirmDiscard(std::function<void()> proceed) override { files_.confirmClose(proceed); }
    std::vector<Exportable> exportables() const override;
    void
    gatherExportables(const std::function<void(const std::vector<Exportable>&)>& take) override;
    void setFigureStyle(const FigureStyle& style) override;
    void setPresenting(bool presenting) override;
    void turnPage(int direction) override;
    void setSideFolded(bool folded) override;
    WorkspaceState state(bool withUnsaved) const override { return files_.state(withUnsaved); }
    void resume(const std::string& text) override { files_.resume(text); }
    void saveLayout(QSettings& settings) const override;
    void restoreLayout(const QSettings& settings) override;

private:
    std::vector<Exportable> exportablesOf(ShownScene shown) const;
    void arrange();
    void connectParts();
    void showLayout();
    void showText();
    void showBars();

    // In explore_actions.cpp.
    void makeFileActions();
    void makeEditActions();
    void makeViewActions();
    void showGallery();
    ProblemDialog* makeProblemDialog(const QString& text);
    void solveProblem(const QString& text);
    /// Puts what has been typed in force, or says why a save would leave it out.
    bool isReadyToSave();

    ExploreSession session_;
    Job exportJob_;
    DeckStack decks_;
    SceneFiles files_;
    WorkspaceActions actions_;
    QAction* fitDomain_;
    QAction* details_;
    QAction* hideAnswer_;
    bool presenting_ = false;

    /// Holds all the widgets.
    QWidget* body_;
    Welcome* welcome_;
    DeckBar* deckBar_ = nullptr;
    SceneColumn* column_ = nullptr;
    NoticeFrame* notices_;
    Stage* stage_;
    TheoryPanel* theory_;
    PresenterBar* presenterBar_;
    /// Takes the place of the picture and the plots on a page of text.
    Figure* textPage_;
    /// Between the column and the rest, and between the picture and the plots.
    QSplitter* outer_;
    QSplitter* inner_;
    QByteArray innerBeforePresenting_;
};

} // namespace lambdascope
