#pragma once

#include <lambdascope/vector.h>

namespace lambdascope {

/// One closed constraint set Xⱼ, known only through its projection Πⱼ.
/// Several threads may use one set at once.
class LAMBDASCOPE_API Set {
public:
    virtual ~Set() = default;

    /// Replaces x by a nearest point of the set.
    virtual void project(Vector& x) const = 0;

    /// Most of the theory, and a certified projection onto the intersection, need convex sets.
    virtual bool isConvex() const = 0;
};

} // namespace lambdascope
