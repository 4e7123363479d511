#include "core/io/data/transform.h"

#include "core/base/numbers.h"
#include "core/io/data/limits.h"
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

/// Calls visit(column, value) for every stored entry.
template <typename Visit>
void forEachEntry(const RowMatrix& matrix, const Progress& progress, Visit visit) {
    for (Index i = 0; i < matrix.rows(); ++i) {
        progress.check();
        const Row row = matrix.row(i);
        for (Index entry = 0; entry < row.size(); ++entry) {
            visit(row.column(entry), row.values[entry]);
        }
    }
}

/// Each column's largest magnitude, or 1 for a column of zeros.
Vector columnMagnitudes(const RowMatrix& matrix, const Progress& progress) {
    Vector largest = Vector::Zero(matrix.cols());
    forEachEntry(matrix, progress, [&](Index column, double value) {
        largest[column] = std::max(largest[column], std::abs(value));
    });
    std::replace(largest.begin(), largest.end(), 0.0, 1.0);
    return largest;
}

/// A dense matrix with a row for each of `matrix`, which fill(row, out) writes over zeros.
template <typename Fill>
RowMatrix denseFromRows(const RowMatrix& matrix, Index cols, const Progress& progress, Fill fill) {
    std::vector<double> values(matrix.rows() * cols);
    for (Index i = 0; i < matrix.rows(); ++i) {
        progress.check();
        fill(matrix.row(i), std::span(values).subspan(i * cols, cols));
    }
    return {matrix.rows(), cols, std::move(values)};
}

/// A matrix in the storage of `matrix`, whose rows fill(row, put) makes by put(column, value).
template <typename Fill>
RowMatrix mapRows(const RowMatrix& matrix, Index cols, const Progress& progress, Fill fill) {
    if (matrix.isDense()) {
        return denseFromRows(matrix, cols, progress, [&](Row row, std::span<double> out) {
            fill(row, [&](Index column, double value) { out[column] = value; });
        });
    }
    SparseRows rows;
    rows.columns.reserve(matrix.storedEntries() + matrix.rows());
    rows.values.reserve(rows.columns.capacity());
    for (Index i = 0; i < matrix.rows(); ++i) {
        progress.check();
        fill(matrix.row(i), [&](Index column, double value) {
            rows.columns.push_back(static_cast<std::int32_t>(column));
            rows.values.push_back(value);
        });
        rows.starts.push_back(std::ssize(rows.values));
    }
    return {cols, std::move(rows)};
}

/// Works on columns divided by their largest magnitude: then no square overflows, and a constant
/// column has a deviation of exactly zero. It becomes a column of zeros.
RowMatrix standardised(const RowMatrix& matrix, const Progress& progress) {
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

    return denseFromRows(matrix, matrix.cols(), progress, [&](Row row, std::span<double> out) {
        for (Index entry = 0; entry < row.size(); ++entry) {
            out[row.column(entry)] = row.values[entry];
        }
        for (Index column = 0; column < matrix.cols(); ++column) {
            out[column] = (out[column] / unit[column] - mean[column]) / deviation[column];
        }
    });
}

void warnIfBadlyScaled(const Dataset& data, ImportReport& report, const Progress& progress) {
    Vector squares = Vector::Zero(data.features.cols());
    forEachEntry(data.features, progress,
                 [&](Index column, double value) { squares[column] += value * value; });
    Index largest = 0;
    const double size =
        std::sqrt(squares.maxCoeff(&largest) / static_cast<double>(data.features.rows()));
    report.badlyScaled = size > largestWellScaled || (size > 0 && size < smallestWellScaled);
    if (report.badlyScaled) {
        const std::string typical =
            std::isfinite(size) ? "about " + formatNumber(size, 2) : "more than 1e150";
        report.notices.push_back(
            {ImportTopic::Scaling,
             fmt::format("The data is badly scaled: its largest feature, {}, has values of {}. "
                         "The methods work far better on standardised features",
                         inQuotes(data.featureName(largest)), typical),
             "--scale standard", true});
    }
}

} // namespace

void dropFeatures(Dataset& data, const std::vector<std::string>& unwanted, const std::string& file,
                  ImportReport& report) {
    const Index width = data.features.cols();
    constexpr Index dropped = -1;
    std::vector<Index> newColumn(width);
    for (const std::string& name : unwanted) {
        const double number = parseNumber(name.substr(name.starts_with('x') ? 1 : 0)).value_or(0);
        if (number < 1 || number > static_cast<double>(width) || number != std::floor(number)) {
            throw InputError(file,
                             fmt::format("there is no feature {} to ignore; they are x1 to x{}",
                                         inQuotes(name), width));
        }
        const auto position = static_cast<std::size_t>(number);
        newColumn[position - 1] = dropped;
        if (position < report.columns.size()) {
            report.columns[position].role = ColumnRole::Ignored;
        }
    }
    std::vector<std::string> names;
    for (Index column = 0; column < width; ++column) {
        if (newColumn[column] != dropped) {
            newColumn[column] = std::ssize(names);
            names.push_back(data.featureName(column));
        }
    }
    if (names.empty()) {
        throw InputError(file, "every feature is ignored");
    }
    data.features = mapRows(data.features, std::ssize(names), {}, [&](Row row, const auto& put) {
        for (Index entry = 0; entry < row.size(); ++entry) {
            if (const Index column = newColumn[row.column(entry)]; column != dropped) {
                put(column, row.values[entry]);
            }
        }
    });
    data.featureNames = std::move(names);
}

void scaleFeatures(Dataset& data, Scaling scaling, const std::string& file, ImportReport& report,
                   const Progress& progress) {
    RowMatrix& matrix = data.features;
    if (scaling == Scaling::None) {
        warnIfBadlyScaled(data, report, progress);
        return;
    }
    progress.report("Scaling");
    if (scaling == Scaling::MaxAbs) {
        const Vector unit = columnMagnitudes(matrix, progress);
        matrix = mapRows(matrix, matrix.cols(), progress, [&](Row row, const auto& put) {
            for (Index entry = 0; entry < row.size(); ++entry) {
                put(row.column(entry), row.values[entry] / unit[row.column(entry)]);
            }
        });
        return;
    }
    if (!matrix.isDense()) {
        const Index cells = matrix.rows() * matrix.cols();
        if (const auto excess = tooManyNumbers(static_cast<double>(cells))) {
            const InputError fault(file,
                                   fmt::format("standardising would make the sparse data dense: "
                                               "{}; scaling by the largest value keeps it sparse",
                                               *excess));
            throw AvoidableImportError(fault, "--scale maxabs");
        }
        report.notices.push_back(
            {ImportTopic::Scaling,
             fmt::format("Standardising makes the sparse data dense: {} in place of {}",
                         counted(cells, "number"), counted(matrix.storedEntries(), "nonzero")),
             "--scale maxabs keeps it sparse"});
    }
    matrix = standardised(matrix, progress);
}

void addIntercept(Dataset& data) {
    const Index last = data.features.cols();
    for (Index column = std::ssize(data.featureNames); column < last; ++column) {
        data.featureNames.push_back(fmt::format("x{}", column + 1));
    }
    std::string name = "intercept";
    while (std::ranges::count(data.featureNames, name) > 0) {
        name += '_';
    }
    data.featureNames.push_back(name);
    data.features = mapRows(data.features, last + 1, {}, [&](Row row, const auto& put) {
        for (Index entry = 0; entry < row.size(); ++entry) {
            put(row.column(entry), row.values[entry]);
        }
        put(last, 1.0);
    });
}

} // namespace lambdascope
