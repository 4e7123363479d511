#pragma once

#include "core/solver/theory/quantities.h"

#include <optional>
#include <string>
#include <vector>

namespace lambdascope {

/// The constants in the theorems. One that does not exist, or is not known, is absent.
struct Constants {
    std::optional<double> smoothness;       ///< L. Absent where f is not smooth.
    std::optional<double> strongConvexity;  ///< μ. Zero where f is not strongly convex.
    std::optional<double> regularity;       ///< γ. Zero where the sets are not linearly regular.
    std::optional<double> optimumGap;       ///< D = f* − min f.
    std::optional<double> optimumGradient2; ///< B = ‖∇f(x*)‖².
    std::optional<double> leastGradient2;   ///< G = ¼ inf over X of ‖∇f‖².
    bool objectiveIsConvex = false;
    bool setsAreConvex = false;

    /// Why a bound that needs L, or a positive μ, does not apply if there is none.
    const char* withoutL = "f is not smooth";
    const char* withoutMu = "f is not strongly convex";
};

/// One statement lower ≤ value ≤ upper, evaluated. A side that the theorem lacks is absent.
struct Bound {
    std::string name;      ///< The theorem's number in the paper, such as "1 (ii)".
    std::string statement; ///< In symbols, with _{…} and ^{…} for subscripts and superscripts.
    std::optional<Quantity> quantity; ///< What `value` is, where it is one of the six.
    bool applies = false;
    std::string unmet; ///< In words, the assumption that fails for the bound or for one side.
    std::optional<double> lower;
    std::optional<double> value;
    std::optional<double> upper;
    double rounding = 0; ///< How far rounding error alone may move the value.

    /// Whether the value lies between the sides, up to rounding. Estimated constants can break it.
    bool holds() const;
};

/// The bounds at the minimiser xλ*: Lemma 1 and Theorems 1 and 2. Always the same rows in order.
std::vector<Bound> exactBounds(const Constants& constants, const Measures& minimiser);

/// The bounds at any point, with ε = F(point) − F(minimiser): Theorems 7 to 13.
std::vector<Bound> inexactBounds(const Constants& constants, const Measures& minimiser,
                                 const Measures& point);

} // namespace lambdascope
