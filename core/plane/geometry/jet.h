#pragma once

#include "core/base/point.h"

namespace lambdascope {

/// A symmetric 2 × 2 matrix.
struct Symmetric {
    double xx = 0;
    double xy = 0;
    double yy = 0;

    static Symmetric identity() { return {1, 0, 1}; }
    /// v vᵀ.
    static Symmetric outer(Point v) { return {v.x * v.x, v.x * v.y, v.y * v.y}; }

    Symmetric operator+(const Symmetric& m) const { return {xx + m.xx, xy + m.xy, yy + m.yy}; }
    Symmetric operator*(double factor) const { return {xx * factor, xy * factor, yy * factor}; }
    Point operator*(Point v) const { return {xx * v.x + xy * v.y, xy * v.x + yy * v.y}; }

    /// vᵀ M v.
    double along(Point v) const { return dot(v, *this * v); }

    double leastEigenvalue() const { return (xx + yy) / 2 - halfSpread(); }
    double determinant() const { return xx * yy - xy * xy; }
    double spectralNorm() const { return std::abs(xx + yy) / 2 + halfSpread(); }

    /// The unit eigenvector of the greatest eigenvalue.
    Point greatestAxis() const {
        const double half = (xx - yy) / 2;
        return unit(half >= 0 ? Point{halfSpread() + half, xy} : Point{xy, halfSpread() - half});
    }

    /// The shortest u that comes closest to M u = v, for an M with no negative eigenvalue.
    Point solved(Point v) const {
        Point u;
        for (const Point axis : {greatestAxis(), leftOf(greatestAxis())}) {
            if (along(axis) > 1.5e-14 * spectralNorm()) {
                u += axis * (dot(v, axis) / along(axis));
            }
        }
        return u;
    }

private:
    double halfSpread() const { return norm({(xx - yy) / 2, xy}); }
};

/// A function's value with its first and second derivatives at one point.
struct Jet {
    double value = 0;
    Point gradient = {};
    Symmetric hessian = {};

    Jet operator+(const Jet& other) const {
        return {value + other.value, gradient + other.gradient, hessian + other.hessian};
    }
    Jet operator*(double factor) const {
        return {value * factor, gradient * factor, hessian * factor};
    }
};

} // namespace lambdascope
