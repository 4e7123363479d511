#pragma once

#include "ui/export/sheet_renderer.h"

#include <QBuffer>
#include <QPdfWriter>

namespace lambdascope {

/// A PDF in the making, a sheet to a page.
class PdfWriter {
public:
    PdfWriter(const QString& title, const Page& page);
    ~PdfWriter();

    /// Call it once the renderer is ready.
    void addPage(const SheetRenderer& renderer);
    std::string finish();

private:
    QBuffer buffer_;
    QPdfWriter writer_{&buffer_};
    std::unique_ptr<QCPPainter> painter_;
};

} // namespace lambdascope
