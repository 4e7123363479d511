#include "core/plane/landscape/terrain.h"

#include "core/base/parallel.h"
#include "core/base/vectorised.h"

namespace lambdascope {
namespace {

/// Turns f, h and the distance from the sets into a height.
struct HeightRule {
    double weight;
    double floor;
    double perUnit;
    bool risesWithin;

    HeightRule(const Terrain& terrain, PenalisedSum sum)
        : weight(sum.weight), floor(terrain.window.at(sum).low),
          perUnit(1 / terrain.window.at(sum).length()),
          risesWithin(terrain.risesWithin && sum.weight > 0) {}

    double operator()(double f, double h, double away) const {
        const double term = weight * h * perUnit;
        const double wall = away * away;
        const double rise = risesWithin ? term + wall : (term < wall ? term : wall);
        const double height = (f - floor) * perUnit + rise;
        // Far enough beyond the window that the slope at its edge is right, but never infinite.
        return height > -2 ? (height < 3 ? height : 3) : -2;
    }
};

LAMBDASCOPE_VECTORISED void applyHeightRule(const Terrain& terrain, HeightRule rule, float* out) {
    const double* const f = terrain.f.data();
    const double* const h = terrain.h.data();
    const float* const away = terrain.away.data();
    const std::size_t count = terrain.f.size();
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) {
        out[i] = static_cast<float>(rule(f[i], h[i], away[i]));
    }
}

LAMBDASCOPE_VECTORISED void blendThree(const float* before, const float* middle, const float* after,
                                       int count, float* out) {
#pragma omp simd
    for (int i = 0; i < count; ++i) {
        out[i] = 0.25F * (before[i] + after[i]) + 0.5F * middle[i];
    }
}

/// The filter (¼, ½, ¼) along both axes. It leaves a plane as it is, up to the grid's edges.
void smoothNodes(const Grid& grid, std::vector<float>& values) {
    const std::ptrdiff_t columns = grid.columns;
    std::vector<float> across = values;
    for (int row = 0; row < grid.rows; ++row) {
        const float* const in = values.data() + row * columns;
        blendThree(in, in + 1, in + 2, grid.columns - 2, across.data() + row * columns + 1);
    }
    values = across;
    blendThree(across.data(), across.data() + columns, across.data() + 2 * columns,
               grid.columns * (grid.rows - 2), values.data() + columns);
}

template <typename Visit>
void forNeighbours(const Grid& grid, int node, const Visit& visit) {
    const int row = node / grid.columns;
    const int column = node % grid.columns;
    for (int y = std::max(row - 1, 0); y <= std::min(row + 1, grid.rows - 1); ++y) {
        for (int x = std::max(column - 1, 0); x <= std::min(column + 1, grid.columns - 1); ++x) {
            visit(y * grid.columns + x);
        }
    }
}

/// Gives the nodes that are not finite the mean of their finite neighbours, ring by ring, and those
/// that are still left the value `beyond`.
void extendOutwards(const Grid& grid, std::vector<double>& values, int rings, double beyond) {
    std::vector<int> missing;
    for (int node = 0; node < grid.size(); ++node) {
        if (!std::isfinite(values[node])) {
            missing.push_back(node);
        }
    }
    for (int ring = 0; ring < rings && !missing.empty(); ++ring) {
        const std::vector<double> known = values;
        std::erase_if(missing, [&](int node) {
            double sum = 0;
            int count = 0;
            forNeighbours(grid, node, [&](int other) {
                sum += std::isfinite(known[other]) ? known[other] : 0;
                count += std::isfinite(known[other]) ? 1 : 0;
            });
            values[node] = count > 0 ? sum / count : values[node];
            return count > 0;
        });
    }
    for (const int node : missing) {
        values[node] = beyond;
    }
}

/// The nodes next to a barrier lie at any distance from it, and their values would make it ragged.
void dropNodesBesideInfinity(const Grid& grid, std::vector<double>& values) {
    std::vector<double> kept = values;
    for (int node = 0; node < grid.size(); ++node) {
        if (!std::isfinite(values[node])) {
            forNeighbours(grid, node, [&kept](int other) { kept[other] = INFINITY; });
        }
    }
    if (std::ranges::any_of(kept, [](double value) { return std::isfinite(value); })) {
        values = std::move(kept);
    }
}

std::vector<float> distancesFromSets(const CompiledScene& scene, const Grid& grid, double perUnit,
                                     const Progress& progress) {
    std::vector<float> distances(grid.size());
    forEachPart(grid.rows, [&](int row) {
        progress.check();
        std::vector<double> sums(grid.columns);
        for (const int set : scene.enabledIndices()) {
            PointRow shifted = grid.row(row);
            shifted.first += scene.shiftOf(set);
            scene.shapes()[set]->addSquaredDistances(shifted, sums);
        }
        for (int column = 0; column < grid.columns; ++column) {
            distances[row * grid.columns + column] =
                static_cast<float>(std::min(std::sqrt(sums[column]) * perUnit, 1e15));
        }
    });
    return distances;
}

double cellsAcrossWall(const Grid& grid) {
    return Terrain::wallShare * (std::max(grid.columns, grid.rows) - 1);
}

/// Where a point lies among four nodes.
class CellPlace {
public:
    CellPlace(const Grid& grid, Point p) : columns_(grid.columns) {
        const double x = (p.x - grid.box.min.x) / grid.spacing().x;
        const double y = (p.y - grid.box.min.y) / grid.spacing().y;
        isInside_ =
            x > -1e-6 && x < grid.columns - 1 + 1e-6 && y > -1e-6 && y < grid.rows - 1 + 1e-6;
        if (isInside_) {
            const int column = std::min(static_cast<int>(x), grid.columns - 2);
            const int row = std::min(static_cast<int>(y), grid.rows - 2);
            node_ = row * grid.columns + column;
            share_ = {x - column, y - row};
        }
    }

