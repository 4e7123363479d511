#include "core/data/formats/workbook.h"

#include "core/base/numbers.h"
#include "core/text/words.h"
#include "core/text/xml.h"

#include <fmt/format.h>

#include <charconv>
#include <chrono>
#include <cmath>
#include <map>

namespace lambdascope {
namespace {

constexpr std::size_t maxSheetColumns = 16'384; ///< Excel's own limit.
constexpr std::size_t maxSheetCount = 10'000;
constexpr std::size_t maxSharedStringBytes = std::size_t{2} << 30U;

std::optional<std::size_t> wholeAttribute(std::string_view text) {
    std::size_t number = 0;
    const auto [stop, fault] = std::from_chars(text.begin(), text.end(), number);
    return fault == std::errc() && stop == text.end() ? std::optional(number) : std::nullopt;
}

/// 0 for "A7", 27 for "AB7".
std::size_t columnOfReference(std::string_view reference) {
    std::size_t column = 0;
    for (const char letter : reference.substr(0, 4)) {
        column = letter >= 'A' && letter <= 'Z' ? 26 * column + (letter - 'A' + 1) : column;
    }
    return column - 1;
}

/// Whether a number format shows a part of a date or a time, outside its quotes and brackets.
bool isDateFormat(std::string_view code) {
    for (std::size_t at = 0; at < code.size(); ++at) {
        const char mark = code[at];
        if (mark == '"' || mark == '[') {
            at = std::min(code.find(mark == '[' ? ']' : '"', at + 1), code.size());
        } else if (mark == '\\' || mark == '_' || mark == '*') {
            ++at;
        } else if (std::string_view("ymdhsYMDHS").find(mark) != std::string_view::npos) {
            return true;
        }
    }
    return false;
}

/// The built-in formats of dates and times (ECMA-376, part 1, 18.8.30).
bool isBuiltInDateFormat(std::size_t id) {
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
           (id >= 50 && id <= 58);
}

std::string dateOfSerial(double serial, bool countsFrom1904) {
    using namespace std::chrono;
    const seconds elapsed(std::llround(serial * 86'400));
    const sys_days epoch = countsFrom1904 ? 1904y / January / 1 : 1899y / December / 30;
    const year_month_day date = epoch + floor<days>(elapsed);
    const hh_mm_ss time(elapsed % days(1));
    const std::string day =
        fmt::format("{}-{:02}-{:02}", static_cast<int>(date.year()),
                    static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
    const std::string clock = fmt::format("{:02}:{:02}:{:02}", time.hours().count(),
                                          time.minutes().count(), time.seconds().count());
    return serial < 1 ? clock : time.to_duration() == 0s ? day : day + ' ' + clock;
}

/// Joins the runs of a rich text, less the phonetic ones.
struct RichText {
    std::string text;
    bool isPhonetic = false;

    void start(const XmlTag& tag) { isPhonetic = isPhonetic || tag.name == "rPh"; }
    void end(std::string_view name, std::string_view run) {
        isPhonetic = isPhonetic && name != "rPh";
        text += name == "t" && !isPhonetic ? run : "";
    }
};

} // namespace

Workbook::Workbook(Source source, const Progress& progress) : source_(std::move(source)) {
    readSheets(progress);
    std::map<std::string, std::string> sheetEntries;
    std::map<std::string, std::string> otherEntries;
    const auto start = [&](const XmlTag& tag) {
        std::string_view target = tag["Target"];
        const bool isAbsolute = consumePrefix(target, "/");
        const std::string entry = (isAbsolute ? "" : "xl/") + std::string(target);
        const std::string_view type = tag["Type"].substr(tag["Type"].rfind('/') + 1);
        if (type == "worksheet") {
            sheetEntries.emplace(tag["Id"], entry);
        } else {
            otherEntries.emplace(type, entry);
        }
    };
    readXmlEntry(source_, "xl/_rels/workbook.xml.rels", {start}, progress);
    for (Sheet& sheet : sheets_) {
        sheet.entry = sheetEntries[sheet.entry];
    }
    std::erase_if(sheets_, [](const Sheet& sheet) { return sheet.entry.empty(); }); // Charts.
    if (otherEntries.contains("sharedStrings")) {
        readStrings(otherEntries["sharedStrings"], progress);
    }
    if (otherEntries.contains("styles")) {
        readStyles(otherEntries["styles"], progress);
    }
}

/// Leaves the id of each sheet's relationship in place of its entry.
void Workbook::readSheets(const Progress& progress) {
    const auto start = [this](const XmlTag& tag) {
        if (tag.name == "sheet") {
            if (sheets_.size() == maxSheetCount) {
                throw StreamFault(fmt::format("there are more than {} sheets", maxSheetCount));
            }
            const bool isHidden = tag["state"] == "hidden" || tag["state"] == "veryHidden";
            sheets_.push_back({std::string(tag["name"]), std::string(tag["id"]), isHidden});
        } else if (tag.name == "workbookPr") {
            countsFrom1904_ = tag["date1904"] == "1" || tag["date1904"] == "true";
        }
    };
    readXmlEntry(source_, std::string(mainEntry), {start}, progress);
}

void Workbook::readStrings(const std::string& entry, const Progress& progress) {
    RichText item;
    std::size_t bytes = 0;
    const auto end = [&](std::string_view name, std::string_view text) {
        item.end(name, text);
        bytes += text.size() + (name == "si" ? sizeof(std::string) : 0);
        if (bytes > maxSharedStringBytes) {
            throw StreamFault(
                fmt::format("the text is past the limit of {} GiB", maxSharedStringBytes >> 30U));
        }
        if (name == "si") {
            strings_.push_back(std::exchange(item.text, {}));
        }
    };
    readXmlEntry(source_, entry, {[&](const XmlTag& tag) { item.start(tag); }, end}, progress);
}

void Workbook::readStyles(const std::string& entry, const Progress& progress) {
    std::map<std::size_t, bool> isDateById;
    bool inCellStyles = false;
    const auto start = [&](const XmlTag& tag) {
        const std::size_t id = wholeAttribute(tag["numFmtId"]).value_or(0);
        inCellStyles = inCellStyles || tag.name == "cellXfs";
        if (tag.name == "numFmt") {
            isDateById.emplace(id, lowerCase(tag["formatCode"]) != "general" &&
                                       isDateFormat(tag["formatCode"]));
        } else if (tag.name == "xf" && inCellStyles) {
            isDateStyle_.push_back(isDateById.contains(id) ? isDateById[id]
                                                           : isBuiltInDateFormat(id));
        }
    };
    const auto end = [&](std::string_view name, std::string_view) {
        inCellStyles = inCellStyles && name != "cellXfs";
    };
    readXmlEntry(source_, entry, {start, end}, progress);
}

std::string Workbook::cellText(std::string_view type, std::string_view style,
                               const std::string& value) const {
    if (type == "s" && !value.empty()) {
        const std::size_t index = wholeAttribute(trimmed(value)).value_or(strings_.size());
        if (index >= strings_.size()) {
            throw StreamFault("a cell refers to a string that the workbook lacks");
        }
        return strings_[index];
    }
    if (type == "b" && !value.empty()) {
        return value == "0" || value == "false" ? "FALSE" : "TRUE";
    }
    const std::size_t styleIndex = wholeAttribute(style).value_or(0);
    if ((type.empty() || type == "n") && styleIndex < isDateStyle_.size() &&
        isDateStyle_[styleIndex]) {
        constexpr double lastSerial = 2'958'466; // The end of the year 9999.
        if (const double serial = parseNumber(value).value_or(-1);
            serial >= 0 && serial < lastSerial) {
            return dateOfSerial(serial, countsFrom1904_);
        }
    }
    return value;
}

void Workbook::forEachRow(const Sheet& sheet, Index mostRows, const Progress& progress,
                          const Table::Visit& visit) const {
    std::vector<std::string> texts;
    std::vector<std::string_view> cells;
    std::size_t line = 0;
    std::size_t nextColumn = 0;
    std::string type;
    std::string style;
    RichText value;
    bool lacksResult = false;
    Index rows = 0;

    const auto start = [&](const XmlTag& tag) {
        value.start(tag);
        if (tag.name == "row") {
            line = wholeAttribute(tag["r"]).value_or(line + 1);
            nextColumn = 0;
            texts.clear();
        } else if (tag.name == "c") {
            nextColumn = tag["r"].empty() ? nextColumn : columnOfReference(tag["r"]);
            type = tag["t"];
            style = tag["s"];
            value = {};
        }
        lacksResult = tag.name == "f" || (lacksResult && tag.name != "c");
    };
    const auto endCell = [&] {
        if (lacksResult && value.text.empty() && type != "str") {
            throw InputError(source_.name(), line,
                             "a formula has no saved value; open the workbook in a spreadsheet and "
                             "save it again");
        }
        if (nextColumn >= maxSheetColumns) {
            throw InputError(source_.name(), line, "a cell lies outside the columns of a sheet");
        }
        const std::string text = cellText(type, style, value.text);
        if (!trimmed(text).empty()) {
            texts.resize(std::max(texts.size(), nextColumn + 1));
            texts[nextColumn] = trimmed(text);
        }
        ++nextColumn;
    };
    const auto end = [&](std::string_view name, std::string_view text) {
        value.end(name == "v" ? "t" : name, text);
        if (name == "c") {
            endCell();
        } else if (name == "row" && !texts.empty()) {
            cells.assign(texts.begin(), texts.end());
            ++rows;
            visit({cells, line});
        }
    };
    readXmlEntry(source_, sheet.entry, {start, end, [&] { return rows >= mostRows; }}, progress);
}

} // namespace lambdascope
