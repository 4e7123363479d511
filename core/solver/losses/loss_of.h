#pragma once

#include "core/base/vectorised.h"
#include "core/solver/linalg/lanes.h"
#include "core/solver/losses/loss.h"

namespace lambdascope {

/// Gives a final class of loss its loops over rows, with its formulas inlined and vectorised.
template <typename Derived>
class LossOf : public Loss {
public:
    explicit LossOf(const LossFacts& facts) : Loss(facts) {}

    void toValues(const double* y, double* t, Index size) const final {
        forEachRow(size, [=, this](Index i) { t[i] = self().value(y[i], t[i]); });
    }

    void toDerivatives(const double* y, double* t, Index size) const final {
        forEachRow(size, [=, this](Index i) { t[i] = self().derivative(y[i], t[i]); });
    }

    void differentiate(const double* y, const double* t, double* derivatives, double* curvatures,
                       Index size) const final {
        forEachRow(size, [=, this](Index i) {
            const double target = y[i];
            const double score = t[i];
            derivatives[i] = self().derivative(target, score);
            curvatures[i] = self().curvature(target, score);
        });
    }

private:
    const Derived& self() const { return static_cast<const Derived&>(*this); }

    template <typename Visit>
    static void forEachRow(Index size, const Visit& visit) {
        runVectorised([&] { lanes::forEachEntry(size, Visit(visit)); });
    }
};

} // namespace lambdascope
