#include "core/data/loading/holdout.h"

#include "core/base/random.h"

#include "core/data/reading/storage.h"

#include <cassert>
#include <cmath>

namespace lambdascope {
namespace {

/// A class of two rows or more has some on each side. Rows with no classes are all of one.
std::vector<bool> drawHeldOutRows(const Dataset& rows, double share, Random random) {
    const Vector labels = rows.loss->hasClasses() ? rows.labels : Vector::Ones(rows.labels.size());
    std::vector<bool> isHeldOut(labels.size());
    for (const double label : {-1.0, 1.0}) {
        const Index size = (labels.array() == label).count();
        const Index nearest = std::llround(share * static_cast<double>(size));
        Index wanted = std::min(std::max<Index>(nearest, 1), size - 1);
        // Selection sampling (Knuth's Algorithm S): each row with the chance wanted/left.
        for (Index i = 0, left = size; left > 0; ++i) {
            if (labels[i] == label && random.index(left--) < wanted) {
                isHeldOut[i] = true;
                --wanted;
            }
        }
    }
    return isHeldOut;
}

Dataset rowsOnSide(const Dataset& all, const std::vector<bool>& isHeldOut, bool side,
                   const Progress& progress) {
    Dataset part{{}, {}, all.featureNames, all.origins};
    for (const Grouping& grouping : all.groupings) {
        part.groupings.push_back({grouping.column, grouping.values});
    }
    SparseRows rows;
    std::vector<Index> taken;
    for (Index i = 0; i < all.features.rows(); ++i) {
        if (isHeldOut[i] != side) {
            continue;
        }
        progress.check();
        const Row row = all.features.row(i);
        for (Index entry = 0; entry < row.size(); ++entry) {
            if (row.values[entry] != 0) {
                rows.columns.push_back(static_cast<std::int32_t>(row.column(entry)));
                rows.values.push_back(row.values[entry]);
            }
        }
        rows.starts.push_back(std::ssize(rows.values));
        taken.push_back(i);
        part.rowNumbers.push_back(all.rowNumber(i));
        for (std::size_t k = 0; k < all.groupings.size(); ++k) {
            part.groupings[k].ofRow.push_back(all.groupings[k].ofRow[i]);
        }
    }
    part.features = packRows(all.features.cols(), std::move(rows));
    part.loss = all.loss;
    for (const auto byRow : {&Dataset::labels, &Dataset::weights, &Dataset::offsets}) {
        if ((all.*byRow).size() > 0) {
            part.*byRow = (all.*byRow)(taken);
        }
    }
    return part;
}

} // namespace

Dataset takeHoldout(Dataset& rows, const Reading& reading) {
    const ImportOptions& options = reading.options;
    assert(options.holdout > 0 && options.holdout < 1);
    const auto isHeldOut = drawHeldOutRows(rows, options.holdout, Random(options.holdoutSeed));
    Dataset heldOut = rowsOnSide(rows, isHeldOut, true, reading.progress);
    if (heldOut.labels.size() == 0) {
        throw AvoidableImportError({reading.file(), "there are too few rows to hold any out"},
                                   "--holdout");
    }
    rows = rowsOnSide(rows, isHeldOut, false, reading.progress);
    return heldOut;
}

Dataset readTestFile(const Source& source, const FileRows& rows, const Reading& training) {
    const std::optional<TablePlan>& plan = rows.plan;
    ImportOptions options = training.options;
    options.loss = rows.data.loss;
    options.member.reset();
    options.sheet.reset();
    options.format.reset();
    options.features.reset();
    options.zeroBased = training.report.zeroBased;
    if (plan && !plan->hasHeader) {
        options.header = false;
    }
    ImportReport report;
    const Reading reading{source, options, report, training.progress};
    Dataset heldOut;
    try {
        const Format& format = settleFormat(reading);
        if (format.isTable() != plan.has_value()) {
            throw InputError(source.name(),
                             plan ? "this is LIBSVM data, but the training rows are a table"
                                  : "this is a table, but the training rows are LIBSVM data");
        }
        const TrainingFile like{rows, training.report};
        heldOut = format.read(reading, &like).data;
    } catch (const AmbiguousImport& ambiguity) { // The options would answer for the training file.
        throw InputError(source.name(),
                         ambiguity.question().text + "; save the test rows as a file of their own");
    }
    for (const Notice& notice : report.notices) {
        if (notice.isWarning || notice.topic == ImportTopic::Missing) {
            training.note(ImportTopic::None, "In the test file: " + notice.text, notice.flag,
                          notice.isWarning);
        }
    }
    return heldOut;
}

} // namespace lambdascope
