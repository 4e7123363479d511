#include "ui/explore/decks/pages_dialog.h"

#include "ui/explore/decks/thumbnails.h"
#include "ui/explore/sheets/deck_sheets.h"
#include "ui/paint/markup.h"
#include "ui/widgets/parts.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QShortcut>

namespace lambdascope {

PagesDialog::PagesDialog(const OpenDeck& deck, QWidget* parent)
    : QDialog(parent), title_(new QLineEdit(QString::fromStdString(deck.title))),
      list_(new QListWidget) {
    setWindowTitle(tr("The deck's pages"));
    setAttribute(Qt::WA_DeleteOnClose);
    describe(*title_, "deckTitle", tr("Title of the deck"));
    describe(*list_, "pages", tr("Pages"),
             tr("Drag a page to move it. The selected one is shown."));
    list_->setDragDropMode(QAbstractItemView::InternalMove);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setIconSize({72, 52});
    list_->setSpacing(1);
    for (const DeckPage& page : deck.pages) {
        const SceneView& view = page.scene.view;
        const QString remark = view.layout == SceneLayout::Text
                                   ? tr("text")
                                   : "λ = " + numberMarkup(page.scene.lambda, 3) +
                                         (view.hidesAnswer ? tr(", answer hidden") : QString());
        new QListWidgetItem(plainText(pageTitle(page.scene) + '\n' + remark), list_);
    }
    drawThumbnails(*list_, deck.deck().scenes);
    list_->setCurrentRow(deck.current);

    auto* middle = new QHBoxLayout;
    middle->addWidget(list_, 1);
    middle->addLayout(makeButtons());
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto* form = new QFormLayout(this);
    form->addRow(tr("&Title"), title_);
    form->addRow(middle);
    form->addRow(buttons);
    resize(580, 560);
    list_->setFocus();
    connect(list_, &QListWidget::itemDoubleClicked, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

QLayout* PagesDialog::makeButtons() {
    auto* column = new QVBoxLayout;
    const auto add = [&](const char* name, const QString& text, const QKeySequence& keys,
                         auto act) {
        auto* button = new QPushButton(text);
        describe(*button, name, QString(text).remove('&'), keys.toString(QKeySequence::NativeText));
        button->setAutoDefault(false);
        column->addWidget(button);
        connect(button, &QPushButton::clicked, this, act);
        connect(new QShortcut(keys, this), &QShortcut::activated, this, act);
    };
    add("movePageUp", tr("Move &up"), QKeySequence("Ctrl+Up"), [this] { movePage(-1); });
    add("movePageDown", tr("Move &down"), QKeySequence("Ctrl+Down"), [this] { movePage(1); });
    add("removePage", tr("&Remove"), Qt::Key_Delete, [this] {
        if (list_->count() > 1) {
            delete list_->takeItem(current());
        }
    });
    column->addStretch();
    return column;
}

void PagesDialog::movePage(int places) {
    const int to = std::clamp(current() + places, 0, list_->count() - 1);
    list_->insertItem(to, list_->takeItem(current()));
    list_->setCurrentRow(to);
}

std::string PagesDialog::title() const {
    return title_->text().toStdString();
}

std::vector<int> PagesDialog::order() const {
    std::vector<int> order(list_->count());
    for (int row = 0; row < list_->count(); ++row) {
        order[row] = list_->item(row)->data(firstRowRole).toInt();
    }
    return order;
}

int PagesDialog::current() const {
    return std::max(0, list_->currentRow());
}

} // namespace lambdascope
