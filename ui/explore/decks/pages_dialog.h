#pragma once

#include "ui/explore/decks/open_deck.h"

#include <QDialog>

class QLineEdit;
class QListWidget;

namespace lambdascope {

/// Names a deck, reorders and removes its pages, and chooses the one to show.
class PagesDialog : public QDialog {
    Q_OBJECT

public:
    PagesDialog(const OpenDeck& deck, QWidget* parent);

    std::string title() const;
    /// The pages that are kept, by their former places.
    std::vector<int> order() const;
    /// The place in that order of the page that is selected.
    int current() const;

private:
    QLayout* makeButtons();
    void movePage(int places);

    QLineEdit* title_;
    QListWidget* list_;
};

} // namespace lambdascope
