#include "core/io/data/load_data.h"

#include "core/io/data/libsvm.h"
#include "core/io/data/samples.h"
#include "core/io/data/table.h"
#include "core/io/data/transform.h"
#include "core/io/text/words.h"

#include <fmt/core.h>

#include <future>

namespace lambdascope {
namespace {

/// Asks which file of a zip archive is meant, where there are several.
void requireOneMember(const Source& source, const ImportOptions& options, ImportReport& report) {
    report.members = archiveMembers(source);
    if (report.members.size() > 1 && !options.member) {
        throw AmbiguousImport(
            source.name(), 0,
            {ImportTopic::Member, "the archive holds several files", report.members}, "--member");
    }
}

/// The first lines that are not blank, cut to a length that shows their form.
std::vector<std::string> firstLinesOf(LineReader lines, const ImportOptions& options) {
    std::vector<std::string> first;
    while (first.size() < 50) {
        const std::optional<std::string_view> line = lines.next();
        if (!line) {
            break;
        }
        const std::string_view text = trimmed(*line);
        if (!text.empty() && lines.line() > options.skipLines.value_or(0)) {
            first.emplace_back(text.substr(0, 1000));
        }
    }
    return first;
}

DataFormat detectFormat(const std::vector<std::string>& firstLines, const std::string& file) {
    if (firstLines.empty()) {
        throw InputError(file, 1, "the file is empty");
    }
    const std::string start = lowerCase(firstLines.front());
    if (start.starts_with("<!doctype") || start.starts_with("<html") ||
        start.starts_with("<?xml")) {
        throw InputError(file, 1, "this is a web page or XML, not data; save the data as CSV");
    }
    if (start == "{" || start == "[" || start.starts_with("{\"") || start.starts_with("[{")) {
        throw InputError(file, 1, "this is JSON, not a table or LIBSVM data");
    }
    return looksLikeLibsvm(firstLines) ? DataFormat::Libsvm : DataFormat::Table;
}

/// An option that the format has no use for would otherwise be passed over in silence.
void noteUnusedOptions(const ImportOptions& options, ImportReport& report) {
    const bool isTable = report.format == DataFormat::Table;
    const bool hasTableOptions = options.label || options.delimiter || options.header ||
                                 !options.numeric.empty() || !options.categorical.empty();
    if (!isTable && hasTableOptions) {
        report.notices.push_back({ImportTopic::None,
                                  "This is LIBSVM data, whose label comes first: the options for "
                                  "the columns of a table have no effect",
                                  "--format table", true});
    }
    if (isTable && (options.features || options.zeroBased)) {
        report.notices.push_back({ImportTopic::None,
                                  "This is a table: the number of features and the first index "
                                  "apply only to LIBSVM data",
                                  "--format libsvm", true});
    }
}

} // namespace

std::string DataSpec::title() const {
    return isSampleName(source) ? source + " (synthetic)"
                                : std::filesystem::path(source).filename().string();
}

Dataset readDataset(const Source& source, const ImportOptions& options, ImportReport& report,
                    const Progress& progress) {
    requireOneMember(source, options, report);
    const TextOptions text{options.member, options.encoding};
    const Progress unreported(progress.stopToken());
    report.format = options.format ? *options.format
                                   : detectFormat(firstLinesOf({source, text, unreported}, options),
                                                  source.name());
    noteUnusedOptions(options, report);

    LineReader lines(source, text, progress);
    Dataset data;
    if (report.format == DataFormat::Table) {
        data = readTable(source, lines, options, report, progress);
    } else {
        data = readLibsvm(lines, options, report);
        if (!options.ignore.empty()) {
            dropFeatures(data, options.ignore, source.name(), report);
        }
    }
    if (const std::optional<std::size_t> line = lines.firstLegacyLine()) {
        report.notices.push_back(
            {ImportTopic::Encoding,
             fmt::format("Line {} is not UTF-8, so the text is read as Windows-1252", *line),
             "--encoding NAME"});
    }
    scaleFeatures(data, options.scaling, source.name(), report, progress);
    if (options.intercept) {
        addIntercept(data);
    }
    return data;
}

LoadedData loadData(const DataSpec& spec, ImportReport& report, const Progress& progress) {
    const bool isSample = isSampleName(spec.source);
    const Source source =
        isSample ? Source(spec.source, findSample(spec.source).libsvmText()) : Source(spec.source);
    if (isSample) {
        report.notices.push_back(
            {ImportTopic::None, "This sample is synthetic: it is generated, not measured"});
    }
    LoadedData loaded;
    loaded.spec = spec;

    // The digest is taken beside the reading, and given up if that fails.
    std::stop_source stopDigest;
    const std::stop_callback relay(progress.stopToken(), [&] { stopDigest.request_stop(); });
    std::future<std::string> digest = std::async(
        std::launch::async, [&] { return source.sha256(Progress(stopDigest.get_token())); });
    try {
        loaded.dataset =
            std::make_shared<const Dataset>(readDataset(source, spec.options, report, progress));
    } catch (...) {
        stopDigest.request_stop();
        throw;
    }
    loaded.sha256 = digest.get();
    loaded.report = report;
    return loaded;
}

LoadedData loadData(const DataSpec& spec, const Progress& progress) {
    ImportReport report;
    return loadData(spec, report, progress);
}

} // namespace lambdascope
