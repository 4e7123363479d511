#include "core/solver/sets/random_constraints.h"

#include "core/base/random.h"

#include <cmath>

namespace lambdascope {

LinearConstraints randomConstraints(Index dimension, const RandomConstraintOptions& options,
                                    const Progress& progress) {
    Random random(options.seed);
    const auto drawNormals = [&] {
        Vector draws(dimension);
        std::generate(draws.begin(), draws.end(), [&] { return random.normal(); });
        return draws;
    };
    const double rootDimension = std::sqrt(static_cast<double>(dimension));
    const Vector planted = drawNormals() / rootDimension;

    const Index count = options.count;
    const auto equalities = static_cast<Index>(static_cast<double>(count) * options.equalityShare);
    const Index rowsBetweenReports = 1 + 200'000 / dimension;
    std::vector<double> normals;
    normals.reserve(count * dimension);
    LinearConstraints constraints;
    constraints.offsets.resize(count);
    for (Index j = 0; j < count; ++j) {
        if (j % rowsBetweenReports == 0) {
            progress.report("Drawing constraints",
                            static_cast<double>(j) / static_cast<double>(count));
        }
        const Vector normal = drawNormals().normalized();
        const double slack = std::abs(random.normal()) / rootDimension;
        normals.insert(normals.end(), normal.data(), normal.data() + dimension);
        constraints.offsets[j] = normal.dot(planted) + (j < equalities ? 0 : slack);
        constraints.relations.push_back(j < equalities ? Relation::Equal : Relation::AtMost);
    }
    constraints.normals = RowMatrix(count, dimension, std::move(normals));
    return constraints;
}

} // namespace lambdascope
