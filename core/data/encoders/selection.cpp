#include "core/base/numbers.h"
#include "core/data/encoders/encoder.h"
#include "core/data/reading/storage.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace lambdascope {
namespace {

/// Of a table: every number, and the indicators of the values that occur in these rows. Others
/// come only from rows that were held out or left out, such as a row of totals.
std::vector<bool> featuresThatOccur(const Dataset& table, const Reading& reading) {
    std::vector<bool> kept;
    for (const FeatureOrigin& origin : table.origins) {
        kept.push_back(origin.kind == FeatureKind::Number);
    }
    if (std::ranges::count(kept, false) > 0) {
        forEachEntry(table.features, reading.progress, [&](Index column, double value) {
            kept[column] = kept[column] || value != 0;
        });
    }
    // Where that leaves a column no category, the indicator of its missing cells is a constant.
    bool hasCategory = false;
    for (std::size_t j = 0; j < kept.size() && !reading.options.firstReleaseRules; ++j) {
        hasCategory = hasCategory && table.origins[j].column == table.origins[j - 1].column;
        kept[j] = kept[j] && (hasCategory || table.origins[j].kind != FeatureKind::Missing);
        hasCategory = hasCategory || kept[j];
    }
    return kept;
}

/// The column of the feature that is named x7 or 7.
Index libsvmColumn(const std::string& name, Index width, const Reading& reading) {
    const double number = parseNumber(name.substr(name.starts_with('x') ? 1 : 0)).value_or(0);
    if (number < 1 || number > static_cast<double>(width) || number != std::floor(number)) {
        throw InputError(reading.file(), fmt::format("there is no feature {}; they are x1 to x{}",
                                                     inQuotes(name), width));
    }
    return static_cast<Index>(number) - 1;
}

/// Of LIBSVM data: those that the options ask for, or else all, less those that they leave out.
std::vector<bool> featuresAskedFor(Index width, const Reading& reading) {
    const ImportOptions& options = reading.options;
    std::vector<bool> kept(width, options.use.empty());
    const auto mark = [&](const std::vector<std::string>& names, bool isKept) {
        for (const std::string& name : names) {
            kept[libsvmColumn(name, width, reading)] = isKept;
        }
    };
    mark(options.use, true);
    for (const std::vector<std::string>& lattice : options.lattices) {
        mark(lattice, true);
    }
    mark(options.ignore, false);
    std::vector<ColumnReport>& shown = reading.report.columns;
    for (std::size_t position = 1; position < shown.size(); ++position) {
        shown[position].role = kept[position - 1] ? ColumnRole::Numeric : ColumnRole::Ignored;
    }
    return kept;
}

void keepFeatures(Dataset& data, const std::vector<bool>& kept, const Progress& progress) {
    std::vector<Index> newColumn(kept.size());
    std::exclusive_scan(kept.begin(), kept.end(), newColumn.begin(), Index{0});
    keepNames(data, [&](Index column) { return kept[column]; });
    data.features = mapEntries(data.features, std::ssize(data.featureNames), progress,
                               [&](Index column, double value, const auto& put) {
                                   if (kept[column]) {
                                       put(newColumn[column], value);
                                   }
                               });
}

} // namespace

void keepNames(Dataset& data, const std::function<bool(Index)>& isKept) {
    std::vector<std::string> names;
    std::vector<FeatureOrigin> origins;
    for (Index column = 0; column < data.features.cols(); ++column) {
        if (isKept(column)) {
            names.push_back(data.featureName(column));
            if (!data.origins.empty()) {
                origins.push_back(data.origins[column]);
            }
        }
    }
    data.featureNames = std::move(names);
    data.origins = std::move(origins);
}

Encoder fitSelection(const Dataset& training, const Reading& reading) {
    const std::vector<bool> kept = training.origins.empty()
                                       ? featuresAskedFor(training.features.cols(), reading)
                                       : featuresThatOccur(training, reading);
    if (std::ranges::count(kept, false) == 0) {
        return {};
    }
    if (std::ranges::count(kept, true) == 0) {
        throw InputError(reading.file(), "every feature is ignored");
    }
    return [kept](Dataset& rows, const Progress& progress) { keepFeatures(rows, kept, progress); };
}

} // namespace lambdascope
