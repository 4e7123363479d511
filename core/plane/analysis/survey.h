#pragma once

#include "core/plane/analysis/analysis.h"
#include "core/plane/field/field.h"

namespace lambdascope {

/// How hard each part of an analysis looks.
struct SearchBudget {
    int gridNodes = 0;       ///< Along each side of the frame.
    int levelsPerDecade = 0; ///< Values of λ at which every well is followed.
    int seedStride = 0;      ///< The grid is searched for wells at every so many levels.
    int seeds = 0;           ///< The lowest of those wells are descended.
    int wells = 0;           ///< The most local minima kept at one λ.
    int evaluations = 0;     ///< Of f + λh, after which only the best wells are followed.
    int cells = 0;           ///< Boxes tried in the search for hidden wells.
    double proofWork = 0;    ///< Operations of formulas that a proof may take.
    int edgeSamples = 0;     ///< Samples of f on a boundary as long as the frame's diagonal.
    int sampleStride = 0;    ///< Constants are estimated at every so many nodes each way.
    int corners = 0;         ///< Corners of the feasible set examined for γ.

    static SearchBudget of(Effort effort);
};

/// f and h on a grid over the frame. Here f is infinite where it is undefined.
struct Survey : FieldSamples {
    Survey(const CompiledScene& scene, int nodes, const Progress& progress);

    /// The lowest nodes of f + λh, at most `count`, lowest first.
    std::vector<Point> wells(PenalisedSum sum, int count) const;
    /// The same for f among the feasible nodes.
    std::vector<Point> feasibleWells(int count) const;
    /// Every so many nodes each way, with the four corners.
    std::vector<Point> sparseNodes(int stride) const;

    double cell() const { return std::min(grid.spacing().x, grid.spacing().y); }

    double undefinedShare = 0;
    double fScale = 1; ///< A modest size for differences of f: never zero.
};

} // namespace lambdascope
