#pragma once

#include "core/plane/penalties/penalty.h"
#include "core/plane/proof/clearance.h"

namespace lambdascope {

/// What a proof bounds from below: f + weight·Σ terms or, with no penalty, f within the sets.
struct Minimand {
    SetFunctionPtr f;
    std::vector<StatedSet> sets = {};
    const Penalty* penalty = nullptr;
    double weight = 1;

    /// f within these sets, each stated by its conditions.
    static Minimand within(SetFunctionPtr f, std::span<const ShapePtr> shapes, const Box& frame);
};

/// What is known of a minimand in one box.
struct BoxBound {
    /// That the disc holds no point of the set that lies in `around`.
    struct Claim {
        ShapePtr shape;
        ClearDisc disc;
        Box around;
    };

    /// Whether nothing in the box is below the target, given that the claims hold.
    bool isClear = false;
    std::vector<Claim> claims = {};
    std::vector<int> sets = {}; ///< Those that may still matter in a part of the box.
    /// For each axis, its share in making the bound loose.
    Point blame = {};
    bool isRough = false; ///< Whether some function has no model here.
    int work = 0;         ///< Operations of formulas, roughly.
};

/// Bounds the minimand by interval arithmetic and, where that is too loose, by duality: each term
/// φ(g) is at least u·g + b, and f + Σ u·g is close to a quadratic. `size` is that of the scene.
BoxBound boundOver(const Minimand& minimand, std::span<const int> sets, const Box& box,
                   double target, double size);

} // namespace lambdascope
