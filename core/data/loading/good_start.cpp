#include "core/data/loading/good_start.h"

#include "core/data/formats/format.h"
#include "core/data/reading/storage.h"

#include <cmath>

namespace lambdascope {
namespace {

/// One μ regularises all the weights alike, and one step size moves them all: both suit only
/// columns whose root mean squares are within this factor of 1.
constexpr double toleratedColumnSize = 5;

/// Standardising makes every row dense. Past this many numbers that costs more than it gains.
constexpr Index mostNumbersToCentre = 50'000'000;

bool hasColumnOfAnotherSize(const Dataset& table, const Progress& progress) {
    Vector squares = Vector::Zero(table.features.cols());
    Vector nonzeros = squares;
    forEachEntry(table.features, progress, [&](Index column, double value) {
        squares[column] += value * value;
        nonzeros[column] += value != 0 ? 1 : 0;
    });
    // Zeros are not counted, so that a rare indicator is of size 1. A column of them gives NaN.
    const Eigen::ArrayXd sizes =
        (squares.array() / nonzeros.array()).sqrt().head(table.plainCount());
    return (sizes > toleratedColumnSize).any() || (sizes < 1 / toleratedColumnSize).any();
}

} // namespace

ImportOptions scaledWithIntercept(const LoadedData& data) {
    const RowMatrix& features = data.dataset->features;
    const bool staysSparse =
        !features.isDense() && features.rows() * data.dataset->plainCount() > mostNumbersToCentre;
    ImportOptions options = data.spec.options;
    options.scaling = staysSparse ? Scaling::MaxAbs : Scaling::Standard;
    options.intercept = true;
    return options;
}

ImportOptions goodStart(const LoadedData& data, const Progress& progress) {
    ImportOptions options = data.spec.options;
    if (!data.report.format->isTable()) {
        return options;
    }
    options.intercept = true;
    const bool needsScaling =
        options.scaling == Scaling::None && hasColumnOfAnotherSize(*data.dataset, progress);
    return needsScaling ? scaledWithIntercept(data) : options;
}

} // namespace lambdascope
