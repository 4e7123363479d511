#include "core/solver/sets/nonlinear/sparsity_set.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace lambdascope {

void SparsitySet::project(Vector& x) const {
    if (maxNonzeros_ >= std::ssize(coordinates())) {
        return;
    }
    // Kept between calls, so that a method's steps allocate nothing.
    thread_local std::vector<Index> order;
    order = coordinates();

    // NaN ranks first: the order stays total, and a diverged run stays visibly so.
    const auto rank = [&x](Index k) {
        const double size = std::isnan(x[k]) ? std::numeric_limits<double>::infinity() : x[k];
        return std::pair(-std::abs(size), k);
    };
    const auto firstDropped = order.begin() + maxNonzeros_;
    std::ranges::nth_element(order, firstDropped, {}, rank);
    std::for_each(firstDropped, order.end(), [&x](Index k) { x[k] = 0; });
}

} // namespace lambdascope
