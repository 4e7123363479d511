#pragma once

#include "core/io/data/column_profile.h"
#include "core/io/data/import_report.h"

namespace lambdascope {

/// Finds the label among the report's undecided columns: by a usual name, as the only two-valued
/// column, or as the first or the last. Throws AmbiguousImport where those leave a choice.
std::size_t findLabelColumn(const std::vector<ColumnProfile>& profiles, const std::string& file,
                            ImportReport& report);

} // namespace lambdascope
