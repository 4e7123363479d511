#include "core/data/loading/load_data.h"

#include "core/data/encoders/encoder.h"
#include "core/data/encoders/lattice_size.h"
#include "core/data/formats/format.h"
#include "core/data/loading/holdout.h"
#include "core/data/loading/samples.h"
#include "core/data/reading/classes.h"

#include <fmt/format.h>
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
    if (options.sheet && reading.report.format != &workbookFormat) {
        reading.warn(ImportTopic::None,
                     "This is not a workbook, so the choice of a sheet has no effect");
    }
    if (!isTable && (options.rowWeights || options.exposure)) {
        throw AvoidableImportError(
            {reading.file(), "LIBSVM data has no column for a weight or an exposure"},
            "--row-weights, --exposure");
    }
    if (options.knots != KnotChoices() && options.lattices.empty()) {
        reading.warn(ImportTopic::None, "The number of knots has no effect without a lattice",
                     "--lattice A,B");
    }
    if (isTable && (options.features || options.zeroBased)) {
        reading.warn(ImportTopic::None,
                     "This is a table: the number of features and the first index "
                     "apply only to LIBSVM data",
                     "--format libsvm");
    }
}

void requireSoundOptions(const Reading& reading) {
    const ImportOptions& options = reading.options;
    if (!(options.holdout >= 0 && options.holdout < 1)) {
        throw InputError("the share of rows held out must be from 0 and less than 1");
    }
    if (options.holdout > 0 && options.testFile) {
        throw AvoidableImportError(
            InputError("rows are held out by a share or by a test file, not by both"),
            "--holdout or --test");
    }
    if (options.exposure && intendedLoss(options)->link != Link::Logarithm) {
        throw AvoidableImportError(
            InputError(fmt::format(
                "an exposure multiplies a count or an amount, and has no meaning under the {} loss",
                options.loss->name)),
            "--loss poisson|gamma");
    }
    if (const std::optional<std::string> fault = latticeFault(options)) {
        throw AvoidableImportError(InputError(*fault), "--knots, --lattice");
    }
}

struct SplitRows {
    Dataset training;
    std::optional<Dataset> heldOut;
    std::string testSha256;
};

SplitRows readRows(const Reading& reading) {
    const Format& format = settleFormat(reading);
    noteUnusedOptions(reading);
    FileRows file = format.read(reading, nullptr);
    SplitRows rows;
    if (reading.options.testFile) {
        const Source test(*reading.options.testFile);
        rows.heldOut = readTestFile(test, file, reading);
        rows.testSha256 = test.sha256(reading.progress);
    } else if (reading.options.holdout > 0) {
        rows.heldOut = takeHoldout(file.data, reading);
    }
    rows.training = std::move(file.data);
    const Dataset& training = rows.training;
    if (training.loss->hasClasses()) {
        reading.report.positives = (training.labels.array() > 0).count();
        reading.report.negatives = training.labels.size() - reading.report.positives;
    } else if (training.loss->link == Link::Logarithm && training.labels.isZero(0)) {
        throw InputError(reading.file(), "every count is 0, so there is nothing to fit");
    }
    return rows;
}

SplitRows readAndEncode(const Reading& reading) {
    requireSoundOptions(reading);
    SplitRows rows = readRows(reading);
#define LAMBDASCOPE_LIST_ENCODER(fit) fit,
    for (const auto fit : {LAMBDASCOPE_ENCODERS(LAMBDASCOPE_LIST_ENCODER)}) {
        if (const Encoder encode = fit(rows.training, reading)) {
            encode(rows.training, reading.progress);
            if (rows.heldOut) {
                encode(*rows.heldOut, reading.progress);
            }
        }
    }
#undef LAMBDASCOPE_LIST_ENCODER
    return rows;
}

} // namespace

std::string DataSpec::title() const {
    return isSampleName(source) ? source + " (synthetic)"
                                : std::filesystem::path(source).filename().string();
}

Source DataSpec::open() const {
    return isSampleName(source) ? Source(source, findSample(source).text()) : Source(source);
}

Dataset readDataset(const Source& source, const ImportOptions& options, ImportReport& report,
                    const Progress& progress) {
    return readAndEncode({source, options, report, progress}).training;
}

LoadedData loadData(const DataSpec& spec, ImportReport& report, const Progress& progress) {
    const Source source = spec.open();
    if (isSampleName(spec.source)) {
        report.notices.push_back(
            {ImportTopic::None, "This sample is synthetic: it is generated, not measured"});
    }

    // The digest is taken beside the reading, and given up if that fails.
    std::stop_source stopDigest;
    const std::stop_callback relay(progress.stopToken(), [&] { stopDigest.request_stop(); });
    std::future<std::string> digest = std::async(
        std::launch::async, [&] { return source.sha256(Progress(stopDigest.get_token())); });
    try {
        SplitRows rows = readAndEncode({source, spec.options, report, progress});
        return {spec,
                std::make_shared<const Dataset>(std::move(rows.training)),
                digest.get(),
                report,
                rows.heldOut ? std::make_shared<const Dataset>(std::move(*rows.heldOut)) : nullptr,
                rows.testSha256};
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
