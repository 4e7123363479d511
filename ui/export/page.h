#pragma once

#include "ui/sheet/sheet.h"

#include <QSize>

#include <filesystem>

namespace lambdascope {

enum class ExportFormat { Png, Jpeg, Pdf, Svg, Csv, Gif, PngFrames };
enum class PageBackground { White, Dark, Transparent };

/// The size and the background of an exported figure.
struct Page {
    static constexpr int leastSide = 100;
    static constexpr int greatestSide = 12000;
    static constexpr double leastLegiblePoints = 5.5;

    QSize pixels{1920, 1080};
    /// With `pixels` this gives the size on paper. Type keeps its size on paper, about 8 points.
    double dotsPerInch = 200;
    PageBackground background = PageBackground::White;

    /// A page whose type is in proportion to its size, as on a slide.
    static Page forScreen(QSize pixels);

    QSizeF inches() const { return QSizeF(pixels) / dotsPerInch; }
    FigureStyle style() const;

    /// The size at which to lay the sheet out, before it is scaled to the page. A page too small
    /// for all the plots gets smaller type rather than crowded plots.
    QSize layoutSize(const Sheet& sheet) const;
    /// The size on paper of the ticks' labels, which are the smallest type on the axes.
    double tickPoints(const Sheet& sheet) const;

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
