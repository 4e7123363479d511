#pragma once

#include "core/data/reading/import_report.h"
#include "core/text/line_reader.h"

#include <algorithm>

namespace lambdascope {

/// One reading of a data file: what each of its stages is given, and where it reports.
struct Reading {
    const Source& source;
    const ImportOptions& options;
    ImportReport& report;
    const Progress& progress;
    bool needsLabels = true; ///< New rows that are to be scored do not.

    const std::string& file() const { return source.name(); }

    /// The text from its start, for a pass that tells `listener` how far it is.
    LineReader lines(const Progress& listener) const {
        return {source, {options.member, options.encoding}, listener};
    }
    /// The same, for a look at the first lines.
    LineReader firstLines() const { return lines(Progress(progress.stopToken())); }

    /// Adds a notice, unless an earlier pass gave the same.
    void note(ImportTopic topic, std::string text, std::string flag = {},
              bool isWarning = false) const {
        if (std::ranges::count(report.notices, text, &Notice::text) == 0) {
            report.notices.push_back({topic, std::move(text), std::move(flag), isWarning});
        }
    }
    void warn(ImportTopic topic, std::string text, std::string flag = {}) const {
        note(topic, std::move(text), std::move(flag), true);
    }

    void noteEncoding(const LineReader& finished) const {
        if (const std::optional<std::size_t> line = finished.firstLegacyLine()) {
            note(ImportTopic::Encoding,
                 "Line " + std::to_string(*line) +
                     " is not UTF-8, so the text is read as Windows-1252",
                 "--encoding NAME");
        }
    }
};

} // namespace lambdascope
