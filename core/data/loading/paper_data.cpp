#include "core/data/loading/paper_data.h"

#include "core/data/formats/format.h"
#include "core/data/loading/load_data.h"

#include <fmt/format.h>

namespace lambdascope {

void requireShapeOf(const PaperDataSet& set, const Source& source, const Progress& progress) {
    ImportReport report;
    const RowMatrix features = readDataset(source, {}, report, progress).features;
    if (report.format->isTable()) {
        throw InputError(source.name(), "this is a table, not LIBSVM data");
    }
    if (features.rows() != set.rows || features.cols() < set.features ||
        features.cols() > set.nominalFeatures) {
        throw InputError(source.name(),
                         fmt::format("its shape is {} × {}, not {} × {}", features.rows(),
                                     features.cols(), set.rows, set.features));
    }
}

} // namespace lambdascope
