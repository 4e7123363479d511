#include "app/plot_flags.h"

#include "app/console.h"
#include "core/base/error.h"
#include "core/base/files.h"
#include "ui/export/page_fit.h"

#include <QApplication>
#include <QRegularExpression>
#include <fmt/format.h>
#include <fmt/ranges.h>

namespace lambdascope {
namespace {

/// The page that --size asks for: in pixels, or on paper at this resolution or else 300 dpi.
Page parseSize(const std::string& text, std::optional<double> dotsPerInch) {
    static const QRegularExpression pattern(
        R"(^(?:(\d{1,6})[x×X](\d{1,6})|([\d.]{1,7})[x×X]([\d.]{1,7}) ?(cm|mm|in))$)");
    const QRegularExpressionMatch match = pattern.match(QString::fromStdString(text));
    const QString unit = match.captured(5);
    Page page = Page::forScreen({match.captured(1).toInt(), match.captured(2).toInt()});
    if (dotsPerInch || !unit.isEmpty()) {
        page.dotsPerInch = dotsPerInch.value_or(300);
        page.points = Page::paperPoints;
    }
    if (!unit.isEmpty()) {
        const double perInch =
            unit == "in" ? 1 : Page::centimetresPerInch * (unit == "mm" ? 10 : 1);
        const QSizeF size(match.captured(3).toDouble(), match.captured(4).toDouble());
        page.pixels = (size * (page.dotsPerInch / perInch)).boundedTo({1e6, 1e6}).toSize();
    }
    if (std::min(page.pixels.width(), page.pixels.height()) < Page::leastSide ||
        std::max(page.pixels.width(), page.pixels.height()) > Page::greatestSide) {
        throw UsageError(
            fmt::format("--size takes WIDTHxHEIGHT, each from {} to {} pixels, or a size "
                        "on paper such as 8.5x6cm or 3.5x3in, not '{}'",
                        Page::leastSide, Page::greatestSide, text));
    }
    return page;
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

Page pageFrom(const Arguments& arguments) {
    const bool isGif = formatOfFile(arguments.text("plot").value_or("")) == ExportFormat::Gif;
    Page page = parseSize(arguments.text("size").value_or(isGif ? "960x540" : "1920x1080"),
                          arguments.number("dpi", 36, 2400));
    page.points =
        arguments.number("points", Page::leastPoints, Page::greatestPoints).value_or(page.points);
    page.background = static_cast<PageBackground>(
        arguments.choice("background", {"white", "dark", "transparent"}).value_or(0));
    return page;
}

Wording wordingFrom(const Arguments& arguments) {
    const auto words = [&arguments](const std::string& flag) {
        const std::optional<std::string> text = arguments.text(flag);
        return text ? std::optional(QString::fromStdString(*text)) : std::nullopt;
    };
    Wording wording{words("title"),
                    words("caption"),
                    !arguments.has("no-headings"),
                    {},
                    !arguments.has("no-legend")};
    for (const std::string& given : arguments.texts("rename")) {
        // The names themselves have a space on each side of an equals sign.
        static const QRegularExpression pattern("^(.*?[^ ])=(.*)$");
        const QRegularExpressionMatch match = pattern.match(QString::fromStdString(given));
        if (!match.hasMatch()) {
            throw UsageError(fmt::format("--rename takes OLD=NEW, not '{}'", given));
        }
        wording.names.insert(match.captured(1).simplified(), match.captured(2));
    }
    return wording;
}

std::vector<int> plotsFrom(const Arguments& arguments) {
    std::vector<int> places;
    for (const std::string& item : arguments.list("keep")) {
        const int number = QString::fromStdString(item).toInt();
        if (number < 1) {
            throw UsageError(
                fmt::format("--keep takes numbers from 1, such as 1,3, not '{}'", item));
        }
        places.push_back(number - 1);
    }
    return places;
}

/// Such as "1 Canvas; 2 Slice".
std::string numberedList(const QStringList& names) {
    std::vector<std::string> items;
    for (const QString& name : names) {
        items.push_back(fmt::format("{} {}", items.size() + 1, name.toStdString()));
    }
    return fmt::format("{}", fmt::join(items, "; "));
}

// The names and the plots are known only after the long work, which a slip in them must not waste.
// So these give notices, and the figure is still drawn.

QHash<QString, QString> namesMeant(const ExportRequest& request) {
    const QHash<QString, QString>& given = request.wording.names;
    const QStringList known = given.isEmpty() ? QStringList() : namesIn(request.subject.sheet);
    QHash<QString, QString> meant;
    for (auto entry = given.begin(); entry != given.end(); ++entry) {
        const QString old =
            known.contains(entry.key()) ? entry.key() : known.value(entry.key().toInt() - 1);
        if (old.isEmpty()) {
            printNotice(fmt::format("--rename: the figure has no '{}'. Give one of its names, or "
                                    "the number before it: {}",
                                    entry.key().toStdString(), numberedList(known)));
        } else {
            meant.insert(old, entry.value());
        }
    }
    return meant;
}

std::string plotList(const Sheet& sheet) {
    QStringList names;
    for (const Plot& plot : sheet.plots()) {
        names.append(plot.name());
    }
    return numberedList(names);
}

void noteMissingPlots(const ExportRequest& request) {
    const Sheet& sheet = request.subject.sheet;
    for (const int place : request.plots) {
        if (place >= std::ssize(sheet.plots())) {
            printNotice(fmt::format("--keep: the figure has no plot {}, only {}", place + 1,
                                    plotList(sheet)));
        }
    }
}

void noteMisfit(const ExportRequest& request) {
    Sheet sheet = request.subject.sheet;
    sheet.wording = request.wording;
    if (request.format == ExportFormat::Csv || request.format == ExportFormat::Html) {
        return;
    }
    const Sheet dressed = request.dressed(sheet);
    const auto wanted =
        std::ssize(sheet.plots()) - std::ranges::count(sheet.spares, true, &SparePlot::isIdle);
    if (request.plots.empty() && std::ssize(dressed.plots()) < wanted) {
        printNotice(fmt::format("note: at {:g} pt the page has room for {} of its plots. --keep "
                                "chooses among {}",
                                request.page.points, dressed.plots().size(), plotList(sheet)));
    }
    const Page fitted = fittedPage(dressed, request.page);
    if (fitted == request.page) {
        return;
    }
    std::vector<int> numbers =
        plotsThatFit(sheet, request.plots.empty() ? everyPlot(sheet) : request.plots, request.page);
    for (int& number : numbers) {
        ++number;
    }
    const std::string advice =
        numbers.empty()
            ? "Try a larger page, or no caption"
            : fmt::format("--keep {} would fit, of {}", fmt::join(numbers, ","), plotList(sheet));
    printNotice(fmt::format("note: the plots do not fit at {:g} pt, so the smallest type is {:.1f} "
                            "pt. {}",
                            request.page.points, fitted.points, advice));
}

} // namespace

std::vector<Flag> plotFlags(const std::string& plotHelp) {
    return {{"plot", "FILE", plotHelp},
            {"keep", "1,3", "keep only these plots, counted down each column in turn"},
            {"size", "WxH", "in pixels (1920x1080; 960x540 for a GIF), or as 8.5x6cm or 3.5x3in"},
            {"dpi", "N", "print size is size/N inches (default: that of a 13.3 in slide)"},
            {"points", "N", "the size of the smallest type (16, or 7 with --dpi, cm or in)"},
            {"background", "KIND", "white, dark or transparent (white)"},
            {"title", "TEXT", "the figure's title; '' for none"},
            {"caption", "TEXT", "the figure's caption; '' for none"},
            {"no-headings", "", "leave out the heading above each plot"},
            {"no-legend", "", "leave out the legends"},
            {"rename", "OLD=NEW", "rename a curve, a heading or an axis; may be repeated"}};
}

std::optional<ExportRequest> plotRequestFrom(const Arguments& arguments, bool allowsSweep) {
    const Page page = pageFrom(arguments);
    const std::optional<std::string> file = arguments.text("plot");
    if (!file) {
        return std::nullopt;
    }
    const std::optional<ExportFormat> format = formatOfFile(*file);
    if (!format ||
        (!allowsSweep && (format == ExportFormat::Gif || format == ExportFormat::Html))) {
        throw UsageError(fmt::format(
            "--plot takes a name that ends in .png, .jpg, .pdf, .svg{} or .csv, not '{}'",
            allowsSweep ? ", .gif, .html" : "", *file));
    }
    if (page.background == PageBackground::Transparent && !allowsTransparency(*format)) {
        throw UsageError("a JPEG or GIF cannot be transparent; use .png, .pdf or .svg");
    }
    if (!std::filesystem::is_directory(std::filesystem::absolute(*file).parent_path())) {
        throw InputError(*file, "cannot write the file: its folder does not exist");
    }
    requireNotAnInput(*file, {arguments.operands().begin(), arguments.operands().end()});
    return ExportRequest{{}, *format, page, *file, wordingFrom(arguments), plotsFrom(arguments)};
}

Flag answersFlag() {
    return {"answers", "WHICH", "draw none of the answers, or all (as each scene was saved)"};
}

Answers answersFrom(const Arguments& arguments) {
    const std::optional<std::size_t> choice = arguments.choice("answers", {"none", "all"});
    return choice ? std::array{Answers::None, Answers::All}[*choice] : Answers::AsSaved;
}

void writePlot(const ExportRequest& request) {
    startOffscreenApplication();
    ExportRequest named = request;
    if (!request.subject.isDocument) {
        named.wording.names = namesMeant(request);
        noteMissingPlots(named);
        noteMisfit(named);
    }
    if (const QString remark = exportAndWait(std::move(named), consoleProgress());
        !remark.isEmpty()) {
        printNotice(remark.toStdString());
    }
}

} // namespace lambdascope
