#include "core/data/loading/good_start.h"

#include <algorithm>

namespace lambdascope {

ImportOptions goodStart(ImportOptions options) {
    options.loss = nullptr;
    options.intercept = true;
    options.interceptHasRidge = false;
    options.scaling = Scaling::Numbers;
    options.axes = AxisKind::Value;
    return options;
}

bool haveSameColumns(const ImportReport& first, const ImportReport& second) {
    return !first.columns.empty() &&
           std::ranges::is_permutation(first.columns, second.columns, {}, &ColumnReport::name,
                                       &ColumnReport::name);
}

ImportOptions optionsToRefit(const LoadedData& data, const ImportOptions& layout) {
    ImportOptions options = data.spec.options;
    options.label = data.report.columnsInRole(ColumnRole::Label).front();
    options.loss = data.dataset->loss;
    options.testFile.reset();
    options.member = layout.member;
    options.sheet = layout.sheet;
    options.encoding = layout.encoding;
    options.format = layout.format;
    options.skipLines = layout.skipLines;
    options.delimiter = layout.delimiter;
    options.decimalMark = layout.decimalMark;
    return options;
}

} // namespace lambdascope
