#pragma once

// The tolerances of the projections onto an intersection.

/// Each is relative to the size of the numbers involved.
namespace lambdascope::tolerance::active_set {

/// A smaller residual is the rounding error of one product, and counts as zero.
inline constexpr double residual = 2e-15;
/// The same for a row that is a combination of others, whose errors add up.
inline constexpr double dependentResidual = 2e-14;
/// Rows that disagree by less were meant to agree, and were typed to a dozen digits.
inline constexpr double conflict = 1e-11;
/// In a combination of rows, a smaller weight is rounding error: it cannot block a step,
inline constexpr double blockingWeight = 1e-11;
/// and its row is not named in a conflict.
inline constexpr double namedWeight = 1e-9;
/// Under this, ‖z‖² = 1 − ‖L⁻¹Na‖² has lost too many digits, and z is measured directly.
inline constexpr double doubtfulDistance2 = 1e-4;
/// Weights w on the active rows magnify that loss by this much of ‖w‖².
inline constexpr double doubtPerWeight2 = 1e-6;
/// A row whose measured ‖z‖² is under this depends on the active rows.
inline constexpr double dependentDistance2 = 1e-20;

} // namespace lambdascope::tolerance::active_set

/// The length of all the moves of one sweep, relative to ‖x‖.
namespace lambdascope::tolerance::dykstra {

/// A few digits above rounding, since the moves of many sets add up.
inline constexpr double settled = 1e-12;
/// Accepted from sets that only touch, where progress dies away.
inline constexpr double stalled = 1e-7;
/// Relative to ‖x − Πx‖ instead, this is enough for a plot, though slow sweeps understate the
/// error.
inline constexpr double plotting = 1e-5;

} // namespace lambdascope::tolerance::dykstra
