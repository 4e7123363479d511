#include "core/base/numbers.h"
#include "core/io/data/encoders/encoder.h"
#include "core/io/data/storage.h"
#include "core/io/text/words.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace lambdascope {
namespace {

/// Of a table: every number, and the indicators of the values that occur in these rows. Others
/// come only from rows that were left out, such as a row of totals.
std::vector<bool> featuresThatOccur(const Dataset& table, const Progress& progress) {
    std::vector<bool> kept;
    for (const FeatureOrigin& origin : table.origins) {
        kept.push_back(origin.kind == FeatureKind::Number);
    }
    if (std::ranges::count(kept, false) > 0) {
        forEachEntry(table.features, progress, [&](Index column, double value) {
            kept[column] = kept[column] || value != 0;
        });
    }
    return kept;
}

/// Of LIBSVM data: all but those that the options name, as x7 or 7.
std::vector<bool> featuresNotIgnored(Index width, const Reading& reading) {
    std::vector<bool> kept(width, true);
    for (const std::string& name : reading.options.ignore) {
        const double number = parseNumber(name.substr(name.starts_with('x') ? 1 : 0)).value_or(0);
        if (number < 1 || number > static_cast<double>(width) || number != std::floor(number)) {
            throw InputError(reading.file(),
                             fmt::format("there is no feature {} to ignore; they are x1 to x{}",
                                         inQuotes(name), width));
        }
        const auto position = static_cast<std::size_t>(number);
        kept[position - 1] = false;
        if (position < reading.report.columns.size()) {
            reading.report.columns[position].role = ColumnRole::Ignored;
        }
    }
    return kept;
}

/// The others keep their names.
void keepFeatures(Dataset& data, const std::vector<bool>& kept, const Progress& progress) {
    std::vector<Index> newColumn;
    Dataset result;
    for (Index column = 0; column < data.features.cols(); ++column) {
        newColumn.push_back(std::ssize(result.featureNames));
        if (kept[column]) {
            result.featureNames.push_back(data.featureName(column));
        }
        if (kept[column] && !data.origins.empty()) {
            result.origins.push_back(data.origins[column]);
        }
    }
    data.featureNames = std::move(result.featureNames);
    data.origins = std::move(result.origins);
    data.features = mapEntries(data.features, std::ssize(data.featureNames), progress,
                               [&](Index column, double value, const auto& put) {
                                   if (kept[column]) {
                                       put(newColumn[column], value);
                                   }
                               });
}

} // namespace

Encoder fitSelection(const Dataset& training, const Reading& reading) {
    const std::vector<bool> kept = training.origins.empty()
                                       ? featuresNotIgnored(training.features.cols(), reading)
                                       : featuresThatOccur(training, reading.progress);
    if (std::ranges::count(kept, false) == 0) {
        return {};
    }
    if (std::ranges::count(kept, true) == 0) {
        throw InputError(reading.file(), "every feature is ignored");
    }
    return [kept](Dataset& rows, const Progress& progress) { keepFeatures(rows, kept, progress); };
}

} // namespace lambdascope
