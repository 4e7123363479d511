#include "core/methods/catalogue.h"
#include "core/methods/common_options.h"

namespace lambdascope {
namespace {

/// The stochastic decoupling method (Mishchenko and Richtárik, arXiv 1905.11535) with SVRG's
/// estimate v of ∇f:  z = x − η(v + ȳ),  x ← Πⱼ(z + ηyⱼ),  yⱼ ← yⱼ + (z − x)/η.
/// The table of the sets holds ηyⱼ, which the last two formulas make ∇hⱼ(z + ηyⱼ).
class Decoupling final : public Stepper {
public:
    Decoupling(const MethodSetup& setup, const MethodOptions& options, const Progress& progress)
        : Stepper(setup), losses_(setup, Recall::Anchor, progress),
          sets_(setup, Recall::Table, progress), x_(setup.start),
          anchorGradient_(Vector::Zero(setup.start.size())),
          epoch_(countOf(options, "inner")), last_{.size =
                                                       numberOf(options, "step") /
                                                       curvatureOf(setup.problem).termSmoothness} {}

    std::int64_t steps() const override { return sets_.evaluations(); }
    double projections() const override { return static_cast<double>(steps()); }

private:
    void run(const StepLimit& limit, const Progress& progress) override {
        runVectorised([&] {
            while (steps() < limit.steps && gradients() < limit.gradients) {
                step(progress);
            }
        });
    }

    /// The drift is the gradient at the anchor plus ȳ.
    [[gnu::noinline]] void moveAnchor(const Progress& progress) {
        const Vector& x = x_.settle();
        x_.drift() -= anchorGradient_;
        anchorGradient_.setZero();
        losses_.addMeanGradient(x, 1, anchorGradient_, progress);
        x_.drift() += anchorGradient_;
        epochLeft_ = epoch_;
    }

    void step(const Progress& progress) {
        if (epochLeft_ == 0) {
            moveAnchor(progress);
        }
        --epochLeft_;
        const double eta = last_.size;
        const Losses::Term& drawnLoss = losses_.draw();
        const Sets::Term& drawnSet = sets_.draw();
        last_.loss = drawnLoss.index;
        last_.set = drawnSet.index;
        Piece loss = losses_.changeSinceAnchor(drawnLoss, x_.now());
        x_.move(1 - eta * losses_.family().ridge(), eta);
        x_.add(loss, -eta);
        Piece change = sets_.exchange(drawnSet, sets_.shiftedGradient(drawnSet, x_.now(), 1));
        x_.add(change, -1, 1 / (eta * static_cast<double>(sets_.count())));
    }

    LazyPoint point() const override { return x_.now(); }
    StepRecord lastStep() const override { return last_; }
    std::int64_t gradients() const override { return losses_.evaluations(); }

    Losses losses_;
    Sets sets_;
    Iterate x_;
    Vector anchorGradient_;
    std::int64_t epoch_;
    std::int64_t epochLeft_ = 0;
    StepRecord last_;
};

} // namespace

MethodInfo decouplingMethod(std::string name) {
    return {.name = std::move(name),
            .title = "Decoupling",
            .summary = "Learns the force that each set exerts at x*, and so reaches x* itself with "
                       "one small projection a step and no λ.",
            .options = {stepOption("1/L_max", 0.2), epochOption(false)},
            .make = maker<Decoupling>()};
}

} // namespace lambdascope
