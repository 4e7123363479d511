#include "ui/experiment/sheets/grid_figures.h"

#include "ui/experiment/sheets/captions.h"
#include "ui/experiment/sheets/race_sheet.h"

namespace lambdascope {
namespace {

SheetColumn columnOfRace(const SavedResult& result) {
    SheetColumn column;
    for (Chart& chart : raceCharts(result.race, {})) {
        chart.title += QString(", m = %1").arg(result.problem.m);
        column.plots.emplace_back(std::move(chart));
    }
    return column;
}

} // namespace

std::vector<ExportRequest> gridFigures(const std::vector<GridCell>& cells) {
    std::vector<ExportRequest> figures;
    const auto add = [&](const Sheet& sheet, const Page& page, std::filesystem::path file) {
        for (const ExportFormat format : {ExportFormat::Png, ExportFormat::Pdf}) {
            file.replace_extension(formatEnding(format).toStdString());
            figures.push_back({{sheet.title, {}, sheet}, format, page, file});
        }
    };
    Sheet overview;
    for (auto cell = cells.begin(); cell != cells.end(); ++cell) {
        const SavedResult& result = cell->result;
        add(raceSheet(result), {.dotsPerInch = 200, .points = Page::paperPoints}, cell->file);
        overview.columns.push_back(columnOfRace(result));
        if (cell + 1 == cells.end() || (cell + 1)->dataName != cell->dataName) {
            overview.title = "The paper's six methods on " + QString::fromStdString(cell->dataName);
            overview.caption = dataCaption(result.problem) +
                               "; random linear constraints (50% equalities, seed 1). " +
                               raceCaption(result.race);
            add(std::exchange(overview, {}),
                {.pixels = {2400, 2200}, .dotsPerInch = 200, .points = Page::paperPoints},
                cell->file.parent_path() / cell->dataName);
        }
    }
    return figures;
}

} // namespace lambdascope
