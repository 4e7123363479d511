#pragma once

#include "ui/export/page.h"

#include <QImage>
#include <QObject>

#include <functional>
#include <memory>

class QCPPainter;

namespace lambdascope {

class Figure;

/// Draws a sheet on a page, through a figure that is never shown.
class SheetRenderer : public QObject {
    Q_OBJECT

public:
    SheetRenderer();
    ~SheetRenderer() override;

    /// Calls `ready` once all that the sheet shows has been computed. A newer call replaces it.
    /// The type is the page's own, whether the plots fit or not: see `fittedPage`.
    void prepare(const Sheet& sheet, const Page& page, std::function<void()> ready);
    void cancel() { ready_ = {}; }

    /// Call these from `ready`.
    QImage image(QSize pixels) const;
    QByteArray svg() const;
    void paint(QCPPainter& painter, QSizeF size) const;
    /// The title of the sheet, in plain text.
    const QString& title() const { return title_; }

signals:
    void failed(const QString& message);

private:
    void deliverIfSettled();

    std::unique_ptr<Figure> figure_;
    Page page_;
    QString title_;
    std::function<void()> ready_;
};

} // namespace lambdascope
