#pragma once

#include "core/io/data/column_profile.h"
#include "core/io/data/table_layout.h"

namespace lambdascope {

/// How the cells of one column become features.
struct ColumnPlan {
    ColumnRole role = ColumnRole::Undecided;
    char decimalMark = '.';
    Index firstFeature = 0;
    /// Sorted. Where cells are missing, their indicator follows those of the categories.
    std::vector<std::string> categories = {};
};

struct TablePlan {
    std::vector<ColumnPlan> columns;
    std::size_t label = 0;
    std::vector<std::string> featureNames;
    Index rows = 0;
    Index entriesInRow = 0; ///< The most features that one row sets.
};

/// The first pass over a table: reads every row, decides what each column is, and reports it.
TablePlan planTable(LineReader& lines, const TableLayout& layout, const ImportOptions& options,
                    ImportReport& report);

} // namespace lambdascope
