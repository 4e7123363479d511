#pragma once

#include "ui/sheet/sheet.h"

#include <QSize>

#include <filesystem>

namespace lambdascope {

enum class ExportFormat { Png, Jpeg, Pdf, Svg, Csv, Gif, PngFrames, Html };
enum class PageBackground { White, Dark, Transparent };

/// The size and the background of an exported figure.
struct Page {
    static constexpr int leastSide = 100;
    static constexpr int greatestSide = 12000;
    static constexpr double leastPoints = 4;
    static constexpr double greatestPoints = 72;
    static constexpr double slidePoints = 16;
    static constexpr double paperPoints = 7;
    static constexpr double centimetresPerInch = 2.54;

    QSize pixels{1920, 1080};
    /// With `pixels` this gives the size on paper: at first a slide of 13.3 × 7.5 inches.
    double dotsPerInch = 144;
    PageBackground background = PageBackground::White;
    /// The size on paper of the smallest labels. Other type, and lines, are in proportion.
    double points = slidePoints;

    /// A page with the area and the type of a slide.
    static Page forScreen(QSize pixels);

    QSizeF inches() const { return QSizeF(pixels) / dotsPerInch; }
    FigureStyle style() const;
    Qt::Orientation longSide() const {
        return pixels.width() > pixels.height() ? Qt::Horizontal : Qt::Vertical;
    }

    /// The size at which to lay a sheet out, before it is scaled to the page.
    QSize layoutSize() const;

    bool operator==(const Page&) const = default;
};

/// "png", "jpg" and so on.
QString formatEnding(ExportFormat format);

inline bool allowsTransparency(ExportFormat format) {
    return format != ExportFormat::Jpeg && format != ExportFormat::Gif;
}

/// The format that a file name's ending asks for.
std::optional<ExportFormat> formatOfFile(const std::filesystem::path& path);

} // namespace lambdascope
