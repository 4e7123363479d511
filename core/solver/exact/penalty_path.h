#pragma once

#include "core/solver/exact/optimum.h"
#include "core/solver/sets/projector.h"
#include "core/solver/theory/quantities.h"

#include <functional>
#include <span>

namespace lambdascope {

/// xλ* on data, with what is measured there.
struct PenaltyPoint {
    Vector x;
    Measures measures;

    double residual = 0; ///< The largest entry of ∇f + λ∇h.
    /// Empty where x is the minimiser to full precision. Otherwise why it may not be, in words.
    std::string caveat;
};

/// Hands xλ* to `deliver` for each λ > 0, in the order given, starting each from the one before.
/// Rising order is the fastest. Without an `optimum`, the measures that need x* are absent.
/// With nonconvex sets, a good `feasible` point is a second place to descend from.
void tracePenaltyPath(const DataProblem& problem, const std::optional<ExactOptimum>& optimum,
                      std::span<const double> lambdas,
                      const std::function<void(PenaltyPoint)>& deliver,
                      const Progress& progress = {}, Projecting projecting = Projecting::Yes,
                      const std::optional<Vector>& feasible = {});

/// xλ* for one λ > 0. `start` is a guess, such as the nearest point of a path, or else empty.
PenaltyPoint solvePenalised(const DataProblem& problem, const std::optional<ExactOptimum>& optimum,
                            double lambda, const Vector& start = {}, const Progress& progress = {},
                            Projecting projecting = Projecting::Yes,
                            const std::optional<Vector>& feasible = {});

} // namespace lambdascope
