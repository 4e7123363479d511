#include "ui/export/page_preview.h"

#include <QPainter>

namespace lambdascope {

PagePreview::PagePreview() {
    setObjectName("exportPreview");
    setAccessibleName(tr("Preview"));
    setMinimumSize(320, 240);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void PagePreview::setImage(const QImage& image) {
    image_ = image;
    update();
}

QRect PagePreview::frameFor(QSize page) const {
    QRect frame({}, page.scaled(size() - QSize(2, 2), Qt::KeepAspectRatio).expandedTo({1, 1}));
    frame.moveCenter(rect().center());
    return frame;
}

QSize PagePreview::pixelsFor(QSize page) const {
    return frameFor(page).size() * devicePixelRatioF();
}

void PagePreview::paintEvent(QPaintEvent* /*event*/) {
    if (image_.isNull()) {
        return;
    }
    QImage chequers(16, 16, QImage::Format_RGB32);
    chequers.fill(Qt::white);
    QPainter tile(&chequers);
    tile.fillRect(0, 0, 8, 8, QColor(0xe2e2e2));
    tile.fillRect(8, 8, 8, 8, QColor(0xe2e2e2));
    tile.end();

    const QRect frame = frameFor(image_.size());
    QPainter painter(this);
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    painter.fillRect(frame.adjusted(-1, -1, 1, 1), palette().mid());
    painter.fillRect(frame, QBrush(chequers));
    painter.drawImage(frame, image_);
}

void PagePreview::resizeEvent(QResizeEvent* /*event*/) {
    emit resized();
}

} // namespace lambdascope
