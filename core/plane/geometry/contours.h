#pragma once

#include "core/plane/geometry/box.h"

#include <functional>
#include <span>

namespace lambdascope {

/// `columns` × `rows` nodes that span a box, corners included, numbered row by row from `box.min`.
struct Grid {
    Box box;
    int columns = 2;
    int rows = 2;

    int size() const { return columns * rows; }
    Point spacing() const { return {box.width() / (columns - 1), box.height() / (rows - 1)}; }
    Point node(int column, int row) const {
        return {box.min.x + column * spacing().x, box.min.y + row * spacing().y};
    }
    Point node(int index) const { return node(index % columns, index / columns); }
    PointRow row(int index) const { return {node(0, index), spacing().x}; }
};

/// Marching squares: the joined curves on which `values`, one for each node, cross `level`. Values
/// at or below the level lie on each curve's left. Cells with a NaN corner are skipped.
std::vector<Polyline> traceContours(const Grid& grid, std::span<const float> values, double level);

/// Places a crossing between two neighbouring nodes, the first at or below the level.
using CrossingFinder = std::function<Point(int lowNode, int highNode)>;

/// The same, for a caller that can place the crossings better than interpolation would.
std::vector<Polyline> traceContours(const Grid& grid, std::span<const double> values, double level,
                                    const CrossingFinder& findCrossing);

/// The nodes whose value is finite and no greater than any neighbour's, lowest first.
std::vector<int> lowestNodes(const Grid& grid, std::span<const double> values);

} // namespace lambdascope
