#pragma once

#include "core/base/progress.h"
#include "core/solver/linalg/row_sweep.h"
#include "core/solver/model/dataset.h"

#include <lambdascope/objective.h>

#include <memory>
#include <mutex>
#include <optional>

namespace lambdascope {

/// For each row of an objective.
struct RowDerivatives {
    Vector first;
    Vector second;
};

/// f(x) = Σ wᵢ ℓ(yᵢ, aᵢ·x + oᵢ)/Σ wᵢ + (μ/2)‖x‖², for the data's rows, labels, weights, offsets and
/// loss. Each fᵢ has the whole ridge, and its row's loss times wᵢ over the mean weight. A free
/// intercept is left out of the ridge.
class RowObjective final : public Objective {
public:
    RowObjective(std::shared_ptr<const Dataset> data, double l2);

    const Dataset& data() const { return *data_; }
    const Loss& loss() const { return *data_->loss; }
    double l2() const { return l2_; }
    /// The ridge is on this many weights, from the first.
    Index ridgedCount() const { return dimension() - (data_->interceptIsFree ? 1 : 0); }
    const RowObjective* asRows() const override { return this; }

    Index dimension() const override { return data_->features.cols(); }
    Index termCount() const override { return data_->features.rows(); }
    double value(const Vector& x) const override;
    void gradient(const Vector& x, Vector& out) const override;
    void termGradient(Index i, const Vector& x, Vector& out) const override;

    /// f(x) − f(base) − ∇f(base)·(x − base), to full relative precision however near the two are.
    double divergence(const Vector& x, const Vector& base) const;

    // The derivatives of the rows' weighted losses, given their products aᵢ·x.
    double derivative(Index i, double product) const;
    /// Writes over the products.
    void toDerivatives(RowRange rows, double* products) const;
    void differentiate(const Vector& products, RowDerivatives& out) const;

    /// L = σ_max(√C·A)²/n + μ and L_max = max cᵢ‖aᵢ‖² + μ, worked out at the first call.
    Curvature curvature() const override { return curvature(Progress()); }
    Curvature curvature(const Progress& progress) const;
    /// The same for any cᵢ.
    Curvature curvatureFor(const Vector& rowCurvatures, const Progress& progress) const;

    /// L_max alone, which takes one pass where L takes dozens.
    double termSmoothness() const;

    /// μ plus the least mean of cᵢaᵢₖ² in any column that is not empty. It is worked out with the
    /// curvature.
    double leastCurvature() const;

    /// cᵢ, which bounds the second derivative of each row's weighted loss. Where nothing does, it
    /// is that
    /// derivative in the best constant model.
    Vector rowCurvatures() const;

private:
    double share(Index i) const { return data_->weight(i) * inverseMeanWeight_; }
    double greatestTermCurvature(const Vector& rowCurvatures) const;
    void addOffsets(RowRange rows, double* products) const;
    void weigh(RowRange rows, double* values) const;

    std::shared_ptr<const Dataset> data_;
    double inverseMeanWeight_;
    double l2_;
    mutable std::mutex curvatureMutex_;
    mutable std::optional<Curvature> curvature_;
    mutable double leastCurvature_ = 0;
    mutable std::once_flag termSmoothnessIsKnown_;
    mutable double termSmoothness_ = 0;
};

} // namespace lambdascope
