#include "core/solver/exact/penalty_path.h"

#include "core/solver/exact/ellipsoid_penalty.h"
#include "core/solver/exact/newton/penalised_newton.h"
#include "core/solver/exact/proximal/proximal_gradient.h"
#include "core/solver/exact/relaxation.h"
#include "core/solver/exact/tolerances.h"
#include "core/solver/linalg/row_sweep.h"
#include "core/solver/sets/projector.h"
#include "core/solver/sets/row_selection.h"

#include <cassert>

namespace lambdascope {
namespace {

/// Moves from one xλ* to the next, keeping the factorisations and the projector warm.
class PathFollower {
public:
    PathFollower(const DataProblem& problem, const std::optional<ExactOptimum>& optimum,
                 const Progress& progress, Projecting projecting,
                 const std::optional<Vector>& feasible)
        : objective_(*problem.objective), constraints_(*problem.constraints), optimum_(optimum),
          feasible_(feasible), progress_(progress), nonlinear_(sortNonlinearSets(constraints_)),
          newton_(objective_, constraints_.linear, nonlinear_.balls,
                  measureColumns(objective_, Vector::Zero(objective_.dimension()))),
          projector_(projecting == Projecting::No
                         ? nullptr
                         : makeProjector(problem.constraints, objective_.dimension(),
                                         suitedProjection(constraints_))),
          hasRay_(objective_.l2() == 0 && !optimum &&
                  findSeparatingRay(objective_.data(), constraints_.linear, nonlinear_.balls,
                                    progress)) {
        if (ProximalGradient::suits(problem)) {
            proximal_.emplace(problem);
        }
    }

    void startFrom(const Vector& x, double lambda) {
        newton_.placeAt(x);
        rho_ = rhoOf(lambda);
        if (proximal_) {
            proximal_->placeAt(x, rho_);
        }
    }

    PenaltyPoint pointAt(double lambda) {
        assert(lambda >= 0);
        PenaltyPoint point = minimise(rhoOf(lambda));
        point.measures = measure(point.x, lambda);

        return point;
    }

private:
    double rhoOf(double lambda) const {
        return lambda / static_cast<double>(std::max<Index>(constraints_.count(), 1));
    }

    static void setPlainPenalty(PenalisedNewton& newton, double rho) {
        newton.setPenalty(rho, Vector::Zero(newton.sets().forces().size()));
    }

    PenaltyPoint minimise(double rho) {
        PenaltyPoint point;
        if (hasRay_) {
            point.x = newton_.x();
            point.caveat = "f + λh has no minimiser: the data is separable and not regularised";
            return point;
        }
        if (proximal_ && proximal_->minimise(rho, progress_)) {
            point.x = proximal_->x();
            Vector gradient(point.x.size());
            objective_.gradient(point.x, gradient);
            addTransposedProduct(constraints_.linear.normals, proximal_->multipliers(), gradient);
            point.residual = gradient.lpNorm<Eigen::Infinity>();
            return point;
        }
        proximal_.reset();
        // A long leap in λ would change the binding sets one Newton step at a time.
        for (rho_ = std::max(10 * rho_, newton_.columns().typicalCurvature); 2 * rho_ < rho;
             rho_ *= 10) {
            setPlainPenalty(newton_, rho_);
            newton_.minimiseRoughly(progress_);
        }
        rho_ = rho;
        setPlainPenalty(newton_, rho);
        const bool converged = newton_.minimise(progress_);
        point.x = newton_.x();
        point.residual = newton_.residual();
        if (!converged) {
            point.caveat = "Newton's method did not converge";
        }
        if (!nonlinear_.opaque.empty() || hasEllipsoids()) {
            return lowestWithOtherSets(std::move(point));
        }
        return point;
    }

    /// The largest weights of the relaxed fit may be those of rare features, and lead to a
    /// minimiser that is worse than a known feasible point.
    PenaltyPoint lowestWithOtherSets(PenaltyPoint point) const {
        const Vector relaxed = point.x;
        addOtherSets(point);
        if (!feasible_) {
            return point;
        }
        // Just off the sets, where their projections show which coordinates they hold.
        PenaltyPoint other;
        other.x = *feasible_ + 1e-6 * (relaxed - *feasible_);
        addOtherSets(other);
        const auto penalised = [this](const Vector& x) {
            return objective_.value(x) +
                   rho_ * static_cast<double>(constraints_.count()) * constraints_.penalty(x);
        };
        return penalised(other.x) < penalised(point.x) ? other : point;
    }

    /// The linear sets, and for each opaque set the coordinates that its projection moves, fixed
    /// where it puts them. Near x that is the penalty of a lattice or of a sparsity set exactly.
    LinearConstraints linearisedAt(const Vector& x) const {
        const LinearConstraints& linear = constraints_.linear;
        LinearBuilder builder(x.size());
        for (Index j = 0; j < linear.count(); ++j) {
            builder.addCopy(linear, j);
        }
        for (const Index j : nonlinear_.opaque) {
            Vector nearest = x;
            constraints_.project(j, nearest);
            for (std::int32_t column = 0; column < x.size(); ++column) {
                if (nearest[column] != x[column]) {
                    builder.addFixed(column, nearest[column]);
                }
            }
        }
        return std::move(builder).finish();
    }

