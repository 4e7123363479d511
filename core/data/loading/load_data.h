#pragma once

#include "core/base/progress.h"
#include "core/data/reading/import_options.h"
#include "core/data/reading/import_report.h"
#include "core/solver/model/dataset.h"
#include "core/text/source.h"

#include <memory>
#include <string>

namespace lambdascope {

/// Where a data set comes from and how it is read.
struct DataSpec {
    std::string source = "sample:sparse"; ///< A file's path or a sample's name.
    ImportOptions options = {};

    /// For titles: the file's name without its folder, or "sample:sparse (synthetic)".
    std::string title() const;
    /// Throws InputError.
    Source open() const;

    bool operator==(const DataSpec&) const = default;
};

/// A data set in memory. Copies share the rows, so they are cheap and cross threads.
struct LoadedData {
    DataSpec spec;
    std::shared_ptr<const Dataset> dataset; ///< The training rows.
    std::string sha256;                     ///< Of the file as it is stored, in hexadecimal.
    ImportReport report;
    /// Rows that nothing was fitted on, encoded as `dataset` was. Null if there are none.
    std::shared_ptr<const Dataset> heldOut = {};
    std::string testSha256 = {}; ///< Of the options' test file.
};

/// Reads a file or a sample, sets the held-out rows aside, and encodes both.
/// Throws InputError, which is an AmbiguousImport where the user has to choose.
LoadedData loadData(const DataSpec& spec, const Progress& progress = {});

/// The same, filling `report` as it goes, so that a dialog can show the rows of a file that failed.
LoadedData loadData(const DataSpec& spec, ImportReport& report, const Progress& progress);

/// The training rows of any source of bytes.
Dataset readDataset(const Source& source, const ImportOptions& options, ImportReport& report,
                    const Progress& progress = {});

} // namespace lambdascope
