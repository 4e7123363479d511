#pragma once

#include "core/plane/analysis/analysis.h"

namespace lambdascope {

/// The method of multipliers at one λ. A round sets sⱼ ← (x + sⱼ) − Πⱼ(x + sⱼ), and then minimises
/// f + λ·mean ½ dist(x + sⱼ, Xⱼ)², as if each set had moved by −sⱼ.
struct MultiplierRounds {
    /// The global minimiser before the first round, which is xλ*, and after each.
    std::vector<PathPoint> minimisers;
    /// The scene whose h has the last round's shifts.
    CompiledScenePtr shifted;
    /// At the last minimiser, as in a Snapshot.
    std::vector<Point> pulls;

    int count() const { return static_cast<int>(minimisers.size()) - 1; }
};

/// The analysis must be of the squared penalty, and `first` its minimiser at the λ to keep.
MultiplierRounds runMultiplierRounds(const Analysis& analysis, const PathPoint& first, int count,
                                     const Progress& progress = {});

} // namespace lambdascope
