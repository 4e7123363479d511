#include "core/solver/library/linear_set.h"
#include "core/solver/model/row_objective.h"
#include "core/solver/sets/row_selection.h"

#include <lambdascope/linear_model.h>

#include <stdexcept>

namespace lambdascope {
namespace {

void require(bool holds, const char* rule) {
    if (!holds) {
        throw std::invalid_argument(rule);
    }
}

RowMatrix rowMatrixOf(const DenseMatrixView& matrix) {
    require(matrix.allFinite(), "every entry of the matrix must be finite");
    const auto entries = matrix.reshaped<Eigen::RowMajor>();
    return {matrix.rows(), matrix.cols(), {entries.begin(), entries.end()}};
}

RowMatrix rowMatrixOf(const SparseMatrix& matrix) {
    SparseRows rows;
    for (Index i = 0; i < matrix.rows(); ++i) {
        for (SparseMatrix::InnerIterator entry(matrix, i); entry; ++entry) {
            require(std::isfinite(entry.value()), "every entry of the matrix must be finite");
            rows.columns.push_back(entry.index());
            rows.values.push_back(entry.value());
        }
        rows.starts.push_back(std::ssize(rows.values));
    }
    return {matrix.cols(), std::move(rows)};
}

std::shared_ptr<const Objective> objectiveOf(RowMatrix features, const Vector& labels, double l2) {
    require(labels.size() == features.rows(), "there must be one label for each row");
    require((labels.array().abs() == 1).all(), "every label must be 1 or -1");
    require(l2 >= 0 && std::isfinite(l2), "l2 must be finite and not negative");
    auto data = std::make_shared<Dataset>();
    data->features = std::move(features);
    data->labels = labels;
    return std::make_shared<RowObjective>(std::move(data), l2);
}

std::vector<std::shared_ptr<const Set>> setsOf(const RowMatrix& rows, const Vector& lower,
                                               const Vector& upper) {
    require(lower.size() == rows.rows() && upper.size() == rows.rows(),
            "there must be one lower and one upper bound for each row");
    LinearBuilder builder(rows.cols());
    for (Index j = 0; j < rows.rows(); ++j) {
        const Row row = rows.row(j);
        const double scale = 1 / Vector::Map(row.values.data(), row.size()).blueNorm();
        const bool isEquality = lower[j] == upper[j];
        require(std::isfinite(scale), "a row of the constraints is all zeros");
        require(isEquality ? std::isfinite(upper[j]) : lower[j] < upper[j],
                "no number lies between the bounds of a row");
        if (std::isfinite(upper[j])) {
            builder.add(row, scale, isEquality ? Relation::Equal : Relation::AtMost,
                        scale * upper[j]);
        }
        if (std::isfinite(lower[j]) && !isEquality) {
            builder.add(row, -scale, Relation::AtMost, -scale * lower[j]);
        }
    }
    const auto all = std::make_shared<Constraints>();
    all->linear = std::move(builder).finish();
    std::vector<std::shared_ptr<const Set>> sets;
    sets.reserve(all->count());
    for (Index j = 0; j < all->count(); ++j) {
        sets.push_back(std::make_shared<LinearSet>(all, j));
    }
    return sets;
}

} // namespace

std::shared_ptr<const Objective> logisticObjective(const DenseMatrixView& features,
                                                   const Vector& labels, double l2) {
    return objectiveOf(rowMatrixOf(features), labels, l2);
}

std::shared_ptr<const Objective> logisticObjective(const SparseMatrix& features,
                                                   const Vector& labels, double l2) {
    return objectiveOf(rowMatrixOf(features), labels, l2);
}

std::vector<std::shared_ptr<const Set>> linearSets(const DenseMatrixView& rows, const Vector& lower,
                                                   const Vector& upper) {
    return setsOf(rowMatrixOf(rows), lower, upper);
}

std::vector<std::shared_ptr<const Set>> linearSets(const SparseMatrix& rows, const Vector& lower,
                                                   const Vector& upper) {
    return setsOf(rowMatrixOf(rows), lower, upper);
}

} // namespace lambdascope
