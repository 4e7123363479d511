#include "core/solver/stepping/local_steps.h"

#include <algorithm>
#include <cassert>

namespace lambdascope {
namespace {

class LocalSteps final : public Method {
public:
    LocalSteps(MethodMaker make, MethodSetup setup, const Progress& progress)
        : make_(std::move(make)), setup_(std::move(setup)),
          objective_(*setup_.problem.objective->asRows()), floors_(objective_.rowCurvatures() / 4),
          squaredLengths_(floors_.size()) {
        for (Index i = 0; i < floors_.size(); ++i) {
            squaredLengths_[i] = squaredNorm(objective_.data().features.row(i));
        }
        adopt(measure(setup_.start), progress);
        beginAgain(progress);
    }

    void advance(std::int64_t count, const Progress& progress, double passLimit) override {
        while (count > 0 && method_->passes() < passLimit - earlierPasses_) {
            reviewIfDue(progress);
            const std::int64_t before = method_->steps();
            method_->advance(count, progress, std::min(nextReview_, passLimit - earlierPasses_));
            count -= method_->steps() - before;
        }
    }

    ExplainedStep explainStep(const Progress& progress) override {
        reviewIfDue(progress);
        return method_->explainStep(progress);
    }

    /// A point that has run away will be given up at the next review.
    const Vector& x() override {
        const Vector& x = method_->x();
        return x.norm() <= 1e3 * (1 + setup_.start.norm()) ? x : setup_.start;
    }

    std::optional<double> lambda() const override { return method_->lambda(); }
    std::int64_t steps() const override { return earlierSteps_ + method_->steps(); }
    double passes() const override { return earlierPasses_ + method_->passes(); }
    double projections() const override { return earlierProjections_ + method_->projections(); }

private:
    /// The greatest and the mean curvature of a term, which stand for L_max and L.
    Eigen::Array2d measure(const Vector& x) {
        multiply(objective_.data().features, x, products_);
        objective_.differentiate(products_, rows_);
        rows_.second += floors_; // Far below its label a count has no curvature, but soon will.
        const auto terms = rows_.second.cwiseProduct(squaredLengths_).array() + objective_.l2();
        return Eigen::Array2d(terms.maxCoeff(), terms.mean()) + 1e-100;
    }

    void adopt(const Eigen::Array2d& sizes, const Progress& progress) {
        sizes_ = sizes;
        curvature_ = objective_.curvatureFor(rows_.second, progress);
    }

    void reviewIfDue(const Progress& progress) {
        if (method_->passes() < nextReview_) {
            return;
        }
        nextReview_ = std::max(method_->passes() + 1, 1.2 * method_->passes());
        earlierPasses_ += 1;
        const Vector& x = method_->x();
        const Eigen::Array2d sizes = measure(x);
        const double growth = (sizes / sizes_).maxCoeff();
        if (!x.allFinite() || !(growth <= 16 * margin_)) {
            margin_ *= 4;
            beginAgain(progress);
            return;
        }
        setup_.start = x;
        if (growth > 2 * margin_ || growth < leastGrowth_) {
            if (growth > 1) {
                margin_ = std::max(1.0, margin_ / growth);
                leastGrowth_ /= 2; // Or it might swing between two regions for ever.
            }
            adopt(sizes, progress);
            beginAgain(progress);
        }
    }

    void beginAgain(const Progress& progress) {
        setup_.curvature = {margin_ * curvature_.smoothness + 1e-100,
                            margin_ * curvature_.termSmoothness + 1e-100,
                            curvature_.strongConvexity};
        if (const auto earlier = std::exchange(method_, make_(setup_, progress))) {
            earlierSteps_ += earlier->steps();
            earlierPasses_ += earlier->passes();
            earlierProjections_ += earlier->projections();
        }
        nextReview_ = 1;
    }

    MethodMaker make_;
    MethodSetup setup_; ///< Its start is the last sound point.
    const RowObjective& objective_;
    Vector floors_;
    Vector squaredLengths_;
    Vector products_;
    RowDerivatives rows_;

    std::unique_ptr<Method> method_;
    Eigen::Array2d sizes_; ///< Where `curvature_` was worked out.
    Curvature curvature_;
    double margin_ = 1; ///< The steps are so many times shorter than that calls for.
    double leastGrowth_ = 0.25;
    double nextReview_ = 1; ///< In the passes of `method_`.
    std::int64_t earlierSteps_ = 0;
    double earlierPasses_ = 0;
    double earlierProjections_ = 0;
};

} // namespace

std::unique_ptr<Method> withLocalSteps(MethodMaker make, MethodSetup setup,
                                       const Progress& progress) {
    assert(setup.problem.objective->asRows() != nullptr);
    return std::make_unique<LocalSteps>(std::move(make), std::move(setup), progress);
}

} // namespace lambdascope
