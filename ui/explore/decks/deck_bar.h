#pragma once

#include "ui/explore/decks/scene_files.h"
#include "ui/paint/theme.h"

#include <QFrame>

class QMenu;
class QScrollArea;

namespace lambdascope {

class MathLabel;

/// Over the picture while a deck is in front: the page's title and notes, and the ways to turn, add
/// and arrange pages.
class DeckBar : public QFrame {
    Q_OBJECT

public:
    /// `editDetails` changes the title and the notes.
    DeckBar(DeckStack& decks, SceneFiles& files, const SceneDocument& document,
            QAction* editDetails);

    /// All that can be done to a deck, for the window's menus.
    QAction* menuAction() const;

    /// Forwards (+1) or back (−1). The gallery goes round, a deck stops at its ends, and the tour
    /// ends after its last page. Returns whether there was anywhere to go.
    bool turn(int direction);

    void setFigureStyle(const FigureStyle& style);
    void setPresenting(bool presenting);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void makeMenus(QAction* editDetails);
    void chooseFromGallery();
    void arrangePages();
    void refresh();
    void showNotes();
    bool isTour() const { return decks_.front().builtInName == "tour"; }

    DeckStack& decks_;
    SceneFiles& files_;
    const SceneDocument& document_;
    MathLabel* heading_;
    MathLabel* notes_;
    QScrollArea* notesArea_;
    MathLabel* privateNotes_;
    QWidget* buttons_;
    QList<QWidget*> buildingButtons_;
    QMenu* menu_;
    QMenu* addMenu_;
    QAction* back_;
    QAction* next_;
    QAction* start_ = nullptr;
    QAction* arrange_ = nullptr;
    QAction* savePage_ = nullptr;
    QAction* close_ = nullptr;
    bool isPresenting_ = false;
};

} // namespace lambdascope
