#include "core/solver/model/lattice.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <functional>

namespace lambdascope {
namespace {

/// The broken line through the points (from[k], to[k]), which is level beyond its ends.
double alongBrokenLine(const std::vector<double>& from, const std::vector<double>& to, double at) {
    assert(from.size() >= 2 && from.size() == to.size());
    const auto above = std::ranges::upper_bound(from, at);
    if (above == from.begin() || above == from.end()) {
        return above == from.begin() ? to.front() : to.back();
    }
    const auto k = above - from.begin();
    const long double low = from[k - 1]; // The difference of two doubles may overflow a double.
    return std::lerp(to[k - 1], to[k], static_cast<double>((at - low) / (from[k] - low)));
}

} // namespace

double LatticeAxis::placeOf(double value) const {
    return alongBrokenLine(values, places, value);
}

double LatticeAxis::valueAt(double place) const {
    return alongBrokenLine(places, values, place);
}

Index Lattice::stride(Index axis) const {
    assert(axis >= 0 && axis < std::ssize(axes));
    Index step = 1;
    for (Index later = axis + 1; later < std::ssize(axes); ++later) {
        step *= axes[later].knots();
    }
    return step;
}

// With the fractions sorted as t₁ ≥ … ≥ t_D, a walk from the cell's low corner along those axes in
// turn meets vertices whose shares are 1 − t₁, t₁ − t₂, …, t_D.
void Lattice::findCorners(std::span<const double> places, std::vector<Corner>& walk) const {
    assert(places.size() == axes.size());
    walk.clear(); // At first it holds the stride and the fraction of each axis.
    Index vertex = 0;
    for (Index axis = std::ssize(axes) - 1, step = 1; axis >= 0; step *= axes[axis--].knots()) {
        const Index cell = std::min(static_cast<Index>(places[axis]), axes[axis].knots() - 2);
        vertex += cell * step;
        walk.emplace_back(step, places[axis] - static_cast<double>(cell));
    }
    std::ranges::sort(walk, std::greater(),
                      [](const Corner& each) { return std::pair(each.second, each.first); });

    double previous = 1;
    for (Corner& corner : walk) {
        const auto [step, fraction] = corner;
        corner = {vertex, previous - fraction};
        vertex += step;
        previous = fraction;
    }
    walk.emplace_back(vertex, previous);
}

} // namespace lambdascope