    bool isInside() const { return isInside_; }

    template <typename Value>
    double of(const std::vector<Value>& values) const {
        const auto across = [&](int left) {
            return (1 - share_.x) * values[left] + share_.x * values[left + 1];
        };
        return (1 - share_.y) * across(node_) + share_.y * across(node_ + columns_);
    }

private:
    int columns_;
    bool isInside_;
    int node_ = 0;
    Point share_;
};

} // namespace

double Terrain::heightAt(Point p, PenalisedSum sum) const {
    const CellPlace place(grid, p);
    if (!place.isInside() || (!defined.empty() && place.of(defined) < 0.25)) {
        return NAN;
    }
    return HeightRule(*this, sum)(place.of(f), place.of(h), place.of(away));
}

bool Terrain::isBesideSets(Point p) const {
    const CellPlace place(grid, p);
    return place.isInside() && place.of(away) * cellsAcrossWall(grid) < 1;
}

void Terrain::heights(PenalisedSum sum, std::vector<float>& out) const {
    out.resize(f.size());
    applyHeightRule(*this, HeightRule(*this, sum), out.data());
    smoothNodes(grid, out);
}

Terrain makeTerrain(const CompiledScene& scene, FieldSamples samples, std::optional<double> best,
                    const Progress& progress) {
    Terrain terrain;
    const Grid& grid = terrain.grid = samples.grid;
    terrain.risesWithin = !scene.penalty().vanishesOnSets();
    const double wallCells = cellsAcrossWall(grid);
    const double cell = std::min(grid.spacing().x, grid.spacing().y);
    terrain.away = distancesFromSets(scene, grid, 1 / (wallCells * cell), progress);
    for (const float away : terrain.away) {
        terrain.feasible.push_back(away == 0 && !scene.enabledIndices().empty() ? 1 : 0);
    }
    smoothNodes(grid, terrain.feasible);

    const bool reachesSets = std::ranges::min(terrain.away) * wallCells < 2;
    terrain.window = chooseHeightWindow({scene.penalty(), samples.f, samples.h, reachesSets, best});
    if (!reachesSets) {
        std::ranges::fill(terrain.away, 1e15F);
    }

    const auto isDefined = [](double value) { return std::isfinite(value); };
    if (!std::ranges::all_of(samples.f, isDefined)) {
        std::ranges::transform(samples.f, std::back_inserter(terrain.defined), isDefined);
        smoothNodes(grid, terrain.defined);
        smoothNodes(grid, terrain.defined);
        extendOutwards(grid, samples.f, 5, terrain.window.f.low);
    }
    if (terrain.risesWithin) {
        dropNodesBesideInfinity(grid, samples.h);
        extendOutwards(grid, samples.h, static_cast<int>(wallCells) + 4, terrain.window.h.high);
    } else {
        extendOutwards(grid, samples.h, 0, 1e200);
    }
    terrain.f = std::move(samples.f);
    terrain.h = std::move(samples.h);
    return terrain;
}

} // namespace lambdascope