    bool hasEllipsoids() const { return !std::ranges::all_of(nonlinear_.balls, &Ball::isRound); }

    /// Descends from a point that ignores the opaque sets, or has only a likeness of each
    /// ellipsoid, to a local minimiser with them all.
    void addOtherSets(PenaltyPoint& point) const {
        constexpr int mostRounds = 30;
        EllipsoidPenalty local(objective_, nonlinear_.balls, newton_.columns(), rho_);
        for (int round = 0; round < mostRounds; ++round) {
            const LinearConstraints linear = linearisedAt(point.x);
            const bool isConvex = linear.count() == constraints_.linear.count();
            if (round == 0 && isConvex && !hasEllipsoids()) {
                return;
            }
            const Vector before = point.x;
            const bool converged = local.improve(linear, point.x, progress_);
            const double move = (point.x - before).norm();
            point.residual = local.residual();
            if (converged && move <= tolerance::optimum::settledMove * point.x.norm()) {
                point.caveat =
                    isConvex ? ""
                             : "this is a local minimiser: with such sets, a lower one may exist";
                return;
            }
        }
        point.caveat = "the search for a local minimiser did not settle";
    }

    Measures measure(const Vector& x, double lambda) {
        Measures measures;
        measures.lambda = lambda;
        measures.f = objective_.value(x);
        measures.h = constraints_.penalty(x);
        Vector projection = x;
        const bool projected = projector_ && projector_->project(projection, progress_);
        if (!projected && constraints_.areConvex()) {
            projector_.reset(); // Convex sets that had no common point once never will.
        }
        if (projected) {
            measures.dist2Feasible = (x - projection).squaredNorm();
        }
        if (optimum_) {
            measures.dist2Optimum = (x - optimum_->x).squaredNorm();
            measures.gap = -excessOverOptimum(x);
            measures.gapProjected =
                projected ? std::optional(excessOverOptimum(projection)) : std::nullopt;
        }
        return measures;
    }

    /// f(x) − f*, as the divergence from x* plus ∇f(x*)·(x − x*). At Πxλ* that falls as 1/λ², far
    /// below the rounding error of f itself.
    double excessOverOptimum(const Vector& x) const {
        double firstOrder = 0;
        if (constraints_.others.empty()) {
            // ∇f(x*) = −Σ uⱼaⱼ, and a point that lies on a binding set owes it nothing.
            const LinearConstraints& linear = constraints_.linear;
            const double onTheSet = tolerance::optimum::onHyperplane * x.norm();
            for (Index j = 0; j < linear.count(); ++j) {
                if (const double multiplier = optimum_->multipliers[j]; multiplier != 0) {
                    const double slack = linear.offsets[j] - dot(linear.normals.row(j), x);
                    firstOrder += std::abs(slack) > onTheSet ? multiplier * slack : 0;
                }
            }
        } else {
            Vector gradient(x.size());
            objective_.gradient(optimum_->x, gradient);
            firstOrder = gradient.dot(x - optimum_->x);
        }
        return objective_.divergence(x, optimum_->x) + firstOrder;
    }

    const RowObjective& objective_;
    const Constraints& constraints_;
    const std::optional<ExactOptimum>& optimum_;
    const std::optional<Vector>& feasible_;
    const Progress& progress_;
    NonlinearSets nonlinear_;
    PenalisedNewton newton_;
    std::optional<ProximalGradient> proximal_; ///< Where it suits, and until it fails.
    std::unique_ptr<Projector> projector_;
    bool hasRay_;
    double rho_ = 0;
};

} // namespace

void tracePenaltyPath(const DataProblem& problem, const std::optional<ExactOptimum>& optimum,
                      std::span<const double> lambdas,
                      const std::function<void(PenaltyPoint)>& deliver, const Progress& progress,
                      Projecting projecting, const std::optional<Vector>& feasible) {
    if (lambdas.empty()) {
        return;
    }
    PathFollower follower(problem, optimum, progress, projecting, feasible);
    for (std::size_t k = 0; k < lambdas.size(); ++k) {
        progress.report("Following the path",
                        static_cast<double>(k) / static_cast<double>(lambdas.size()));
        deliver(follower.pointAt(lambdas[k]));
    }
}

PenaltyPoint solvePenalised(const DataProblem& problem, const std::optional<ExactOptimum>& optimum,
                            double lambda, const Vector& start, const Progress& progress,
                            Projecting projecting, const std::optional<Vector>& feasible) {
    PathFollower follower(problem, optimum, progress, projecting, feasible);
    if (start.size() == problem.objective->dimension() && start.allFinite()) {
        follower.startFrom(start, lambda);
    }
    return follower.pointAt(lambda);
}

} // namespace lambdascope
