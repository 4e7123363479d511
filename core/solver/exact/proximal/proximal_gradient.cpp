#include "core/solver/exact/proximal/proximal_gradient.h"

#include "core/solver/exact/tolerances.h"
#include "core/solver/linalg/row_sweep.h"
#include "core/solver/sets/projector.h"

#include <cassert>

namespace lambdascope {
namespace {

// Both were chosen on lattices of 2 to 16 columns, and half or twice the first costs under a half.
constexpr double ridgeWeight = 4; // More than 1 evens out M, which speeds up the sweeps.
constexpr double momentum = 0.65;

/// ℓ″ ≤ cᵢ, and (a·p)² ≤ ‖a‖₁·Σ |aₖ|pₖ² by the inequality of Cauchy and Schwarz.
Vector metricOf(const RowObjective& objective) {
    const RowMatrix& features = objective.data().features;
    Vector weights = objective.rowCurvatures();
    for (Index i = 0; i < features.rows(); ++i) {
        const Row row = features.row(i);
        weights[i] *= Vector::Map(row.values.data(), row.size()).lpNorm<1>();
    }
    weights /= static_cast<double>(features.rows());
    return sumColumns(features, weights).ofMagnitudes.array() + ridgeWeight * objective.l2();
}

/// The sweeps of a step cost about as much as its gradient, within limits.
int sweepsFor(const RowMatrix& features, Index sets) {
    const Index gradientCost = (features.storedEntries() + 4 * features.rows()) / 3;
    return static_cast<int>(std::clamp<Index>(gradientCost / sets, 6, 30));
}

} // namespace

bool ProximalGradient::suits(const DataProblem& problem) {
    return areManyAndSparse(*problem.constraints) && problem.constraints->others.empty() &&
           problem.objective->l2() > 0 && problem.objective->loss().greatestCurvature;
}

ProximalGradient::ProximalGradient(const DataProblem& problem)
    : objective_(*problem.objective), linear_(problem.constraints->linear),
      scales_(metricOf(objective_).cwiseSqrt().cwiseInverse()), sweep_(linear_, scales_),
      sweepsPerStep_(sweepsFor(objective_.data().features, linear_.count())),
      x_(Vector::Zero(objective_.dimension())) {
    assert(suits(problem));
}

void ProximalGradient::placeAt(const Vector& x, double rho) {
    x_ = x;
    Vector forces;
    multiply(linear_.normals, x, forces);
    for (Index j = 0; j < forces.size(); ++j) {
        forces[j] = rho * linear_.excess(j, forces[j]);
    }
    sweep_.setMultipliers(forces);
}

bool ProximalGradient::minimise(double rho, const Progress& progress) {
    using namespace tolerance::proximal;
    sweep_.setRho(rho);
    Vector previous = x_;
    Vector y(x_.size());
    Vector gradient(x_.size());
    Vector z(x_.size());
    double milestone = INFINITY; // The move when it last halved.
    for (int idleSteps = 0; idleSteps < (milestone <= stalledMove ? briefPatience : patience);) {
        y = x_ + momentum * (x_ - previous);
        objective_.gradient(y, gradient);
        z = y.cwiseQuotient(scales_) - gradient.cwiseProduct(scales_);
        sweep_.apply(z, sweepsPerStep_, progress);
        previous.swap(x_);
        x_ = z.cwiseProduct(scales_);

        const double move =
            std::max((x_ - y).norm(), (x_ - previous).norm()) / (x_.norm() + 1e-100);
        if (!(move > convergedMove)) {
            return x_.allFinite();
        }
        if (move < milestone / 2) {
            milestone = move;
            idleSteps = 0;
        } else {
            ++idleSteps;
        }
    }
    return milestone <= stalledMove;
}

} // namespace lambdascope
