#include "ui/export/sheet_renderer.h"

#include "ui/paint/markup.h"
#include "ui/sheet/figure.h"

#include <QBuffer>
#include <QPdfWriter>
#include <QSvgGenerator>

namespace lambdascope {

SheetRenderer::SheetRenderer() : figure_(std::make_unique<Figure>()) {
    connect(figure_.get(), &Figure::panelSettled, this, &SheetRenderer::deliverIfSettled);
    connect(figure_.get(), &Figure::failed, this, &SheetRenderer::failed);
}

SheetRenderer::~SheetRenderer() = default;

void SheetRenderer::prepare(const Sheet& sheet, const Page& page, std::function<void()> ready) {
    page_ = page;
    layoutSize_ = page.layoutSize(sheet);
    title_ = plainText(sheet.title);
    ready_ = std::move(ready);
    figure_->resetViews();
    figure_->setFigureStyle(page.style());
    figure_->setSheet(sheet);
    figure_->layOutAt(layoutSize_);
    QMetaObject::invokeMethod(this, &SheetRenderer::deliverIfSettled, Qt::QueuedConnection);
}

void SheetRenderer::deliverIfSettled() {
    if (ready_ && figure_->isSettled()) {
        std::exchange(ready_, {})();
    }
}

void SheetRenderer::paint(QPaintDevice& device, QSizeF size) const {
    QCPPainter painter(&device);
    painter.setMode(QCPPainter::pmVectorized);
    painter.setRenderHint(QPainter::LosslessImageRendering);
    if (const FigureStyle style = page_.style(); !style.transparent) {
        painter.fillRect(QRectF({0, 0}, size), style.theme->paper);
    }
    // One factor for both directions keeps circles round.
    const double zoom =
        std::min(size.width() / layoutSize_.width(), size.height() / layoutSize_.height());
    painter.scale(zoom, zoom);
    figure_->toPainter(&painter, layoutSize_.width(), layoutSize_.height());
}

QImage SheetRenderer::image(QSize pixels) const {
    QImage image(pixels, page_.style().transparent ? QImage::Format_ARGB32_Premultiplied
                                                   : QImage::Format_RGB32);
    image.fill(Qt::transparent);
    paint(image, pixels);
    const int dotsPerMetre = qRound(pixels.width() / page_.inches().width() / 0.0254);
    image.setDotsPerMeterX(dotsPerMetre);
    image.setDotsPerMeterY(dotsPerMetre);
    return image;
}

QByteArray SheetRenderer::pdf() const {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setTitle(title_);
    writer.setCreator("Lambdascope " LAMBDASCOPE_VERSION);
    writer.setPageSize(QPageSize(page_.inches(), QPageSize::Inch, {}, QPageSize::ExactMatch));
    writer.setPageMargins({});
    paint(writer, QSizeF(writer.width(), writer.height()));
    return buffer.data();
}

QByteArray SheetRenderer::svg() const {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QSvgGenerator generator;
    generator.setOutputDevice(&buffer);
    // Qt 6.4 writes the title as it is given.
    generator.setTitle(title_.toHtmlEscaped());
    generator.setDescription("Made with Lambdascope " LAMBDASCOPE_VERSION);
    generator.setResolution(qRound(page_.dotsPerInch));
    generator.setSize(page_.pixels);
    generator.setViewBox(QRect({0, 0}, page_.pixels));
    paint(generator, page_.pixels);

    // Qt names only the first typeface, which a reader's machine may lack.
    QByteArray svg = buffer.data();
    const QString first = typefaces().first();
    return svg.replace(
        QString(R"( font-family="%1")").arg(first).toUtf8(),
        QString(R"( font-family="%1, sans-serif")").arg(typefaces().join(", ")).toUtf8());
}

} // namespace lambdascope
