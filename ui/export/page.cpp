#include "ui/export/page.h"

#include <algorithm>
#include <cmath>

namespace lambdascope {
namespace {

/// The size of the smallest labels as they are laid out.
constexpr double smallestTypePixels = 12;
constexpr double pointsPerInch = 72;

} // namespace

Page Page::forScreen(QSize pixels) {
    const auto area = [](QSize size) { return static_cast<double>(size.width()) * size.height(); };
    const Page slide;
    return {pixels, slide.dotsPerInch * std::sqrt(area(pixels) / area(slide.pixels))};
}

FigureStyle Page::style() const {
    const bool dark = background == PageBackground::Dark;
    return {dark ? &Theme::dark() : &Theme::light(), 1, background == PageBackground::Transparent};
}

QSize Page::layoutSize() const {
    constexpr double longestLayout = 12000;
    const QSizeF natural = inches() * (pointsPerInch * smallestTypePixels / points);
    const double shrinkage =
        std::min(1.0, longestLayout / std::max(natural.width(), natural.height()));
    return (natural * shrinkage).toSize().expandedTo({1, 1});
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
    case ExportFormat::Html:
        return "html";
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
    for (const ExportFormat format : {Png, Jpeg, Pdf, Svg, Csv, Gif, Html}) {
        if (ending == formatEnding(format)) {
            return format;
        }
    }
    return std::nullopt;
}

} // namespace lambdascope
