#pragma once

#include "core/data/reading/reading.h"

#include <functional>
#include <span>

namespace lambdascope {

/// One row of a table. It is valid during the call that it is passed to.
struct Record {
    std::span<const std::string_view> cells;
    std::size_t line = 0;
};

/// Named columns of cells, from whatever format. Its rows are streamed, and never held.
struct Table {
    using Visit = std::function<void(const Record&)>;

    std::vector<std::string> names; ///< All different. "column 3" for one that has no name.
    bool hasHeader = false;
    bool firstIsUnnamed = false;     ///< Under a header: how R and pandas save their row names.
    bool mayGroupWithPoints = false; ///< The file's form suggests that 1.234 may mean 1234.
    bool hasDecimalPoints = false;   ///< The format writes its numbers so, in every country.
    std::size_t firstRowLine = 1;

    /// One for each column, where the format has types: Ignored for dates, Undecided for free text.
    std::vector<ColumnRole> declaredRoles;

    /// One pass over the rows of data, each with a cell for every column. Throws at a ragged row.
    std::function<void(const Progress&, const Visit&)> forEachRow;
};

} // namespace lambdascope
