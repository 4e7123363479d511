#pragma once

#include "core/io/data/import_report.h"
#include "core/io/text/records.h"

namespace lambdascope {

/// Where a table's rows start, and how they split into columns.
struct TableLayout {
    char delimiter = ',';
    std::size_t firstRowLine = 1;
    bool hasHeader = false;
    std::vector<std::string> names; ///< All different. "column 3" for one that has no name.
    bool firstIsUnnamed = false;    ///< Under a header: how R and pandas save their row names.
};

/// Works the layout out from the first lines, and fills the report's columns and preview.
TableLayout findTableLayout(LineReader& lines, const ImportOptions& options, ImportReport& report);

/// The rows of data in a table, each with a cell for every column.
class TableRows {
public:
    TableRows(LineReader& lines, const TableLayout& layout);

    /// Moves to the next row, past any comment. False at the end. Throws at a ragged row.
    bool next();

    std::string_view cell(std::size_t column) const { return records_.cells()[column]; }
    std::size_t line() const { return records_.line(); }
    InputError error(const std::string& cause) const { return {file_, line(), cause}; }

private:
    std::string file_;
    const TableLayout& layout_;
    RecordReader records_;
};

} // namespace lambdascope
