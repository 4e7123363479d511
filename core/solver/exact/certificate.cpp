#include "core/solver/exact/certificate.h"

#include "core/solver/exact/tolerances.h"
#include "core/solver/linalg/row_sweep.h"

#include <cassert>

namespace lambdascope {
namespace {

/// The place of a row's only nonzero entry: such a row bounds one weight.
std::optional<Index> onlyEntry(Row row) {
    const auto isNonzero = [](double value) { return value != 0; };
    const auto first = std::ranges::find_if(row.values, isNonzero);
    assert(first != row.values.end());
    const bool isAlone = std::none_of(first + 1, row.values.end(), isNonzero);
    return isAlone ? std::optional(first - row.values.begin()) : std::nullopt;
}

class Examiner {
public:
    Examiner(const DataProblem& problem, const std::vector<Ball>& balls, PrimalDual& state)
        : objective_(*problem.objective), linear_(problem.constraints->linear), balls_(balls),
          x_(state.x), multipliers_(state.multipliers), sizes_(measureColumns(objective_, x_)),
          length_(x_.cwiseProduct(sizes_.units).norm() + sizes_.typicalWeight) {}

    Certificate examine() {
        multiply(linear_.normals, x_, residuals_);
        residuals_ -= linear_.offsets;
        findCloseRows();
        placeOnBounds();
        balance_.resize(x_.size());
        objective_.gradient(x_, balance_);
        addTransposedProduct(linear_.normals, multipliers_, balance_);
        forceTerms_ = forceTerms(linear_, multipliers_, x_.size());
        for (const Index j : closeRows_) {
            checkRow(j);
        }
        for (Index k = 0; k < std::ssize(balls_); ++k) {
            checkBall(linear_.count() + k, balls_[k]);
        }
        checkStationarity();
        return result_;
    }

private:
    /// The rows that are not plainly slack, and the largest unit of any weight that they tie to
    /// another. A violation can pass along such ties, so it must be small for that weight too.
    void findCloseRows() {
        const double reach = tolerance::optimum::certified * length_ / sizes_.units.minCoeff();
        for (Index j = 0; j < linear_.count(); ++j) {
            const bool isEquality = linear_.relations[j] == Relation::Equal;
            if (residuals_[j] < -reach && multipliers_[j] == 0 && !isEquality) {
                continue;
            }
            closeRows_.push_back(j);
            if (const Row row = linear_.normals.row(j); !areEven_ && !onlyEntry(row)) {
                tiedUnit_ = std::max(tiedUnit_, largestUnit(row));
            }
        }
    }

    double largestUnit(Row row) const {
        double largest = 0;
        for (Index k = 0; k < row.size(); ++k) {
            largest = std::max(largest, row.values[k] == 0 ? 0 : sizes_.units[row.column(k)]);
        }
        return largest;
    }

    void placeOnBounds() {
        for (const Index j : closeRows_) {
            const Row row = linear_.normals.row(j);
            if (const std::optional<Index> entry = onlyEntry(row)) {
                result_.closeBounds.push_back(j);
                const Index k = row.column(*entry);
                // A weight that nothing holds on its bound may be tied to one that would feel the
                // move.
                const double reach =
                    multipliers_[j] != 0 || residuals_[j] > 0
                        ? tolerance::optimum::certified / sizes_.units[k]
                        : tolerance::optimum::onHyperplane / std::max(sizes_.units[k], tiedUnit_);
                if (std::abs(residuals_[j]) <= reach * length_) {
                    x_[k] = linear_.offsets[j] / row.values[*entry] + 0.0; // −0 becomes 0.
                }
            }
        }
    }

    /// `terms` is the size of the numbers that make up the residual, and `unit` the largest of its
    /// weights' units. An error is allowed that is their rounding, or that no weight would feel.
    void checkSet(Index j, Relation relation, double residual, double terms, double unit) {
        const double multiplier = multipliers_[j];
        const bool isInequality = relation == Relation::AtMost;
        const double outside = isInequality ? residual : std::abs(residual);
        const double error = multiplier != 0 ? std::abs(residual) : outside;
        // Among uneven columns the solver stops as soon as it is certified, so more is asked of it.
        const double share = areEven_ ? tolerance::optimum::certified : tolerance::optimum::inSet;
        const double allowed = std::max(tolerance::optimum::onHyperplane * terms,
                                        share * length_ / std::max(unit, tiedUnit_));
        if (!(error <= allowed) || (isInequality && multiplier < 0)) {
            result_.unmetSets.push_back(j);
        }
        result_.violation = std::max(result_.violation, outside);
        const double slackWork = isInequality ? std::abs(multiplier * residual) : 0;
        result_.residual = std::max({result_.residual, outside, slackWork});
    }

    void checkRow(Index j) {
        const Row row = linear_.normals.row(j);
        double terms = std::abs(linear_.offsets[j]);
        for (Index k = 0; k < row.size(); ++k) {
            terms += std::abs(row.values[k] * x_[row.column(k)]);
        }
        checkSet(j, linear_.relations[j], dot(row, x_) - linear_.offsets[j], terms,
                 largestUnit(row));
    }

    void checkBall(Index j, const Ball& ball) {
        const std::vector<double> entries = ball.normalAt(x_);
        const Row normal{entries, ball.columns.data()};
        addScaled(normal, multipliers_[j], balance_);
        checkSet(j, Relation::AtMost, ball.norm(x_) - ball.radius, ball.radius,
                 1 / lengthInUnits({ball.scales, ball.columns.data()}, sizes_.units));
    }

    void checkStationarity() {
        const Vector errors = balance_.cwiseAbs();
        const Vector allowed = tolerance::optimum::certified * sizes_.gradientTerms +
                               tolerance::optimum::cancellingForces * forceTerms_;
        result_.isStationary = x_.allFinite() && (errors.array() <= allowed.array()).all();
        const Vector terms = (sizes_.gradientTerms + forceTerms_).cwiseMax(1);
        result_.residual = std::max(result_.residual, errors.cwiseQuotient(terms).maxCoeff());
    }

    const RowObjective& objective_;
    const LinearConstraints& linear_;
    const std::vector<Ball>& balls_;
    Vector& x_;
    const Vector& multipliers_;
    ColumnSizes sizes_;
    bool areEven_ = sizes_.areEven();
    double length_; ///< Of w∘x, with a floor, since x* may be zero.
    double tiedUnit_ = 0;
    Vector residuals_;
    std::vector<Index> closeRows_;
    Vector balance_;    ///< ∇f + Σ uⱼaⱼ.
    Vector forceTerms_; ///< Σ |uⱼaⱼ|.
    Certificate result_;
};

} // namespace

Certificate certify(const DataProblem& problem, const std::vector<Ball>& balls, PrimalDual& state) {
    return Examiner(problem, balls, state).examine();
}

} // namespace lambdascope
