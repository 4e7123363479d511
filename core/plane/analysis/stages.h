#pragma once

// The stages of `analyse`, in order. Each has a file of its own.

#include "core/plane/analysis/minima_table.h"
#include "core/plane/analysis/survey.h"
#include "core/plane/scene/feasible_set.h"

namespace lambdascope {

/// Settles the problem itself, from the best point in the frame. A full search looks over the whole
/// plane if there is no domain, and tries to prove its answer.
Outlook findOutlook(const Penalised& penalised, const std::optional<SceneOptimum>& inFrame,
                    const SearchBudget& budget, const Progress& progress);

/// The outlook's optimum or the frame's, whichever is better. Of equally good points, x* is the one
/// nearest to where the path ends.
std::optional<SceneOptimum> bestOptimum(const Outlook& outlook, const Penalised& penalised,
                                        const std::optional<SceneOptimum>& inFrame, Point pathEnd);

/// Where F falls away towards infinity, from its values on huge circles.
std::optional<Escape> findEscape(const Penalised& penalised, const Outlook& outlook);
/// Where it does so through a pole or a narrow valley, from the descents that found no floor.
std::optional<Escape> findStrayEscape(const MinimaTable& table);

/// The range of λ over which the path sets out, arrives and shows its rate.
Range fitLambdas(const Penalised& penalised, const Survey& survey,
                 const std::optional<SceneOptimum>& optimum, const std::optional<Escape>& escape);

/// Looks for wells that are too narrow for a grid to see, and adds them to the table.
///
/// It is branch and bound for all λ at once. Interval arithmetic bounds f over a box from below,
/// and each distance changes no faster than the point moves, which bounds h. The box that could
/// undercut the best known minimum by most is halved first. For a box that hides nothing that
/// margin shrinks with the box, and for one that hides a well it does not.
void searchHiddenWells(MinimaTable& table, int cellBudget, const Progress& progress);

/// The global minimisers in order of λ, cut into continuous branches. At a jump, one branch ends
/// and the next begins at the same λ. Points are added between the table's levels wherever the
/// path moves far. Of equally good minimisers it takes the one that carries on the branch above.
std::vector<std::vector<Well>> tracePath(const MinimaTable& table, const Progress& progress);

/// The projection and the measures of any point, with `verified` left false. What cannot be told
/// from zero for rounding is exactly zero.
PathPoint measurePoint(const CompiledScene& scene, const std::optional<SceneOptimum>& optimum,
                       Point x, double lambda, const Progress& progress = {});

struct MinimiserProof {
    Well best; ///< The well that was given, or a lower one.
    bool isProved = false;
};

/// Branch and bound for the least of F at the well's λ.
MinimiserProof proveMinimiser(const Penalised& penalised, const Well& well, double work,
                              const Progress& progress);

/// The least λ from which the exact penalty's minimiser is x*, if there is one. The analysis has
/// its path, its optimum and its multipliers.
std::optional<double> findLanding(const Analysis& analysis, const Progress& progress);

/// γ, the least of 2h(p)/‖p − Πp‖² over the frame, from the samples and from small circles around
/// the corners of the feasible set, where the ratio is lowest. It is zero if the ratio keeps
/// falling as those circles shrink. The intersection must not be empty.
double estimateRegularity(const CompiledScene& scene, const std::vector<Point>& samples,
                          const std::vector<Point>& corners, const Progress& progress);

/// Estimates the theorems' constants over the frame, for an analysis whose path is known.
/// `boundary` is that of the feasible part of the frame.
Constants estimateConstants(const Analysis& analysis, const Survey& survey,
                            const EdgeList& boundary, const Progress& progress);

/// Why an analysis has no path.
std::string describeObstacle(const Analysis& analysis, const Survey& survey, bool isFeasible);

/// What to say of an analysis that is otherwise complete. `isFeasible` is whether any feasible
/// point has been found.
std::vector<Finding> describeFindings(const Analysis& analysis, const Survey& survey,
                                      bool isFeasible, const Progress& progress);

} // namespace lambdascope
