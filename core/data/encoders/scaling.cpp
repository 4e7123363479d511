#include "core/base/numbers.h"
#include "core/data/encoders/encoder.h"
#include "core/data/reading/limits.h"
#include "core/data/reading/storage.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace lambdascope {
namespace {

/// L grows with the square of the features' size, and the methods' steps shrink with it. Outside
/// this range of root mean squares they are a thousand times slower, or the l2 term swamps the
/// loss.
constexpr double largestWellScaled = 30;
constexpr double smallestWellScaled = 1e-4;

/// Each column's largest magnitude, or 1 for a column of zeros.
Vector columnMagnitudes(const RowMatrix& matrix, const Progress& progress) {
    Vector largest = Vector::Zero(matrix.cols());
    forEachEntry(matrix, progress, [&](Index column, double value) {
        largest[column] = std::max(largest[column], std::abs(value));
    });
    std::replace(largest.begin(), largest.end(), 0.0, 1.0);
    return largest;
}

/// Turns a value v of a plain feature into (v/unit − mean)/deviation. Dividing first by the largest
/// magnitude keeps every square finite, and gives a constant column a deviation of exactly zero.
struct Scaler {
    Vector unit;
    Vector mean;
    Vector deviation;
    bool fillsZeros = false; ///< Every plain feature is centred, so a zero is as any other value.

    void operator()(Dataset& rows, const Progress& progress) const {
        const Index plain = rows.plainCount();
        std::vector<Index> centred;
        for (Index j = 0; j < plain; ++j) {
            rows.centres.push_back(unit[j] * mean[j]);
            rows.scales.push_back(unit[j] * deviation[j]);
            if (fillsZeros || mean[j] != 0) {
                centred.push_back(j);
            }
        }
        const bool dense = rows.features.isDense() || (fillsZeros && rows.lattices.empty());
        rows.features =
            mapRows(rows.features, unit.size(), dense, progress, [&](Row row, const auto& put) {
                Index entry = 0;
                const auto putUpTo = [&](Index end) {
                    for (; entry < row.size() && row.column(entry) < end; ++entry) {
                        const Index j = row.column(entry);
                        put(j, j < plain ? row.values[entry] / unit[j] / deviation[j]
                                         : row.values[entry]);
                    }
                };
                for (const Index j : centred) {
                    putUpTo(j);
                    const bool isStored = entry < row.size() && row.column(entry) == j;
                    const double value = isStored ? row.values[entry++] : 0;
                    put(j, (value / unit[j] - mean[j]) / deviation[j]);
                }
                putUpTo(unit.size());
            });
    }
};

/// A constant column becomes a column of zeros.
Scaler standardiser(const Dataset& data, const Progress& progress) {
    const RowMatrix& matrix = data.features;
    const double n = data.totalWeight();
    const Vector unit = columnMagnitudes(matrix, progress);
    Vector mean = Vector::Zero(matrix.cols());
    Vector stored = mean;
    Vector counts = mean;
    forEachWeightedEntry(data, progress, [&](Index column, double value, double weight) {
        mean[column] += weight * (value / unit[column]);
        stored[column] += weight;
        ++counts[column];
    });
    // A full column is divided by the very sum that was added up, so that a constant stays one.
    const Vector total = (counts.array() == static_cast<double>(matrix.rows())).select(stored, n);
    mean.array() /= total.array();

    Vector squares = (total - stored).cwiseMax(0).cwiseProduct(mean.cwiseAbs2());
    forEachWeightedEntry(data, progress, [&](Index column, double value, double weight) {
        const double centred = value / unit[column] - mean[column];
        squares[column] += weight * centred * centred;
    });
    Vector deviation = (squares / n).cwiseSqrt();
    std::replace(deviation.begin(), deviation.end(), 0.0, 1.0);
    return {unit, mean, deviation, true};
}

/// In LIBSVM data, which names none, an indicator is a feature of only zeros and ones.
std::vector<bool> featuresOfNumbers(const Dataset& data, const Progress& progress) {
    std::vector<bool> isNumber(data.features.cols());
    if (data.origins.empty()) {
        forEachEntry(data.features, progress, [&](Index column, double value) {
            isNumber[column] =
                isNumber[column] || (column < data.plainCount() && value != 0 && value != 1);
        });
    }
    for (std::size_t j = 0; j < data.origins.size(); ++j) {
        isNumber[j] = data.origins[j].kind == FeatureKind::Number;
    }
    return isNumber;
}

Scaler standardiserOfNumbers(const Dataset& data, const Reading& reading) {
    // Past this many numbers, filling in the zeros of sparse data costs more than it gains.
    constexpr Index mostToCentre = 50'000'000;
    const std::vector<bool> isNumber = featuresOfNumbers(data, reading.progress);
    const Index cells = data.features.rows() * std::ranges::count(isNumber, true);
    Scaler scaler = standardiser(data, reading.progress);
    scaler.fillsZeros = false;
    if (cells > std::max(mostToCentre, data.features.storedEntries())) {
        reading.note(
            ImportTopic::Scaling,
            "The data is large and sparse, so its numbers are only divided by their largest");
        scaler.mean.setZero();
        scaler.deviation.setOnes();
    }
    for (Index j = 0; j < std::ssize(isNumber); ++j) {
        if (!isNumber[j]) {
            scaler.unit[j] = scaler.deviation[j] = 1;
            scaler.mean[j] = 0;
        }
    }
    return scaler;
}

void warnIfBadlyScaled(const Dataset& data, const Reading& reading) {
    Vector squares = Vector::Zero(data.features.cols());
    forEachEntry(data.features, reading.progress,
                 [&](Index column, double value) { squares[column] += value * value; });
    Index largest = 0;
    const double size =
        std::sqrt(squares.maxCoeff(&largest) / static_cast<double>(data.features.rows()));
    reading.report.badlyScaled =
        size > largestWellScaled || (size > 0 && size < smallestWellScaled);
    if (reading.report.badlyScaled) {
        const std::string typical =
            std::isfinite(size) ? "about " + formatNumber(size, 2) : "more than 1e150";
        reading.warn(
            ImportTopic::Scaling,
            fmt::format("The data is badly scaled: its largest feature, {}, has values of {}. "
                        "The methods work far better on standardised features",
                        inQuotes(data.featureName(largest)), typical),
            reading.options.intercept ? "--scale numbers" : "--scale standard --intercept");
    }
}

} // namespace

