#include "tests/support/random_problems.h"

#include "core/solver/sets/row_selection.h"

namespace lambdascope::test {

Vector randomVector(Random& random, Index size) {
    Vector vector(size);
    std::generate(vector.begin(), vector.end(), [&] { return random.normal(); });
    return vector;
}

RowMatrix randomRows(Random& random, Index rows, Index cols, double density) {
    SparseRows entries;
    for (Index i = 0; i < rows; ++i) {
        for (std::int32_t column = 0; column < cols; ++column) {
            if (random.uniform() < density) {
                entries.columns.push_back(column);
                entries.values.push_back(random.normal());
            }
        }
        entries.starts.push_back(std::ssize(entries.values));
    }
    return density == 1 ? RowMatrix(rows, cols, std::move(entries.values))
                        : RowMatrix(cols, std::move(entries));
}

Eigen::MatrixXd toDense(const RowMatrix& matrix) {
    Eigen::MatrixXd dense = Eigen::MatrixXd::Zero(matrix.rows(), matrix.cols());
    for (Index i = 0; i < matrix.rows(); ++i) {
        const Row row = matrix.row(i);
        for (Index k = 0; k < row.size(); ++k) {
            dense(i, row.column(k)) = row.values[k];
        }
    }
    return dense;
}

std::shared_ptr<Dataset> randomDataset(Random& random, Index rows, Index cols, double density,
                                       double noise) {
    auto data = std::make_shared<Dataset>();
    data->features = randomRows(random, rows, cols, density);
    const Vector rule = randomVector(random, cols).normalized();
    data->labels.resize(rows);
    for (Index i = 0; i < rows; ++i) {
        data->labels[i] = dot(data->features.row(i), rule) + noise * random.normal() > 0 ? 1 : -1;
    }
    return data;
}

std::shared_ptr<Constraints> constraintsOf(const std::vector<WrittenRow>& rows) {
    LinearBuilder builder(rows.front().normal.size());
    for (const WrittenRow& row : rows) {
        std::vector<double> values;
        std::vector<std::int32_t> columns;
        for (std::int32_t column = 0; column < row.normal.size(); ++column) {
            if (row.normal[column] != 0) {
                values.push_back(row.normal[column]);
                columns.push_back(column);
            }
        }
        const double length = row.normal.norm();
        builder.add({values, columns.data()}, 1 / length, row.relation, row.offset / length);
    }
    auto constraints = std::make_shared<Constraints>();
    constraints->linear = std::move(builder).finish();
    return constraints;
}

} // namespace lambdascope::test
