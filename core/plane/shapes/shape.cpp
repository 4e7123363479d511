#include "core/plane/shapes/shape.h"

namespace lambdascope {

Jet Nearest::distance() const {
    const double length = norm(away);
    if (length == 0) {
        return {};
    }
    // A distance is straight along the normal, and beside a straight side all bend is rounding.
    const Point tangent = leftOf(away / length);
    const double bend = hessian.along(tangent);
    return {length, away / length,
            Symmetric::outer(tangent) * (std::abs(bend) > 1e-14 ? bend / length : 0)};
}

bool Geometry::contains(Point p, double tolerance) const {
    return squaredNorm(nearest(p).away) <= tolerance * tolerance;
}

void Geometry::addSquaredDistances(PointRow row, std::span<double> sums) const {
    for (int i = 0; i < std::ssize(sums); ++i) {
        sums[i] += squaredNorm(nearest(row[i]).away);
    }
}

SetFunctions Shape::functions(const Box& domain) const {
    return {{{{signedDistanceTo(shared_from_this(), domain)}}}, true};
}

bool sameShape(const Shape& a, const Shape& b) {
    const auto sameField = [](const ShapeField& first, const ShapeField& second) {
        using Members = std::vector<ShapePtr>;
        if (const auto* members = std::get_if<Members>(&first.value)) {
            return std::ranges::equal(
                *members, std::get<Members>(second.value),
                [](const ShapePtr& u, const ShapePtr& v) { return sameShape(*u, *v); });
        }
        return first.value == second.value;
    };
    return &a == &b ||
           (&a.kind() == &b.kind() && std::ranges::equal(a.fields(), b.fields(), sameField));
}

} // namespace lambdascope
