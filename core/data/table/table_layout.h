#pragma once

#include "core/data/reading/table.h"
#include "core/data/table/table_cells.h"
#include "core/text/words.h"

#include <algorithm>

namespace lambdascope {

/// One of the first records of a file, which may be a title, a header or a row.
struct SampledRecord {
    std::size_t line = 0;
    std::vector<std::string> cells;
    bool isFaulty = false;
    bool startsWithHash = false;

    std::size_t filled() const { return cells.size() - std::ranges::count(cells, ""); }
    std::size_t numbers() const { return std::ranges::count_if(cells, isNumberCell); }

    /// The width without the empty cells at the end.
    std::size_t reach() const {
        const auto isFilled = [](const std::string& cell) { return !cell.empty(); };
        return cells.rend() - std::find_if(cells.rbegin(), cells.rend(), isFilled);
    }
    bool fits(std::size_t width) const {
        return !isFaulty && cells.size() >= width && reach() <= width;
    }
};

using SampledRecords = std::span<const SampledRecord>;

/// The commonest width above one, the earlier on a tie; or zero. Comments count only if all are.
std::size_t usualWidth(SampledRecords records);

/// Finds the titles and the header among the first records, and fills the report's columns and
/// preview. The caller adds the pass over the rows. `cellsAreWords` where blanks part the cells.
Table findTableLayout(SampledRecords sample, bool cellsAreWords, const Reading& reading);

/// A table with these names, made all different and put in the report.
Table tableNamed(std::vector<std::string> header, std::size_t width, const Reading& reading);

/// Adds a row to the report's preview, while there is room.
template <typename Cells>
void addToPreview(const Cells& cells, ImportReport& report) {
    if (report.preview.size() < ImportReport::previewRows) {
        auto& row = report.preview.emplace_back(
            std::min(report.columns.size(), ImportReport::previewColumns));
        for (std::size_t column = 0; column < std::min(row.size(), cells.size()); ++column) {
            row[column] = printable(cells[column], 200);
        }
    }
}

} // namespace lambdascope
