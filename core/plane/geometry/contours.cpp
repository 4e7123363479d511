#include "core/plane/geometry/contours.h"

#include <array>
#include <cassert>
#include <utility>

namespace lambdascope {
namespace {

/// Grid side 2n joins node n to the node on its right, and side 2n + 1 to the node above.
/// A contour leaves each side that it crosses for the side `next`.
struct ContourLinks {
    static constexpr int none = -1;

    std::vector<int> next;
    std::vector<bool> isEntered;
    std::vector<int> crossed;
};

template <typename Value>
void linkCell(int node, int columns, std::span<const Value> values, double level,
              ContourLinks& links) {
    // Both run anticlockwise, side k from corner k to corner k + 1.
    const std::array<double, 4> corners{values[node], values[node + 1], values[node + columns + 1],
                                        values[node + columns]};
    const std::array sides{2 * node, 2 * node + 3, 2 * (node + columns), 2 * node + 1};
    if (std::ranges::any_of(corners, [](double value) { return std::isnan(value); })) {
        return;
    }
    const auto isLow = [&](int corner) { return corners[corner % 4] <= level; };
    // At a saddle, the value in the middle says whether the two low corners are joined.
    const int turn = (corners[0] + corners[1] + corners[2] + corners[3]) / 4 <= level ? 1 : 3;
    for (int from = 0; from < 4; ++from) {
        if (!isLow(from) || isLow(from + 1)) {
            continue;
        }
        int to = (from + turn) % 4;
        while (isLow(to) || !isLow(to + 1)) {
            to = (to + turn) % 4;
        }
        links.next[sides[from]] = sides[to];
        links.isEntered[sides[to]] = true;
        links.crossed.push_back(sides[from]);
    }
}

template <typename Value>
ContourLinks linkCells(const Grid& grid, std::span<const Value> values, double level) {
    ContourLinks links{std::vector<int>(2 * values.size(), ContourLinks::none),
                       std::vector<bool>(2 * values.size()),
                       {}};
    const auto lowCount = [&](int node) {
        return int{values[node] <= level} + int{values[node + grid.columns] <= level};
    };
    for (int row = 0; row + 1 < grid.rows; ++row) {
        const int first = row * grid.columns;
        int left = lowCount(first);
        for (int node = first; node + 1 < first + grid.columns; ++node) {
            const int right = lowCount(node + 1);
            if ((left + right) % 4 != 0) {
                linkCell(node, grid.columns, values, level, links);
            }
            left = right;
        }
    }
    return links;
}

template <typename Value, typename Finder>
std::vector<Polyline> joinContours(const Grid& grid, std::span<const Value> values, double level,
                                   const Finder& findCrossing) {
    assert(std::ssize(values) == grid.size());
    ContourLinks links = linkCells(grid, values, level);
    const auto crossingOn = [&](int side) {
        const int a = side / 2;
        const int b = a + (side % 2 == 0 ? 1 : grid.columns);
        return values[a] <= level ? findCrossing(a, b) : findCrossing(b, a);
    };
    std::vector<Polyline> lines;
    for (const bool open : {true, false}) {
        for (const int start : links.crossed) {
            if (links.next[start] == ContourLinks::none || (open && links.isEntered[start])) {
                continue;
            }
            Polyline& line = lines.emplace_back();
            for (int side = start; side != ContourLinks::none;
                 side = std::exchange(links.next[side], ContourLinks::none)) {
                line.push_back(crossingOn(side));
            }
        }
    }
    return lines;
}

} // namespace

std::vector<Polyline> traceContours(const Grid& grid, std::span<const float> values, double level) {
    return joinContours(grid, values, level, [&](int low, int high) {
        const double share = (level - values[low]) / (values[high] - values[low]);
        return grid.node(low) + (grid.node(high) - grid.node(low)) * (share >= 0 ? share : 0.5);
    });
}

std::vector<Polyline> traceContours(const Grid& grid, std::span<const double> values, double level,
                                    const CrossingFinder& findCrossing) {
    return joinContours(grid, values, level, findCrossing);
}

std::vector<int> lowestNodes(const Grid& grid, std::span<const double> values) {
    const auto isLowest = [&](int column, int row) {
        const double value = values[row * grid.columns + column];
        for (const int r : {row, std::max(row - 1, 0), std::min(row + 1, grid.rows - 1)}) {
            for (const int c :
                 {std::max(column - 1, 0), std::min(column + 1, grid.columns - 1), column}) {
                if (values[r * grid.columns + c] < value) {
                    return false;
                }
            }
        }
        return std::isfinite(value);
    };
    std::vector<int> nodes;
    for (int row = 0; row < grid.rows; ++row) {
        for (int column = 0; column < grid.columns; ++column) {
            if (isLowest(column, row)) {
                nodes.push_back(row * grid.columns + column);
            }
        }
    }
    std::ranges::stable_sort(nodes, {}, [&](int node) { return values[node]; });
    return nodes;
}

} // namespace lambdascope
