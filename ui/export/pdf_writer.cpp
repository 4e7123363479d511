#include "ui/export/pdf_writer.h"

#include <qcustomplot.h>

namespace lambdascope {

PdfWriter::PdfWriter(const QString& title, const Page& page) {
    buffer_.open(QIODevice::WriteOnly);
    writer_.setTitle(title);
    writer_.setCreator("Lambdascope " LAMBDASCOPE_VERSION);
    writer_.setPageSize(QPageSize(page.inches(), QPageSize::Inch, {}, QPageSize::ExactMatch));
    writer_.setPageMargins({});
}

PdfWriter::~PdfWriter() = default;

void PdfWriter::addPage(const SheetRenderer& renderer) {
    if (painter_) {
        writer_.newPage();
    } else {
        painter_ = std::make_unique<QCPPainter>(&writer_);
    }
    renderer.paint(*painter_, QSizeF(writer_.width(), writer_.height()));
}

std::string PdfWriter::finish() {
    painter_.reset();
    return buffer_.data().toStdString();
}

} // namespace lambdascope
