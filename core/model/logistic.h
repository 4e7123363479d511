#pragma once

#include "core/model/dataset.h"

#include <lambdascope/objective.h>

#include <cmath>
#include <memory>
#include <mutex>

namespace lambdascope {

/// log(1 + exp(−margin)), in a form that cannot overflow.
inline double logisticLoss(double margin) {
    return std::log1p(std::exp(-std::abs(margin))) + (margin < 0 ? -margin : 0);
}

/// The derivative of logisticLoss. An overflow of exp gives the right limit, zero.
inline double logisticSlope(double margin) {
    return -1 / (1 + std::exp(margin));
}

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

    /// L = σ_max(A)²/(4n) + μ and L_max = max‖aᵢ‖²/4 + μ, worked out at the first call.
    Curvature curvature() const override;

private:
    std::shared_ptr<const Dataset> data_;
    double l2_;
    mutable std::once_flag curvatureKnown_;
    mutable Curvature curvature_;
};

} // namespace lambdascope