Encoder fitScaling(const Dataset& training, const Reading& reading) {
    const RowMatrix& matrix = training.features;
    if (reading.options.scaling == Scaling::None) {
        warnIfBadlyScaled(training, reading);
        return {};
    }
    if (training.plainCount() == 0) {
        return {};
    }
    reading.progress.report("Scaling");
    if (reading.options.scaling == Scaling::MaxAbs) {
        return Scaler{columnMagnitudes(matrix, reading.progress), Vector::Zero(matrix.cols()),
                      Vector::Ones(matrix.cols())};
    }
    // The shares of a lattice's vertices sum to 1, so it has an intercept in it.
    if (!reading.options.intercept && training.lattices.empty()) {
        reading.warn(ImportTopic::Intercept,
                     "The features are centred and there is no intercept, so the average row "
                     "scores 0 however rare a class is",
                     "--intercept");
    }
    if (reading.options.scaling == Scaling::Numbers) {
        return standardiserOfNumbers(training, reading);
    }
    if (const Index cells = matrix.rows() * training.plainCount();
        !matrix.isDense() && cells > matrix.storedEntries()) {
        if (const auto excess = tooManyNumbers(static_cast<double>(cells))) {
            const InputError fault(reading.file(),
                                   fmt::format("standardising would make the sparse data dense: "
                                               "{}; scaling by the largest value keeps it sparse",
                                               *excess));
            throw AvoidableImportError(fault, "--scale maxabs");
        }
        reading.note(ImportTopic::Scaling,
                     fmt::format("Standardising makes the sparse data dense: {} in place of {}",
                                 counted(cells, "number"),
                                 counted(matrix.storedEntries(), "nonzero")),
                     "--scale maxabs keeps it sparse");
    }
    return standardiser(training, reading.progress);
}

} // namespace lambdascope
