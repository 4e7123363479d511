#include "core/solver/methods/catalogue.h"

#include <cmath>

namespace lambdascope {
namespace {

/// The exact-penalty accelerated primal–dual method (Kundu, Bach and Bhattacharyya, 2018) on
/// f + W·Σ dist(x, Xⱼ). The table of the sets holds the dual vectors yⱼ, which W bounds in length.
class Epapd final : public TermStepper {
public:
    Epapd(const MethodSetup& setup, const MethodOptions& options, const Progress& progress)
        : TermStepper(setup, {.ofSets = Memory::Table}, progress), ahead_(setup.start),
          dualSum_(Vector::Zero(setup.start.size())), gradient_(setup.start),
          mu_(curvatureOf(setup).strongConvexity), weight_(numberOf(options, "weight")),
          tau_(numberOf(options, stepKey) / curvatureOf(setup).smoothness),
          dualStep_(1 / (2 * tau_ * static_cast<double>(sets_.count()))) {}

    void run(const StepLimit& limit, const Progress& progress) override {
        repeat(limit, [&] {
            updateDuals(progress);
            updatePrimal(progress);
        });
    }

private:
    [[gnu::noinline]] void updatePrimal(const Progress& progress) {
        // x ← x − τ/(1 + μτ)·(∇f(x) + Σ yⱼ)
        Vector& x = x_.settle();
        gradient_ = dualSum_ + ridge() * x;
        gradient_.tail<1>()[0] -= exemptPull(x);
        losses_.addMeanGradient(x, 1, gradient_, progress);
        const double eta = tau_ / (1 + mu_ * tau_);
        x -= eta * gradient_;
        last_ = {.kind = StepKind::EverySet, .size = eta};

        // θ = 1/√(1 + μτ),  τ ← θτ,  g ← g/θ
        const double theta = 1 / std::sqrt(1 + mu_ * tau_);
        ahead_ = x - theta * eta * gradient_;
        tau_ *= theta;
        dualStep_ /= theta;
    }

    /// With w = yⱼ + g·ahead, the new yⱼ is w − gΠⱼ(w/g) = g∇hⱼ(w/g), cut to the length W.
    void updateDuals(const Progress& progress) {
        bool isCut = false;
        for (Index j = 0; j < sets_.count(); ++j) {
            if (j % 1024 == 0) {
                progress.check();
            }
            const Sets::Term set = sets_.family().term(j);
            TermGradient dual = sets_.shiftedGradient(set, LazyPoint::at(ahead_), 1 / dualStep_);
            dual.weight *= dualStep_;
            const bool isUnitRow = j < sets_.family().rows().rows();
            const double length =
                std::abs(dual.weight) * (isUnitRow ? 1 : std::sqrt(squaredNorm(dual.row)));
            if (length > weight_) {
                dual.weight *= weight_ / length;
                isCut = true;
            }
            sets_.store(set, dual).addTo(dualSum_, 1);
        }
        // A dual that stays at its bound means that the limit for this W is infeasible.
        stepsAtBound_ = isCut ? stepsAtBound_ + 1 : 0;
        if (stepsAtBound_ == patience) {
            weight_ *= 2;
            stepsAtBound_ = 0;
        }
    }

    static constexpr int patience = 5;

    Vector ahead_; ///< x + θ(x − the previous x).
    Vector dualSum_;
    Vector gradient_;
    double mu_;
    double weight_;
    double tau_;
    double dualStep_; ///< g.
    int stepsAtBound_ = 0;
};

/// L bounds the curvature at x = 0, and the loss flattens as it is fitted. τ shrinks by itself, so
/// a long first step costs little, and a short one starves the primal side for good.
std::optional<OptionValue> epapdStep(const Problem& problem) {
    const double least = leastCurvature(problem).value_or(0);
    return least > 0 ? std::max(0.5, 0.2 * std::sqrt(curvatureOf(problem).smoothness / least))
                     : 0.5;
}

} // namespace

MethodInfo epapdMethod(std::string name) {
    return {.name = std::move(name),
            .title = "EPAPD",
            .summary = "An accelerated primal–dual method on an exact penalty, which takes a full "
                       "gradient and visits every set at each step.",
            .options = {stepOption("1/L", "0.5, and on data at least 0.2·√(L/c)", epapdStep),
                        positiveOption("weight", "W",
                                       "The first weight of the exact penalty, which doubles while "
                                       "it is too small.",
                                       "1", [](const Problem&) { return 1.0; })},
            .make = maker<Epapd>()};
}

} // namespace lambdascope
