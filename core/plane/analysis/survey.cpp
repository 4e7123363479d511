#include "core/plane/analysis/survey.h"

#include "core/plane/geometry/line_search.h"

namespace lambdascope {
namespace {

std::vector<Point> lowestPoints(const Grid& grid, const std::vector<double>& values, int count) {
    const std::vector<int> nodes = lowestNodes(grid, values);
    // A plateau or a level valley has many equal nodes. A few, spread out, stand for them all.
    constexpr std::size_t perValue = 8;
    std::vector<Point> points;
    for (std::size_t first = 0, end = 0; first < nodes.size(); first = end) {
        while (end < nodes.size() && values[nodes[end]] == values[nodes[first]]) {
            ++end;
        }
        const std::size_t taken = std::min(end - first, perValue);
        for (std::size_t k = 0; k < taken && std::ssize(points) < count; ++k) {
            points.push_back(grid.node(nodes[first + (2 * k + 1) * (end - first) / (2 * taken)]));
        }
    }
    return points;
}

} // namespace

SearchBudget SearchBudget::of(Effort effort) {
    if (effort == Effort::Draft) {
        return {.gridNodes = 65,
                .levelsPerDecade = 6,
                .seedStride = 6,
                .seeds = 4,
                .wells = 8,
                .evaluations = 8000,
                .cells = 500,
                .edgeSamples = 200,
                .sampleStride = 4,
                .corners = 3};
    }
    return {.gridNodes = 321,
            .levelsPerDecade = 12,
            .seedStride = 4,
            .seeds = 48,
            .wells = 40,
            .evaluations = 80000,
            .cells = 40000,
            .proofWork = 6e6,
            .edgeSamples = 4000,
            .sampleStride = 4,
            .corners = 48};
}

Survey::Survey(const CompiledScene& scene, int nodes, const Progress& progress)
    : FieldSamples(sampleField(scene, {scene.frame(), nodes, nodes}, progress)) {
    std::vector<double> defined;
    for (double& value : f) {
        if (std::isfinite(value)) {
            defined.push_back(value);
        } else {
            value = infinity;
        }
    }
    undefinedShare = 1 - static_cast<double>(defined.size()) / grid.size();
    if (!defined.empty()) {
        const auto quartile = defined.begin() + std::ssize(defined) / 4;
        std::ranges::nth_element(defined, quartile);
        const auto [least, greatest] = std::ranges::minmax(defined);
        const double spread = *quartile > least ? *quartile - least : greatest - least;
        // Neither a pole nor the steep walls of a valley may set the scale.
        const double size = std::min(std::abs(*quartile), std::abs(least));
        fScale = spread > 0 ? std::min(spread, 1e3 * (size + 1)) : 1;
    }
}

std::vector<Point> Survey::wells(PenalisedSum sum, int count) const {
    std::vector<double> values(f.size());
    std::ranges::transform(f, h, values.begin(), sum);
    return lowestPoints(grid, values, count);
}

std::vector<Point> Survey::feasibleWells(int count) const {
    std::vector<double> values(f.size());
    for (std::size_t i = 0; i < f.size(); ++i) {
        values[i] = penalty->isFeasible(h[i]) ? f[i] : infinity;
    }
    return lowestPoints(grid, values, count);
}

std::vector<Point> Survey::sparseNodes(int stride) const {
    std::vector<Point> nodes;
    for (int row = 0; row < grid.rows; row += stride) {
        for (int column = 0; column < grid.columns; column += stride) {
            nodes.push_back(grid.node(column, row));
        }
    }
    return nodes;
}

} // namespace lambdascope
