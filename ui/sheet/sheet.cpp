#include "ui/sheet/sheet.h"

#include "core/base/csv.h"
#include "ui/paint/markup.h"

#include <fmt/core.h>

namespace lambdascope {
namespace {

std::string csvLabel(const QString& markup) {
    return csvText(plainText(markup).toStdString());
}

/// Writes the columns plot, curve, x_axis, x, y, y_low, y_high, lambda.
class CsvRows {
public:
    void operator()(const Chart& chart) {
        const std::string plot = csvText(plotName(chart).toStdString());
        for (const Series& series : chart.series) {
            const std::string start =
                fmt::format("{},{},{}", plot, csvLabel(series.label), csvLabel(chart.x.label));
            for (std::size_t i = 0; i < series.x.size(); ++i) {
                const bool banded = !series.low.empty();
                text += fmt::format("{},{},{},{},{},\n", start, csvNumber(series.x[i]),
                                    csvNumber(series.y[i]), banded ? csvNumber(series.low[i]) : "",
                                    banded ? csvNumber(series.high[i]) : "");
            }
        }
        for (const Level& level : chart.levels) {
            text += fmt::format("{},{},,,{},,,\n", plot, csvLabel(level.label), csvNumber(level.y));
        }
    }

    void operator()(const PlanePicture& picture) {
        if (picture.analysis) {
            for (const PathBranch& branch : picture.analysis->branches) {
                for (const PathPoint& point : branch) {
                    addPoint("path of x_{λ}^{*}", point.x, point.measures.lambda);
                }
            }
            if (picture.analysis->optimum) {
                addPoint("x^{*}", picture.analysis->optimum->x);
            }
        }
        if (picture.snapshot) {
            const PathPoint& minimiser = picture.snapshot->minimiser;
            addPoint("x_{λ}^{*}", minimiser.x, picture.lambda);
            if (minimiser.projection) {
                addPoint("Π(x_{λ}^{*})", *minimiser.projection, picture.lambda);
            }
        }
        for (const Trail& trail : picture.trails) {
            for (const Point point : trail.points) {
                addPoint(trail.label, point);
            }
        }
    }

    // The byte-order mark tells spreadsheets that the labels are UTF-8.
    std::string text = "\uFEFFplot,curve,x_axis,x,y,y_low,y_high,lambda\n";

private:
    void addPoint(const QString& curve, Point point, double lambda = NAN) {
        text += fmt::format("Canvas,{},x,{},{},,,{}\n", csvLabel(curve), csvNumber(point.x),
                            csvNumber(point.y), csvNumber(lambda));
    }
};

} // namespace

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
    Sheet sheet;
    sheet.columns.resize(std::min<std::size_t>(columnCount, charts.size()));
    for (std::size_t i = 0; i < charts.size(); ++i) {
        sheet.columns[i % columnCount].plots.emplace_back(std::move(charts[i]));
    }
    return sheet;
}

QString plotName(const Plot& plot) {
    const auto* chart = std::get_if<Chart>(&plot);
    if (chart == nullptr) {
        return "Canvas";
    }
    return plainText(chart->title.isEmpty() ? chart->y.label : chart->title);
}

std::string sheetCsv(const Sheet& sheet) {
    CsvRows rows;
    for (const Plot& plot : sheet.plots()) {
        std::visit(rows, plot);
    }
    return rows.text;
}

} // namespace lambdascope
