#include "core/base/numbers.h"
#include "core/data/encoders/encoder.h"
#include "core/data/reading/storage.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <cmath>

namespace lambdascope {
namespace {

void noteFilling(const Dataset& table, const std::vector<Index>& missing, const Vector& means,
                 const Reading& reading) {
    constexpr Index mostNoted = 10;
    Index columns = 0;
    for (Index feature = 0; feature < means.size(); ++feature) {
        const FeatureOrigin& origin = table.origins[feature];
        if (missing[feature] > 0 && ++columns <= mostNoted) {
            const std::string filling = origin.kind == FeatureKind::Number
                                            ? "the column's mean, " + formatNumber(means[feature])
                                            : "a category of their own";
            reading.note(ImportTopic::Missing,
                         fmt::format("{} has {}, filled with {}", inQuotes(origin.column),
                                     counted(missing[feature], "missing cell"), filling),
                         "--missing drop|refuse");
        }
    }
    if (columns > mostNoted) {
        reading.note(ImportTopic::Missing,
                     "Missing cells are filled likewise in " +
                         counted(columns - mostNoted, "more column"),
                     "--missing drop|refuse");
    }
}

} // namespace

/// A table's missing numbers, which are NaN, become the mean of the others in their column.
Encoder fitFilling(const Dataset& training, const Reading& reading) {
    if (training.origins.empty()) {
        return {};
    }
    const Index width = training.features.cols();
    std::vector<long double> sums(width);
    std::vector<Index> missing(width);
    std::vector<long double> present(width, training.totalWeight());
    forEachWeightedEntry(
        training, reading.progress, [&](Index feature, double value, double weight) {
            const bool marksMissing = training.origins[feature].kind == FeatureKind::Missing;
            sums[feature] += std::isnan(value) ? 0 : weight * value;
            present[feature] -= std::isnan(value) ? weight : 0;
            missing[feature] += std::isnan(value) || (marksMissing && value != 0) ? 1 : 0;
        });
    Vector means(width);
    for (Index feature = 0; feature < width; ++feature) {
        const bool isEmpty = missing[feature] == training.features.rows();
        means[feature] = isEmpty ? 0 : static_cast<double>(sums[feature] / present[feature]);
    }
    noteFilling(training, missing, means, reading);

    return [means, missing](Dataset& rows, const Progress& progress) {
        for (Index feature = 0; feature < means.size(); ++feature) {
            FeatureOrigin& origin = rows.origins[feature];
            origin.fill = origin.kind == FeatureKind::Number ? means[feature] : 0;
            origin.gaps = missing[feature];
        }
        bool hasGaps = false;
        forEachEntry(rows.features, progress,
                     [&](Index, double value) { hasGaps = hasGaps || std::isnan(value); });
        if (hasGaps) {
            rows.features = mapEntries(rows.features, means.size(), progress,
                                       [&](Index feature, double value, const auto& put) {
                                           put(feature, std::isnan(value) ? means[feature] : value);
                                       });
        }
    };
}

} // namespace lambdascope
