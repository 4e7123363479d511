#include "core/methods/catalogue.h"
#include "core/methods/common_options.h"
#include "core/methods/memory.h"

namespace lambdascope {
namespace {

/// The stochastic proximal-proximal gradient method (Ryu and Yin, arXiv 1708.06908). x is the mean
/// of K = max(n, m) vectors zₖ. Term k pairs loss k mod n with set k mod m, and a step is
/// u = Πₖ(2x − zₖ − α∇fₖ(x)),  zₖ ← zₖ + u − x.
class Sppg final : public Stepper {
public:
    Sppg(const MethodSetup& setup, const MethodOptions& options, const Progress& progress)
        : Stepper(setup), losses_(setup, Recall::Nothing, progress),
          sets_(setup, Recall::Nothing, progress), pairs_(std::max(losses_.count(), sets_.count())),
          alpha_(numberOf(options, "step") / curvatureOf(setup.problem).termSmoothness),
          z_(vectorTable(pairs_, setup.start, setup, progress)), x_(setup.start), u_(setup.start),
          random_(randomStream(setup.seed, 0)), upcoming_(random_.index(pairs_)) {}

    std::int64_t steps() const override { return sets_.evaluations(); }
    double projections() const override { return static_cast<double>(steps()); }

private:
    void run(const StepLimit& limit, const Progress& /*progress*/) override {
        runVectorised([&] {
            while (steps() < limit.steps && gradients() < limit.gradients) {
                step();
            }
        });
    }

    /// Draws one step early, so that the vector and the rows are in the cache when needed.
    Index draw() {
        const Index drawn = std::exchange(upcoming_, random_.index(pairs_));
        const double* const z = z_.data() + upcoming_ * x_.size();
        for (Index c = 0; c < std::min<Index>(x_.size(), 128); c += 8) {
            __builtin_prefetch(z + c);
        }
        losses_.expect(upcoming_ % losses_.count());
        sets_.expect(upcoming_ % sets_.count());
        return drawn;
    }

    /// K/(nc) for a loss that is in c pairs, so that the pairs' mean is f.
    double weightOf(Index loss) const {
        const Index n = losses_.count();
        const Index uses = pairs_ == n ? 1 : (pairs_ - loss + n - 1) / n;
        return static_cast<double>(pairs_) / static_cast<double>(n * uses);
    }

    void step() {
        const Index k = draw();
        const Index d = x_.size();
        const double share = 1 / static_cast<double>(pairs_);
        last_.loss = k % losses_.count();
        last_.set = k % sets_.count();
        const double size = alpha_ * weightOf(last_.loss);
        last_.size = size * share;

        double* const z = z_.data() + k * d;
        double* const x = x_.data();
        double* const u = u_.data();
        Piece loss = losses_.gradient(losses_.family().term(last_.loss), LazyPoint::at(x_));
        const double reflection = 2 - size * losses_.family().ridge();
#pragma omp simd
        for (Index c = 0; c < d; ++c) {
            u[c] = reflection * x[c] - z[c];
        }
        loss.addTo(u_, -size);
        sets_.gradient(sets_.family().term(last_.set), LazyPoint::at(u_)).addTo(u_, -1);
#pragma omp simd
        for (Index c = 0; c < d; ++c) {
            const double change = u[c] - x[c];
            z[c] += change;
            x[c] += share * change;
        }
    }

    LazyPoint point() const override {
        return LazyPoint::at(x_);
    }
    StepRecord lastStep() const override {
        return last_;
    }
    std::int64_t gradients() const override {
        return losses_.evaluations();
    }

    Losses losses_;
    Sets sets_;
    Index pairs_; ///< K.
    double alpha_;
    std::vector<double> z_;
    Vector x_;
    Vector u_;
    Random random_;
    Index upcoming_;
    StepRecord last_;
};

} // namespace

MethodInfo sppgMethod(std::string name) {
    return {.name = std::move(name),
            .title = "S-PPG",
            .summary =
                "Keeps a copy of x for each pair of a loss and a set, and updates one copy a "
                "step; it needs max(n, m)·d numbers.",
            .options = {stepOption("1/L_max", 1)},
            .make = maker<Sppg>()};
}

} // namespace lambdascope
