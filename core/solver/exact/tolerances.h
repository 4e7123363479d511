#pragma once

// The tolerances of the exact solver. Each is relative, to what its comment says.

/// Newton's method on f + λh. The decrement gᵀH⁻¹g is relative to the size of the losses.
namespace lambdascope::tolerance::newton {

/// The decrement is a squared error, so this is 13 digits of x.
inline constexpr double convergedDecrement = 1e-26;
/// And each entry of the gradient must be this small beside its terms, lest a huge H hide it.
inline constexpr double convergedGradient = 1e-11;
/// Columns within this factor of the typical one count as of its size, which costs the solver
/// little and keeps the faster ways that depend on even columns.
inline constexpr double evenUnits = 100;
/// Below this decrement, a lack of progress is put down to rounding.
inline constexpr double roundingDecrement = 1e-17;
/// The share of the decrement that conjugate gradients may leave: at most, far from the minimiser;
inline constexpr double loosestSolve = 1e-2;
/// at least, in a rough minimisation, whose multipliers are about to change anyway;
inline constexpr double tightestRoughSolve = 1e-4;
/// and at least otherwise, since rounding allows no better.
inline constexpr double tightestSolve = 1e-12;
/// A line search ends when the derivative is down to this share of its first value,
inline constexpr double lineDerivative = 1e-2;
/// or when its bracket is so narrow, as at a kink.
inline constexpr double lineBracket = 1e-9;
/// With μ = 0, H may be singular and gets this share of the typical curvature on its diagonal.
inline constexpr double damping = 5e-12;
/// Woodbury's identity loses the digits of the heaviest row over the diagonal, so the diagonal is
/// at least this share of that row.
inline constexpr double woodburyDiagonal = 1e-11;

} // namespace lambdascope::tolerance::newton

/// The proximal gradient method. A step's move is relative to ‖x‖.
namespace lambdascope::tolerance::proximal {

/// The steps still to come add up to about ten such, so this leaves about twelve digits.
inline constexpr double convergedMove = 1e-13;
/// It gives up when the move has not halved in so many steps.
inline constexpr int patience = 300;
/// In the largest lattices the last digits come slowly, long after x can be certified. Below this
/// move it is content, and waits only briefly for more.
inline constexpr double stalledMove = 1e-11;
inline constexpr int briefPatience = 20;

} // namespace lambdascope::tolerance::proximal

/// The method of multipliers, and what is proved of its answer. Distances are relative to the
/// length of x, with each weight in its column's unit.
namespace lambdascope::tolerance::optimum {

/// A violation of ten units in the last place.
inline constexpr double convergedViolation = 2e-15;
/// Redundant rows may disagree by so much, so it is accepted once progress is slow.
inline constexpr double roundingViolation = 1e-10;
/// The KKT errors that still certify a point. The solver normally ends five digits or more below.
inline constexpr double certified = 1e-9;
/// Forces that cancel in ∇f + Σ uⱼaⱼ excuse only their own rounding error.
inline constexpr double cancellingForces = 1e-13;
/// ℓ′ never falls below 1e-100, which a larger entry of the data would turn into a force.
inline constexpr double largestEntry = 1e40;
/// A point that is no further from a set lies in it,
inline constexpr double inSet = 1e-12;
/// and one that is no further from a hyperplane lies on it, to rounding.
inline constexpr double onHyperplane = 1e-14;
/// The search for a local minimiser among nonconvex sets ends with a smaller move.
inline constexpr double settledMove = 1e-10;
/// A ray separates a row if the cosine of their angle is clear of rounding error.
inline constexpr double separatingCosine = 1e-11;
/// It must also be so many times the worst cosine of the wrong sign, which shows that error.
inline constexpr double separatingLead = 1e3;

} // namespace lambdascope::tolerance::optimum
