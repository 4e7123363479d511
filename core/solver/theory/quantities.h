#pragma once

#include <array>
#include <optional>
#include <span>

namespace lambdascope {

/// The six quantities that the theorems bound.
enum class Quantity {
    Dist2Optimum,  ///< ‖x − x*‖²
    Dist2Feasible, ///< ‖x − Πx‖²
    Penalty,       ///< h(x)
    Gap,           ///< f* − f(x)
    GapProjected,  ///< f(Πx) − f*
    GapPenalised,  ///< f* − f(x) − λh(x)
};

inline constexpr std::array allQuantities{Quantity::Dist2Optimum, Quantity::Dist2Feasible,
                                          Quantity::Penalty,      Quantity::Gap,
                                          Quantity::GapProjected, Quantity::GapPenalised};

/// What is measured at a point x for one λ. Whatever needs x* or Π is absent where they are.
struct Measures {
    double lambda = 0;
    double f = 0;
    double h = 0;
    std::optional<double> dist2Optimum;
    std::optional<double> dist2Feasible;
    std::optional<double> gap;
    std::optional<double> gapProjected;

    std::optional<double> of(Quantity quantity) const;
};

/// The slope of log(quantity) against log(λ) at the large-λ end of a path in order of λ, fitted
/// where the quantity stands clear of rounding error. Absent if it nowhere does.
std::optional<double> fittedSlope(std::span<const Measures> path, Quantity quantity);

} // namespace lambdascope
