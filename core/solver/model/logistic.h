#pragma once

#include "core/base/progress.h"
#include "core/solver/model/dataset.h"
#include "core/solver/model/logistic_loss.h"

#include <lambdascope/objective.h>

#include <memory>
#include <mutex>
#include <optional>

namespace lambdascope {

/// Replaces each score aᵢ·x by the derivative of its row's loss there.
void scoresToDerivatives(const double* labels, double* scores, Index size);

/// The first two derivatives of each row's loss with respect to its score aᵢ·x.
void logisticDerivatives(const Vector& labels, const Vector& scores, Vector& derivatives,
                         Vector& curvatures);

/// fᵢ(x) = log(1 + exp(−yᵢ aᵢ·x)) + (μ/2)‖x‖².
class LogisticObjective final : public Objective {
public:
    LogisticObjective(std::shared_ptr<const Dataset> data, double l2);

    const Dataset& data() const { return *data_; }
    double l2() const { return l2_; }

    Index dimension() const override { return data_->features.cols(); }
    Index termCount() const override { return data_->features.rows(); }
    double value(const Vector& x) const override;
    void gradient(const Vector& x, Vector& out) const override;
    void termGradient(Index i, const Vector& x, Vector& out) const override;

    /// f(x) − f(base) − ∇f(base)·(x − base), to full relative precision however near the two are.
    double divergence(const Vector& x, const Vector& base) const;

    /// The share of the rows with yᵢ aᵢ·x > 0. A row on the boundary counts as a half.
    double accuracy(const Vector& x) const;

    /// L = σ_max(A)²/(4n) + μ and L_max = max‖aᵢ‖²/4 + μ, worked out at the first call.
    Curvature curvature() const override { return curvature(Progress()); }
    Curvature curvature(const Progress& progress) const;

    /// L_max alone, which takes one pass where L takes dozens.
    double termSmoothness() const;

    /// μ plus a quarter of the least mean square of a column that is not empty. It is worked out
    /// with the curvature.
    double leastCurvature() const;

private:
    std::shared_ptr<const Dataset> data_;
    double l2_;
    mutable std::mutex curvatureMutex_;
    mutable std::optional<Curvature> curvature_;
    mutable double leastCurvature_ = 0;
    mutable std::once_flag termSmoothnessIsKnown_;
    mutable double termSmoothness_ = 0;
};

} // namespace lambdascope
