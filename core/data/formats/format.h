#pragma once

#include "core/data/reading/table.h"
#include "core/solver/model/dataset.h"

/// The formats, in the order in which they are tried. Each line names what one file defines.
#define LAMBDASCOPE_FORMATS(FORMAT)                                                                \
    FORMAT(workbookFormat)                                                                         \
    FORMAT(arffFormat)                                                                             \
    FORMAT(libsvmFormat)                                                                           \
    FORMAT(delimitedFormat)

namespace lambdascope {

/// A kind of data file.
struct Format {
    std::string_view name; ///< In flags and result files.
    std::string_view title;
    /// Whether the file starts as one of this format does.
    bool (*sniff)(const Reading&) = nullptr;
    /// Its records of cells. Null for LIBSVM, whose rows are numbers already: see readLibsvm.
    Table (*open)(const Reading&) = nullptr;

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

/// Reads LIBSVM or svmlight rows, in one pass. Held-out rows take the classes of the `training`
/// rows.
Dataset readLibsvm(const Reading& reading, const ImportReport* training = nullptr);

} // namespace lambdascope
