#include "core/solver/exact/best_feasible.h"

#include "core/solver/exact/newton/column_sizes.h"
#include "core/solver/exact/optimum.h"
#include "core/solver/exact/relaxation.h"
#include "core/solver/exact/tolerances.h"
#include "core/solver/sets/row_selection.h"

namespace lambdascope {
namespace {

/// x[column] = value, which is where some nonconvex set would put it.
struct Fixing {
    std::int32_t column = 0;
    double value = 0;
    double cost = 0; ///< The length of the move, as the scores feel it.
};

/// Diving, as in integer programming: solve without the nonconvex sets, fix the weights that they
/// would move least, and solve again, until they move none. Under sparsity that is backward
/// elimination.
class Dive {
public:
    Dive(const DataProblem& problem, const Progress& progress)
        : problem_(problem), progress_(progress.stopToken()),
          nonlinear_(sortNonlinearSets(*problem.constraints)),
          bias_(Vector::Zero(problem.objective->dimension())),
          sizes_(measureColumns(*problem.objective, bias_).gradientTerms) {}

    std::optional<Vector> run() {
        constexpr int mostSetbacks = 200;
        std::optional<Vector> x = solveWith({});
        for (int setbacks = 0; x && setbacks < mostSetbacks;) {
            std::vector<Fixing> wanted = fixingsAt(*x);
            if (wanted.empty()) {
                return x;
            }
            if (!fixSome(wanted, *x)) {
                // The cheapest cannot be had. The sets are next shown that weight further off.
                const Fixing& barred = wanted.front();
                const double away = (*x)[barred.column] - barred.value;
                bias_[barred.column] += std::copysign(std::abs(bias_[barred.column]), away) + away;
                ++setbacks;
            }
        }
        return std::nullopt;
    }

private:
    /// A projection keeps the largest weights, which may only be those of the columns in the
    /// smallest units. If the set can be reached by zeroing those that the scores feel least, that
    /// is done instead.
    void moveCheaplyInto(Index set, Vector& x) const {
        const Constraints& constraints = *problem_.constraints;
        Vector felt = x.cwiseProduct(sizes_);
        constraints.project(set, felt);
        const Vector thinned = (felt.array() == 0).select(0.0, x);
        Vector check = thinned;
        constraints.project(set, check);

        Vector nearest = x;
        constraints.project(set, nearest);
        const auto cost = [&](const Vector& to) { return (to - x).cwiseProduct(sizes_).norm(); };
        x = check == thinned && cost(thinned) < cost(nearest) ? thinned : nearest;
    }

    /// The cheapest first.
    std::vector<Fixing> fixingsAt(const Vector& x) const {
        const Vector shown = x + bias_;
        Vector wanted = shown;
        bool liesInAll = true;
        for (const Index j : nonlinear_.opaque) {
            Vector nearest = x;
            problem_.constraints->project(j, nearest);
            liesInAll = liesInAll && nearest == x;
            moveCheaplyInto(j, wanted);
        }
        std::vector<Fixing> fixings;
        for (std::int32_t k = 0; k < x.size() && !liesInAll; ++k) {
            if (wanted[k] != shown[k] && wanted[k] != x[k]) {
                fixings.push_back({k, wanted[k], std::abs(wanted[k] - x[k]) * sizes_[k]});
            }
        }
        std::ranges::stable_sort(fixings, {}, &Fixing::cost);
        return fixings;
    }

    /// Fixes a fifth of them, or fewer if those contradict the other sets.
    bool fixSome(std::span<const Fixing> wanted, Vector& x) {
        for (std::size_t count = (wanted.size() + 4) / 5; count > 0; count /= 2) {
            std::vector<Fixing> tried = fixed_;
            tried.insert(tried.end(), wanted.begin(),
                         wanted.begin() + std::ssize(wanted.first(count)));
            if (std::optional<Vector> solved = solveWith(tried)) {
                fixed_ = std::move(tried);
                x = std::move(*solved);
                return true;
            }
        }
        return false;
    }

    std::optional<Vector> solveWith(const std::vector<Fixing>& fixings) const {
        const Constraints& all = *problem_.constraints;
        LinearBuilder builder(bias_.size());
        for (Index j = 0; j < all.linear.count(); ++j) {
            builder.addCopy(all.linear, j);
        }
        for (const Fixing& fixing : fixings) {
            builder.addFixed(fixing.column, fixing.value);
        }
        const auto convex = std::make_shared<Constraints>();
        convex->linear = std::move(builder).finish();
        for (const Ball& ball : nonlinear_.balls) {
            convex->others.push_back(all.others[ball.set - all.linear.count()]);
        }
        const auto optimum = solveExactly({problem_.objective, convex}, progress_).optimum;
        return optimum ? std::optional(optimum->x) : std::nullopt;
    }

    const DataProblem& problem_;
    Progress progress_;
    NonlinearSets nonlinear_;
    Vector bias_;
    Vector sizes_;
    std::vector<Fixing> fixed_;
};

} // namespace

std::optional<Vector> bestFeasiblePoint(const DataProblem& problem, const Progress& progress) {
    progress.report("Looking for a feasible point");
    std::optional<Vector> x = Dive(problem, progress).run();
    // A dive also ends when its biases hide every move.
    for (Index j = problem.constraints->linear.count(); x && j < problem.constraints->count();
         ++j) {
        Vector nearest = *x;
        problem.constraints->project(j, nearest);
        if (!nearest.isApprox(*x, tolerance::optimum::certified)) {
            return std::nullopt;
        }
    }
    return x;
}

} // namespace lambdascope
