#pragma once

#include "core/solver/sets/constraints.h"

namespace lambdascope {

/// Builds linear sets one at a time. They are stored densely only if every row is full.
class LinearBuilder {
public:
    explicit LinearBuilder(Index dimension) : dimension_(dimension) {}

    /// Adds the set whose unit normal is scale·row.
    void add(Row row, double scale, Relation relation, double offset);

    void addCopy(const LinearConstraints& linear, Index j) {
        add(linear.normals.row(j), 1, linear.relations[j], linear.offsets[j]);
    }

    /// Adds the set x[column] = value.
    void addFixed(std::int32_t column, double value);

    LinearConstraints finish() &&;

private:
    Index dimension_;
    SparseRows normals_;
    std::vector<double> offsets_;
    std::vector<Relation> relations_;
};

/// A copy of some of the sets, in the order given.
LinearConstraints selectRows(const LinearConstraints& linear, std::span<const Index> rows);

} // namespace lambdascope
