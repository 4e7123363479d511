#include "core/base/numbers.h"
#include "core/io/data/encoders/encoder.h"
#include "core/io/data/limits.h"
#include "core/io/data/storage.h"
#include "core/io/text/words.h"

#include <fmt/core.h>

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

/// Works on columns divided by their largest magnitude: then no square overflows, and a constant
/// column has a deviation of exactly zero. It becomes a column of zeros.
Encoder standardiser(const RowMatrix& matrix, const Progress& progress) {
    const auto n = static_cast<double>(matrix.rows());
    const Vector unit = columnMagnitudes(matrix, progress);
    Vector mean = Vector::Zero(matrix.cols());
    Vector unstored = Vector::Constant(matrix.cols(), n);
    forEachEntry(matrix, progress, [&](Index column, double value) {
        mean[column] += value / unit[column];
        --unstored[column];
    });
    mean /= n;
    Vector squares = unstored.cwiseProduct(mean.cwiseAbs2());
    forEachEntry(matrix, progress, [&](Index column, double value) {
        const double centred = value / unit[column] - mean[column];
        squares[column] += centred * centred;
    });
    Vector deviation = (squares / n).cwiseSqrt();
    std::replace(deviation.begin(), deviation.end(), 0.0, 1.0);

    return [=](Dataset& rows, const Progress& listener) {
        rows.features =
            mapRows(rows.features, unit.size(), true, listener, [&](Row row, const auto& put) {
                for (Index column = 0, entry = 0; column < unit.size(); ++column) {
                    const bool isStored = entry < row.size() && row.column(entry) == column;
                    const double value = isStored ? row.values[entry++] : 0;
                    put(column, (value / unit[column] - mean[column]) / deviation[column]);
                }
            });
    };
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
            "--scale standard");
    }
}

} // namespace

Encoder fitScaling(const Dataset& training, const Reading& reading) {
    const RowMatrix& matrix = training.features;
    if (reading.options.scaling == Scaling::None) {
        warnIfBadlyScaled(training, reading);
        return {};
    }
    reading.progress.report("Scaling");
    if (reading.options.scaling == Scaling::MaxAbs) {
        return [unit = columnMagnitudes(matrix, reading.progress)](Dataset& rows,
                                                                   const Progress& progress) {
            rows.features = mapEntries(rows.features, unit.size(), progress,
                                       [&](Index column, double value, const auto& put) {
                                           put(column, value / unit[column]);
                                       });
        };
    }
    if (!matrix.isDense()) {
        const Index cells = matrix.rows() * matrix.cols();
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
    return standardiser(matrix, reading.progress);
}

} // namespace lambdascope
