#include "ui/export/page.h"

#include <algorithm>
#include <cmath>

namespace lambdascope {
namespace {

/// At this many layout pixels to the inch, 13-pixel labels are 7.8 points.
constexpr double layoutPixelsPerInch = 120;

} // namespace

Page Page::forScreen(QSize pixels) {
    const double zoom =
        std::sqrt(static_cast<double>(pixels.width()) * pixels.height() / (1152 * 648));
    return {pixels, layoutPixelsPerInch * zoom};
}

FigureStyle Page::style() const {
    const bool dark = background == PageBackground::Dark;
    return {dark ? &Theme::dark() : &Theme::light(), 1, background == PageBackground::Transparent};
}

QSize Page::layoutSize(const Sheet& sheet) const {
    constexpr double titleAndLegend = 140;
    QSizeF least(0, 0);
    for (const SheetColumn& column : sheet.columns) {
        QSizeF stack(0, titleAndLegend);
        for (const Plot& plot : column.plots) {
            const QSizeF size = plot.kind().leastSize;
            stack = {std::max(stack.width(), size.width()), stack.height() + size.height()};
        }
        least = {least.width() + stack.width(), std::max(least.height(), stack.height())};
    }
    const QSizeF natural = inches() * layoutPixelsPerInch;
    const double growth =
        std::max({1.0, least.width() / natural.width(), least.height() / natural.height()});
    const double shrinkage =
        std::min(1.0, 6000 / (growth * std::max(natural.width(), natural.height())));
    return (natural * growth * shrinkage).toSize();
}

double Page::tickPoints(const Sheet& sheet) const {
    constexpr double tickPixels = 12;
    constexpr double pointsPerInch = 72;
    return tickPixels * pointsPerInch * inches().width() / layoutSize(sheet).width();
}

QString formatEnding(ExportFormat format) {
    switch (format) {
    case ExportFormat::Jpeg:
        return "jpg";
    case ExportFormat::Pdf:
        return "pdf";
    case ExportFormat::Svg:
        return "svg";
    case ExportFormat::Csv:
        return "csv";
    case ExportFormat::Gif:
        return "gif";
    case ExportFormat::Png:
    case ExportFormat::PngFrames:
        break;
    }
    return "png";
}

std::optional<ExportFormat> formatOfFile(const std::filesystem::path& path) {
    const QString ending =
        QString::fromStdString(path.extension()).mid(1).toLower().replace("jpeg", "jpg");
    using enum ExportFormat;
    for (const ExportFormat format : {Png, Jpeg, Pdf, Svg, Csv, Gif}) {
        if (ending == formatEnding(format)) {
            return format;
        }
    }
    return std::nullopt;
}

} // namespace lambdascope
