#include "ui/export/sheet_renderer.h"

#include "ui/paint/markup.h"
#include "ui/sheet/figure.h"

#include <QBuffer>
#include <QRegularExpression>
#include <QSvgGenerator>

namespace lambdascope {

SheetRenderer::SheetRenderer() : figure_(std::make_unique<Figure>()) {
    connect(figure_.get(), &Figure::panelSettled, this, &SheetRenderer::deliverIfSettled);
    connect(figure_.get(), &Figure::failed, this, &SheetRenderer::failed);
}

SheetRenderer::~SheetRenderer() = default;

void SheetRenderer::prepare(const Sheet& sheet, const Page& page, std::function<void()> ready) {
    page_ = page;
    title_ = plainText(sheet.wording.title.value_or(sheet.title));
    ready_ = std::move(ready);
    figure_->resetViews();
    figure_->setFigureStyle(page.style());
    figure_->setSheet(sheet);
    figure_->layOutAt(page.layoutSize());
    QMetaObject::invokeMethod(this, &SheetRenderer::deliverIfSettled, Qt::QueuedConnection);
}

void SheetRenderer::deliverIfSettled() {
    if (ready_ && figure_->isSettled()) {
        std::exchange(ready_, {})();
    }
}

void SheetRenderer::paint(QCPPainter& painter, QSizeF size) const {
    const QSize layout = page_.layoutSize();
    painter.save();
    painter.setMode(QCPPainter::pmVectorized);
    painter.setRenderHint(QPainter::LosslessImageRendering);
    if (const FigureStyle style = page_.style(); !style.transparent) {
        painter.fillRect(QRectF({0, 0}, size), style.theme->paper);
    }
    // One factor for both directions keeps circles round.
    const double zoom = std::min(size.width() / layout.width(), size.height() / layout.height());
    painter.scale(zoom, zoom);
    figure_->toPainter(&painter, layout.width(), layout.height());
    painter.restore();
}

QImage SheetRenderer::image(QSize pixels) const {
    QImage image(pixels, page_.style().transparent ? QImage::Format_ARGB32_Premultiplied
                                                   : QImage::Format_RGB32);
    image.fill(Qt::transparent);
    QCPPainter painter(&image);
    paint(painter, pixels);
    painter.end();
    const int dotsPerMetre = qRound(pixels.width() / page_.inches().width() / 0.0254);
    image.setDotsPerMeterX(dotsPerMetre);
    image.setDotsPerMeterY(dotsPerMetre);
    return image;
}

QByteArray SheetRenderer::svg() const {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QSvgGenerator generator;
    generator.setOutputDevice(&buffer);
    // Some versions of Qt escape a title and some do not, so ours is put in afterwards.
    generator.setTitle("TITLE");
    generator.setDescription("Made with Lambdascope " LAMBDASCOPE_VERSION);
    generator.setResolution(qRound(page_.dotsPerInch));
    generator.setSize(page_.pixels);
    generator.setViewBox(QRect({0, 0}, page_.pixels));
    QCPPainter painter(&generator);
    paint(painter, page_.pixels);
    painter.end();

    QByteArray svg = buffer.data();
    const QString title = title_.toHtmlEscaped().replace(QRegularExpression("[\\x00-\\x1f]"), " ");
    svg.replace("<title>TITLE<", "<title>" + title.toUtf8() + '<');
    // Qt names only the first typeface, which a reader's machine may lack.
    const QString first = typefaces().first();
    return svg.replace(
        QString(R"( font-family="%1")").arg(first).toUtf8(),
        QString(R"( font-family="%1, sans-serif")").arg(typefaces().join(", ")).toUtf8());
}

} // namespace lambdascope
