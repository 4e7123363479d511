#include "core/solver/stepping/families.h"

namespace lambdascope {
namespace {

const RowMatrix noRows;

/// The one set 0·x ≤ 0.
const Constraints& wholeSpace() {
    static const Constraints whole = [] {
        Constraints sets;
        sets.linear = {RowMatrix(1, 0, {}), Vector::Zero(1), {Relation::AtMost}};
        return sets;
    }();
    return whole;
}

} // namespace

LossFamily::LossFamily(const Problem& problem)
    : objective_(problem.objective.get()), count_(objective_->termCount()), rows_(&noRows) {
    if (const RowObjective* const onRows = objective_->asRows()) {
        const Dataset& data = onRows->data();
        rows_ = &data.features;
        labels_ = data.labels.data();
        ridge_ = onRows->l2();
        exemptRidge_ = data.interceptIsFree ? ridge_ : 0;
        isPlainLogistic_ =
            data.loss == &logisticLoss() && data.weights.size() == 0 && data.offsets.size() == 0;
    }
}

SetFamily::SetFamily(const Problem& problem)
    : constraints_(problem.constraints->count() > 0 ? problem.constraints.get() : &wholeSpace()) {}

void SetFamily::derivatives(Index first, Index size, double* products) const {
    for (Index k = 0; k < size; ++k) {
        products[k] = derivative(term(first + k), products[k]);
    }
}

void SetFamily::gradient(Index j, const Vector& x, Vector& out) const {
    out = x;
    if (x.allFinite()) { // A set need not cope with a run that has overflowed.
        constraints_->project(j, out);
    }
    out = x - out;
}

} // namespace lambdascope
