#pragma once

/// What the search for minima in the plane takes as equal, near or zero.
namespace lambdascope::tolerance {

// Shares of |value| + the scale of f.
inline constexpr double tie = 2e-14;      ///< A formula of a hundred operations rounds by this.
inline constexpr double poleRise = 0.01;  ///< Rising by this on the inner ring means a pole.
inline constexpr double flatness = 1e-10; ///< Less curvature across the frame counts as none.

/// A proof shows that nothing is lower by this share of the scale of f.
inline constexpr double proof = 1e-7;
/// A value below this is on its way to overflow, and stands for −∞.
inline constexpr double bottomless = -1e200;

// Shares of the size of ∇f.
inline constexpr double residual = 1e-7;    ///< Unbalanced force that passes: about √ε.
inline constexpr double noGradient = 1e-12; ///< Less is rounding, and B or G is zero.

// Shares of the frame's largest coordinate, which sets the rounding in positions.
inline constexpr double rootSlack = 1e-14; ///< A root whose argument vanishes so near is zero.
inline constexpr double interior = 1e-13;  ///< So far inside, a barrier has three good digits.
inline constexpr double feasible = 1e-12;  ///< How far outside rounding leaves a crossing of edges.
inline constexpr double onEdge = 1e-11;    ///< So near to a side of the frame is on it.
inline constexpr double typed = 1e-10;     ///< So near to x*, each formula must hold somewhere.
inline constexpr double resolved = 1e-9;   ///< A distance that still has seven good digits.

// Shares of the frame's diagonal.
inline constexpr double finestCell = 1e-8; ///< Values cannot place a minimum closer than √ε.
inline constexpr double samePlace = 1e-7;  ///< Two descents into one well end this close.
inline constexpr double nearby = 1e-5;   ///< Outer ring of the check: f changes clear of rounding.
inline constexpr double distinct = 1e-4; ///< Closer points are one to the eye.
inline constexpr double wall = 1e-3;     ///< Even a quartic well has risen measurably here.
inline constexpr double leap = 2e-3;     ///< A well that splits moves less within `jumpLambda`.
inline constexpr double poleCell = 4e-3; ///< Along a pole no bound tightens, so halving stops.

/// The relative width to which a jump's λ is bracketed, before tangents place it exactly.
inline constexpr double jumpLambda = 1e-7;

} // namespace lambdascope::tolerance
