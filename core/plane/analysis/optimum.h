#pragma once

#include "core/plane/analysis/minima_table.h"
#include "core/plane/analysis/survey.h"
#include "core/plane/scene/feasible_set.h"

namespace lambdascope {

/// Finds the best point of the frame directly, not as a limit of the path: it is a minimum of f
/// along the boundary of the feasible part of the frame, or a free minimum of f inside it.
class OptimumSearch {
public:
    /// Searches the boundary, and the interior as far as the survey shows it.
    OptimumSearch(const Penalised& penalised, const Survey& survey, const SearchBudget& budget,
                  const Progress& progress);

    /// The boundary of the feasible part of the frame. It is empty if that part is.
    const EdgeList& boundary() const { return boundary_; }

    /// Whether any point of the frame is feasible, be f defined there or not.
    bool hasFeasiblePoint() const;
    /// The best constrained local minima so far, best first.
    std::vector<Point> best(int count) const;

    /// Looks again wherever the table has found a well.
    void consider(const MinimaTable& table);

    /// Of equally good points, x* is the one nearest to where the path ends.
    std::optional<SceneOptimum> result(Point pathEnd);

private:
    struct Candidate {
        Point x;
        double f = 0;
    };

    /// False if f is undefined there, or a constraint as typed does not hold.
    bool add(Point x);
    void addNear(Point p);
    void descendAlong(const Edge& edge, double start, double reach);
    void searchBoundary(const SearchBudget& budget, const Progress& progress);

    Penalised penalised_;
    const CompiledScene& scene_;
    EdgeList boundary_;
    std::vector<Candidate> candidates_;
};

} // namespace lambdascope
