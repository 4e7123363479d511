#include "ui/explore/decks/gallery_dialog.h"

#include "core/plane/files/scene_file.h"
#include "ui/explore/decks/thumbnails.h"
#include "ui/widgets/parts.h"

#include <QDialogButtonBox>
#include <QListWidget>
#include <QPushButton>
#include <QVBoxLayout>

namespace lambdascope {
namespace {

// Five of them fit across a screen of 1024 pixels.
constexpr QSize thumbnailSize(164, 134);
constexpr QSize galleryCell(182, 214);

} // namespace

GalleryDialog::GalleryDialog(const QString& currentName, const QString& verb, QWidget* parent)
    : QDialog(parent), list_(new QListWidget), notes_(makeTextLabel()) {
    setWindowTitle(tr("Gallery"));
    setAttribute(Qt::WA_DeleteOnClose);
    list_->setObjectName("galleryList");
    list_->setAccessibleName(tr("Scenes"));
    list_->setViewMode(QListView::IconMode);
    list_->setMovement(QListView::Static);
    list_->setResizeMode(QListView::Adjust);
    list_->setIconSize(thumbnailSize);
    list_->setGridSize(galleryCell);
    list_->setWordWrap(true);
    list_->setMinimumSize(5 * galleryCell.width() + 24, 2 * galleryCell.height() + 8);
    notes_->setAlignment(Qt::AlignTop);
    notes_->setMinimumHeight(64);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    buttons->addButton(verb, QDialogButtonBox::AcceptRole)->setDefault(true);
    auto* column = new QVBoxLayout(this);
    column->addWidget(list_, 1);
    column->addWidget(notes_);
    column->addWidget(buttons);

    connect(list_, &QListWidget::currentRowChanged, this, [this](int row) {
        notes_->setText(QString::fromStdString(gallery().at(std::max(row, 0)).scene.notes));
    });
    connect(list_, &QListWidget::itemDoubleClicked, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(this, &QDialog::accepted, this,
            [this] { emit chosen(QString::fromStdString(gallery()[list_->currentRow()].name)); });

    std::vector<Scene> scenes;
    for (const GalleryScene& entry : gallery()) {
        // The name is how the command line and the lesson plan know it.
        auto* item = new QListWidgetItem(
            QString::fromStdString(entry.scene.title + "\n(" + entry.name + ')'), list_);
        item->setSizeHint(galleryCell - QSize(6, 6));
        if (list_->count() == 1 || entry.name == currentName.toStdString()) {
            list_->setCurrentItem(item);
        }
        scenes.push_back(entry.scene);
    }
    drawThumbnails(*list_, scenes);
}

} // namespace lambdascope
