#pragma once

#include <QImage>
#include <QWidget>

namespace lambdascope {

/// Shows an image as large as fits, over a chequerboard that reveals transparency.
class PagePreview : public QWidget {
    Q_OBJECT

public:
    PagePreview();

    void setImage(const QImage& image);
    const QImage& image() const { return image_; }

    /// The device pixels that a page of this shape would cover.
    QSize pixelsFor(QSize page) const;

signals:
    void resized();

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    QRect frameFor(QSize page) const;

    QImage image_;
};

} // namespace lambdascope
