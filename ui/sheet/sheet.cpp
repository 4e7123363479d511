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
    return {{{{plot}}}, title, caption, hasLegend};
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
    const auto label = [](const QString& markup) {
        return csvText(plainText(markup).toStdString());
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
