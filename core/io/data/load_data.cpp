#include "core/io/data/load_data.h"

#include "core/io/data/encoders/encoder.h"
#include "core/io/data/formats/format.h"
#include "core/io/data/samples.h"

#include <future>

namespace lambdascope {
namespace {

/// An option that the format has no use for would otherwise be passed over in silence.
void noteUnusedOptions(const Reading& reading) {
    const ImportOptions& options = reading.options;
    const bool isTable = reading.report.format->isTable();
    const bool hasTableOptions = options.label || options.delimiter || options.header ||
                                 !options.numeric.empty() || !options.categorical.empty();
    if (!isTable && hasTableOptions) {
        reading.warn(ImportTopic::None,
                     "This is LIBSVM data, whose label comes first: the options for "
                     "the columns of a table have no effect",
                     "--format table");
    }
    if (isTable && (options.features || options.zeroBased)) {
        reading.warn(ImportTopic::None,
                     "This is a table: the number of features and the first index "
                     "apply only to LIBSVM data",
                     "--format libsvm");
    }
}

} // namespace

std::string DataSpec::title() const {
    return isSampleName(source) ? source + " (synthetic)"
                                : std::filesystem::path(source).filename().string();
}

Dataset readDataset(const Source& source, const ImportOptions& options, ImportReport& report,
                    const Progress& progress) {
    report.members = archiveMembers(source);
    if (report.members.size() > 1 && !options.member) {
        throw AmbiguousImport(
            source.name(), 0,
            {ImportTopic::Member, "the archive holds several files", report.members}, "--member");
    }
    const Reading reading{source, options, report, progress};
    report.format = options.format ? *options.format : &detectFormat(reading);
    noteUnusedOptions(reading);
    Dataset data = report.format->isTable() ? readTable(report.format->open(reading), reading)
                                            : readLibsvm(reading);

#define LAMBDASCOPE_LIST_ENCODER(fit) fit,
    for (const auto fit : {LAMBDASCOPE_ENCODERS(LAMBDASCOPE_LIST_ENCODER)}) {
        if (const Encoder encode = fit(data, reading)) {
            encode(data, progress);
        }
    }
#undef LAMBDASCOPE_LIST_ENCODER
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

    // The digest is taken beside the reading, and given up if that fails.
    std::stop_source stopDigest;
    const std::stop_callback relay(progress.stopToken(), [&] { stopDigest.request_stop(); });
    std::future<std::string> digest = std::async(
        std::launch::async, [&] { return source.sha256(Progress(stopDigest.get_token())); });
    try {
        auto data =
            std::make_shared<const Dataset>(readDataset(source, spec.options, report, progress));
        return {spec, std::move(data), digest.get(), report};
    } catch (...) {
        stopDigest.request_stop();
        throw;
    }
}

LoadedData loadData(const DataSpec& spec, const Progress& progress) {
    ImportReport report;
    return loadData(spec, report, progress);
}

} // namespace lambdascope
