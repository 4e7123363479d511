#include "ui/explore/panels/gallery_dialog.h"

#include "core/io/scene.h"
#include "ui/canvas/thumbnail.h"
#include "ui/widgets/appearance.h"
#include "ui/widgets/parts.h"

#include <QDialogButtonBox>
#include <QListWidget>
#include <QVBoxLayout>

namespace lambdascope {
namespace {

constexpr QSize thumbnailSize(184, 150);
constexpr QSize galleryCell(204, 204);

QIcon untintedIcon(const QPixmap& pixmap) {
    QIcon icon(pixmap);
    icon.addPixmap(pixmap, QIcon::Selected);
    return icon;
}

} // namespace

GalleryDialog::GalleryDialog(const QString& currentName, QWidget* parent)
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

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);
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

    QPixmap blank(thumbnailSize);
    blank.fill(currentTheme().grid);
    for (const GalleryScene& entry : gallery()) {
        auto* item = new QListWidgetItem(untintedIcon(blank),
                                         QString::fromStdString(entry.scene.title), list_);
        item->setSizeHint(galleryCell - QSize(6, 6));
        item->setToolTip(QString::fromStdString(entry.name));
        if (list_->count() == 1 || entry.name == currentName.toStdString()) {
            list_->setCurrentItem(item);
        }
    }
    drawThumbnail(0);
}

void GalleryDialog::drawThumbnail(int index) {
    if (index == list_->count()) {
        return;
    }
    const auto work = [index, density = devicePixelRatioF(),
                       theme = &currentTheme()](const Progress& progress) {
        return sceneThumbnail(gallery()[index].scene, thumbnailSize, density, *theme, progress);
    };
    thumbnails_.start(work, [this, index](const QImage& image) {
        list_->item(index)->setIcon(untintedIcon(QPixmap::fromImage(image)));
        drawThumbnail(index + 1);
    });
}

} // namespace lambdascope
