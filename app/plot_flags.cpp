#include "app/plot_flags.h"

#include "app/console.h"
#include "core/base/error.h"

#include <QApplication>
#include <QRegularExpression>
#include <fmt/format.h>

namespace lambdascope {
namespace {

QSize parseSize(const std::string& text) {
    static const QRegularExpression pattern("^([0-9]{1,6})[x×X]([0-9]{1,6})$");
    const QRegularExpressionMatch match = pattern.match(QString::fromStdString(text));
    const QSize size(match.captured(1).toInt(), match.captured(2).toInt());
    if (std::min(size.width(), size.height()) < Page::leastSide ||
        std::max(size.width(), size.height()) > Page::greatestSide) {
        throw UsageError(fmt::format("--size takes WIDTHxHEIGHT, each from {} to {}, not '{}'",
                                     Page::leastSide, Page::greatestSide, text));
    }
    return size;
}

/// Figures are widgets, so they need an application, though not a screen.
void startOffscreenApplication() {
    if (QApplication::instance() != nullptr) {
        return;
    }
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("QT_QPA_PLATFORMTHEME", "");
    qunsetenv("QT_SCALE_FACTOR");
    // Without a desktop session Qt warns of the runtime folder that it does not need.
    qputenv("QT_LOGGING_RULES", "default.warning=false");
    static int count = 1;
    static std::string name = "lambdascope";
    static std::array<char*, 2> words{name.data(), nullptr};
    new QApplication(count, words.data());
}

} // namespace

std::vector<Flag> plotFlags(const std::string& plotHelp) {
    return {{"plot", "FILE", plotHelp},
            {"size", "WxH", "the figure's size in pixels (1920x1080; 960x540 for a GIF)"},
            {"dpi", "N", "print size is size/N, with 8-point type (default: type to suit a slide)"},
            {"background", "KIND", "white, dark or transparent (white)"}};
}

Page pageFrom(const Arguments& arguments) {
    const bool isGif = formatOfFile(arguments.text("plot").value_or("")) == ExportFormat::Gif;
    Page page = Page::forScreen(
        parseSize(arguments.text("size").value_or(isGif ? "960x540" : "1920x1080")));
    page.dotsPerInch = arguments.number("dpi", 36, 2400).value_or(page.dotsPerInch);
    page.background = static_cast<PageBackground>(
        arguments.choice("background", {"white", "dark", "transparent"}).value_or(0));
    return page;
}

std::optional<ExportRequest> plotRequestFrom(const Arguments& arguments, bool allowsGif) {
    const Page page = pageFrom(arguments);
    const std::optional<std::string> file = arguments.text("plot");
    if (!file) {
        return std::nullopt;
    }
    const std::optional<ExportFormat> format = formatOfFile(*file);
    if (!format || (format == ExportFormat::Gif && !allowsGif)) {
        throw UsageError(fmt::format(
            "--plot takes a name that ends in .png, .jpg, .pdf, .svg{} or .csv, not '{}'",
            allowsGif ? ", .gif" : "", *file));
    }
    if (page.background == PageBackground::Transparent && !allowsTransparency(*format)) {
        throw UsageError("a JPEG or GIF cannot be transparent; use .png, .pdf or .svg");
    }
    if (!std::filesystem::is_directory(std::filesystem::absolute(*file).parent_path())) {
        throw InputError(*file, "cannot write the file: its folder does not exist");
    }
    return ExportRequest{{}, *format, page, *file};
}

void writePlot(const ExportRequest& request) {
    startOffscreenApplication();
    exportAndWait(request, consoleProgress());
}

} // namespace lambdascope
