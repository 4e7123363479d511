#pragma once

#include "core/data/experiment/metrics.h"
#include "core/data/experiment/solved_problem.h"

namespace lambdascope {

/// Weights, and how well they predict.
struct Fit {
    Vector x;
    Vector original; ///< The weights for the columns as the file has them.
    double f = 0;
    Metrics training = {};
    std::optional<Metrics> heldOut = {};
    /// The most by which any rule for the shape of a lattice is broken.
    double worstBreak = 0;
};

Fit assessFit(const SolvedProblem& solved, const Vector& x);

/// A constraint that binds at x*. All the sets of `increasing(…)` or of `fair(…)` count as one.
struct BindingConstraint {
    std::string name;
    /// The fall in f* for a unit of slack in the constraint as it is written.
    double multiplier = 0;
    Index firstSet = 0;
    Index setCount = 1;
    Index bindingSets = 0;
};

/// By how much x breaks the constraint as it is written: the most of any of its sets.
double violationOf(const BindingConstraint& constraint, const Constraints& constraints,
                   const Vector& x);

/// `fair(column) <= tolerance`.
struct FairConstraint {
    std::string column;
    std::array<std::string, 2> groups;
    double tolerance = 0;
};

/// In the order of Metrics::fairness.
std::vector<FairConstraint> fairConstraints(const SolvedProblem& solved);

/// What there is to say of a model, apart from λ.
struct ModelReport {
    /// x*, or where there is no certified one, the best feasible point that was found.
    std::optional<Fit> best;
    bool isCertified = false;
    /// Absent where f alone has no minimiser.
    std::optional<Fit> unconstrained;
    /// The dearest first.
    std::vector<BindingConstraint> binding;
    Vector featureMeans; ///< Of the training rows.
    /// For each lattice, if it is a curve of a label that is a number: see curveData.
    std::vector<std::vector<Point>> curveData;
    double trainingMajority = 0;
    std::optional<double> heldOutMajority;
};

/// Solves the problem again without its constraints. Throws only Cancelled.
ModelReport reportModel(const SolvedProblem& solved, const Progress& progress = {});

} // namespace lambdascope
