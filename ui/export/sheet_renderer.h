#pragma once

#include "ui/export/page.h"

#include <QImage>
#include <QObject>

#include <functional>
#include <memory>

namespace lambdascope {

class Figure;

/// Draws a sheet on a page, through a figure that is never shown.
class SheetRenderer : public QObject {
    Q_OBJECT

public:
    SheetRenderer();
    ~SheetRenderer() override;

    /// Calls `ready` once all that the sheet shows has been computed. A newer call replaces it.
    void prepare(const Sheet& sheet, const Page& page, std::function<void()> ready);
    void cancel() { ready_ = {}; }

    /// Call these from `ready`.
    QImage image(QSize pixels) const;
    QByteArray pdf() const;
    QByteArray svg() const;

signals:
    void failed(const QString& message);

private:
    void deliverIfSettled();
    void paint(QPaintDevice& device, QSizeF size) const;

    std::unique_ptr<Figure> figure_;
    Page page_;
    QSize layoutSize_;
    QString title_;
    std::function<void()> ready_;
};

} // namespace lambdascope
