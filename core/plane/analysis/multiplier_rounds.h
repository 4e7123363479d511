#pragma once

#include "core/plane/analysis/analysis.h"

namespace lambdascope {

/// The method of multipliers at one λ. With the squared distance, a round sets
/// sⱼ ← (x + sⱼ) − Πⱼ(x + sⱼ) and minimises F as if each set had moved by −sⱼ. With the squared
/// violation it raises each g instead, which is the augmented Lagrangian.
struct MultiplierRounds {
    /// The global minimiser before the first round, which is xλ*, and after each.
    std::vector<PathPoint> minimisers;
    /// For each of those, what it makes of the multiplier of each of the scene's sets.
    std::vector<std::vector<std::optional<double>>> multipliers;
    /// The scene whose h has the last round's shifts.
    CompiledScenePtr shifted;
    /// At the last minimiser, as in a Snapshot.
    std::vector<Point> pulls;

    int count() const { return static_cast<int>(minimisers.size()) - 1; }
};

/// The analysis must be of a penalty that has rounds, and `first` its snapshot at the λ to keep.
MultiplierRounds runMultiplierRounds(const Analysis& analysis, const Snapshot& first, int count,
                                     const Progress& progress = {});

} // namespace lambdascope
