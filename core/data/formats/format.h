#pragma once

#include "core/data/table/table_plan.h"

/// The formats, in the order in which they are tried. Each line names what one file defines.
#define LAMBDASCOPE_FORMATS(FORMAT)                                                                \
    FORMAT(workbookFormat)                                                                         \
    FORMAT(arffFormat)                                                                             \
    FORMAT(libsvmFormat)                                                                           \
    FORMAT(delimitedFormat)

namespace lambdascope {

/// The rows of a file, before any encoder.
struct FileRows {
    Dataset data;
    std::optional<TablePlan> plan = {}; ///< How a table's cells became features.
};

/// What held-out rows have to be like.
struct TrainingFile {
    const FileRows& rows;
    const ImportReport& report;
};

/// Reads the records that the report's format opens, in two passes.
FileRows readTable(const Reading& reading, const TrainingFile* training);

/// A kind of data file.
struct Format {
    std::string_view name; ///< In flags and result files.
    std::string_view title;
    /// Whether the file starts as one of this format does.
    bool (*sniff)(const Reading&) = nullptr;
    /// A table's records of cells. Null for a format whose rows are numbers already.
    Table (*open)(const Reading&) = nullptr;
    /// Its rows. Given a training file, they take the features and the classes of that.
    FileRows (*read)(const Reading&, const TrainingFile* training) = readTable;
    /// In place of `open`: one pass over the rows, without their labels, holding one at a time.
    void (*stream)(const Reading&, const std::function<void(Row)>& visit) = nullptr;

    bool isTable() const { return open != nullptr; }
};

#define LAMBDASCOPE_DECLARE_FORMAT(format) extern const Format format;
LAMBDASCOPE_FORMATS(LAMBDASCOPE_DECLARE_FORMAT)
#undef LAMBDASCOPE_DECLARE_FORMAT

std::vector<NamedValue<const Format*>> formatNames();

/// Reports the options' format, or else the first whose sniff holds. It asks which file of an
/// archive is meant.
const Format& settleFormat(const Reading& reading);

/// For a sniff: the first lines that are not blank, cut to a length that shows their form.
/// Throws InputError if there are none, or if they are of a format that cannot be read.
std::vector<std::string> openingLines(const Reading& reading);

} // namespace lambdascope
