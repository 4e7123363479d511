#pragma once

#include "core/io/data/import_report.h"
#include "core/io/text/line_reader.h"
#include "core/model/dataset.h"

namespace lambdascope {

/// Whether the first lines of a file are mostly of the form `label index:value …`.
bool looksLikeLibsvm(const std::vector<std::string>& firstLines);

/// Reads LIBSVM or svmlight rows, in one pass.
Dataset readLibsvm(LineReader& lines, const ImportOptions& options, ImportReport& report);

} // namespace lambdascope
