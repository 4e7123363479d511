#include "core/solver/sets/row_selection.h"

#include <cassert>

namespace lambdascope {

void LinearBuilder::add(Row row, double scale, Relation relation, double offset) {
    assert(std::abs(std::abs(scale) * Vector::Map(row.values.data(), row.size()).blueNorm() - 1) <
           1e-9);
    for (Index k = 0; k < row.size(); ++k) {
        normals_.columns.push_back(static_cast<std::int32_t>(row.column(k)));
        normals_.values.push_back(scale * row.values[k]);
    }
    normals_.starts.push_back(std::ssize(normals_.values));
    offsets_.push_back(offset);
    relations_.push_back(relation);
}

void LinearBuilder::addFixed(std::int32_t column, double value) {
    const double one = 1;
    add({{&one, 1}, &column}, 1, Relation::Equal, value);
}

LinearConstraints LinearBuilder::finish() && {
    const Index rows = std::ssize(offsets_);
    const bool isFull = std::ssize(normals_.values) == rows * dimension_;
    return {isFull ? RowMatrix(rows, dimension_, std::move(normals_.values))
                   : RowMatrix(dimension_, std::move(normals_)),
            Eigen::Map<Vector>(offsets_.data(), rows), std::move(relations_)};
}

LinearConstraints selectRows(const LinearConstraints& linear, std::span<const Index> rows) {
    LinearBuilder builder(linear.normals.cols());
    for (const Index j : rows) {
        builder.addCopy(linear, j);
    }
    return std::move(builder).finish();
}

} // namespace lambdascope
