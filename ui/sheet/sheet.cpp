#include "ui/sheet/sheet.h"

#include "core/base/csv.h"
#include "ui/paint/markup.h"

#include <fmt/format.h>

#include <cassert>

namespace lambdascope {

std::vector<Plot> Sheet::plots() const {
    std::vector<Plot> all;
    for (const SheetColumn& column : columns) {
        all.insert(all.end(), column.plots.begin(), column.plots.end());
    }
    return all;
}

Sheet Sheet::only(const Plot& plot) const {
    return {{{{plot}}}, title, caption, hasLegend, wording, {}, hasBriefCaption, notes};
}

Sheet Sheet::keeping(const std::vector<int>& places, Qt::Orientation longSide) const {
    Sheet kept{{}, title, caption, hasLegend, wording, {}, hasBriefCaption, notes};
    int place = 0;
    for (const SheetColumn& column : columns) {
        SheetColumn rest{{}, column.widthShare};
        for (const Plot& plot : column.plots) {
            if (std::ranges::count(places, place++) > 0) {
                rest.plots.push_back(plot);
            }
        }
        if (!rest.plots.empty()) {
            kept.columns.push_back(std::move(rest));
        }
    }
    const std::vector<Plot> left = kept.plots();
    if (left.empty() || std::ssize(left) == place) {
        return *this;
    }
    if (left.size() == 2 && longSide == Qt::Vertical) {
        kept.columns = {{left}};
    } else if (left.size() == 2 && kept.columns.size() == 1) {
        kept.columns = {{{left[0]}}, {{left[1]}}};
    }
    return kept;
}

Sheet gridSheet(std::vector<Chart> charts, int columnCount) {
    assert(columnCount > 0);
    Sheet sheet;
    sheet.columns.resize(std::min<std::size_t>(columnCount, charts.size()));
    for (std::size_t i = 0; i < charts.size(); ++i) {
        sheet.columns[i % columnCount].plots.emplace_back(std::move(charts[i]));
    }
    return sheet;
}

std::string sheetCsv(const Sheet& sheet) {
    const auto label = [&sheet](const QString& markup) {
        // A curve that is left out of the legend still needs a name here.
        const QString renamed = sheet.wording.of(markup);
        return csvText(plainText(renamed.isEmpty() ? markup : renamed).toStdString());
    };
    // The byte-order mark tells spreadsheets that the labels are UTF-8.
    std::string text = "\uFEFFplot,curve,x_axis,x,y,y_low,y_high,lambda\n";
    for (const Plot& plot : sheet.plots()) {
        const std::string name = csvText(plot.name().toStdString());
        for (const PlotRow& row : plot.kind().rows(plot)) {
            text += fmt::format("{},{},{},{},{},{},{},{}\n", name, label(row.curve),
                                label(row.xAxis), csvNumber(row.x), csvNumber(row.y),
                                csvNumber(row.low), csvNumber(row.high), csvNumber(row.lambda));
        }
    }
    return text;
}

} // namespace lambdascope
