#pragma once

#include "core/io/data/import_report.h"
#include "core/io/text/line_reader.h"
#include "core/model/dataset.h"

namespace lambdascope {

/// Reads a delimited table without holding its text: a look at the first lines finds the layout,
/// one pass decides what each column is, and another builds the rows from `lines`.
Dataset readTable(const Source& source, LineReader& lines, const ImportOptions& options,
                  ImportReport& report, const Progress& progress);

} // namespace lambdascope
