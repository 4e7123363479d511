#pragma once

#include "core/io/data/column_profile.h"
#include "core/io/data/table.h"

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
    std::vector<FeatureOrigin> origins;
    Index rows = 0;
    Index entriesInRow = 0; ///< The most features that one row sets.
};

/// The first pass over a table: reads every row, decides what each column is, and reports it.
TablePlan planTable(const Table& table, const Reading& reading);

/// Finds the label among the report's undecided columns: by a usual name, as the only two-valued
/// column, or as the first or the last. Throws AmbiguousImport where those leave a choice.
std::size_t findLabelColumn(const std::vector<ColumnProfile>& profiles, const Reading& reading);

} // namespace lambdascope
