#pragma once

// The stages of `analyse`, in order. Each has a file of its own.

#include "core/plane/analysis/minima_table.h"
#include "core/plane/analysis/survey.h"
#include "core/plane/scene/feasible_set.h"

namespace lambdascope {

/// The range of λ over which the path sets out, arrives and shows its rate. `optimum` holds x* as
/// far as it is known, or nothing.
Range fitLambdas(const Penalised& penalised, const Survey& survey, std::span<const Point> optimum);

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

/// The least λ from which the exact penalty's minimiser is x*, if there is one. The analysis has
/// its path, its optimum and its multipliers.
std::optional<double> findLanding(const Analysis& analysis, const Progress& progress);

/// γ, the least of 2h(p)/‖p − Πp‖² over the domain, from the samples and from small circles around
/// the corners of the feasible set, where the ratio is lowest. It is zero if the ratio keeps
/// falling as those circles shrink. The intersection must not be empty.
double estimateRegularity(const CompiledScene& scene, const std::vector<Point>& samples,
                          const std::vector<Point>& corners, const Progress& progress);

/// Estimates the theorems' constants over the domain, for an analysis whose path is known.
/// `boundary` is that of the feasible part of the domain.
Constants estimateConstants(const Analysis& analysis, const Survey& survey,
                            const EdgeList& boundary, const Progress& progress);

/// Why an analysis has no path.
std::string describeObstacle(const Analysis& analysis, const Survey& survey, bool meetsDomain);

/// What to say of an analysis that is otherwise complete. `meetsDomain` is whether any feasible
/// point lies in the domain.
std::vector<Finding> describeFindings(const Analysis& analysis, const Survey& survey,
                                      bool meetsDomain, const Progress& progress);

} // namespace lambdascope
