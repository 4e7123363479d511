#include "core/solver/methods/catalogue.h"
#include "core/solver/stepping/vector_table.h"

namespace lambdascope {
namespace {

/// The stochastic proximal-proximal gradient method (Ryu and Yin, arXiv 1708.06908). x is the mean
/// of K = max(n, m) vectors zₖ, and pair k has loss k mod n and set k mod m.
class Sppg final : public TermStepper {
public:
    Sppg(const MethodSetup& setup, const MethodOptions& options, const Progress& progress)
        : TermStepper(setup, {}, progress), pairs_(std::max(losses_.count(), sets_.count())),
          alpha_(numberOf(options, stepKey) / curvatureOf(setup).termSmoothness),
          z_(vectorTable(pairs_, setup.start, setup, progress)), u_(setup.start),
          random_(randomStream(setup.seed, 0)), nextPair_(random_.index(pairs_)) {}

    void run(const StepLimit& limit, const Progress& /*progress*/) override {
        Vector& mean = x_.settle();
        repeat(limit, [&] { step(mean); });
    }

private:
    void step(Vector& mean) {
        const Index k = drawPair();
        const Losses::Term i = losses_.family().term(k % losses_.count());
        const Sets::Term j = sets_.family().term(k % sets_.count());
        const double alpha = alpha_ * weightOf(i.index);
        const double share = 1 / static_cast<double>(pairs_);
        last_ = {.loss = i.index, .set = j.index, .size = alpha * share};
        double* const x = mean.data();
        double* const z = copyOf(k).data();
        double* const u = u_.data();

        // u = Πⱼ(2x − zₖ − α∇fᵢ(x))
        TermGradient loss = losses_.gradient(i, LazyPoint::at(mean));
        const double reflection = 2 - alpha * ridge();
        lanes::forEachEntry(u_.size(), [=](Index c) { u[c] = reflection * x[c] - z[c]; });
        if (const double pull = exemptPull(mean); pull != 0) [[unlikely]] {
            u_.tail<1>()[0] += alpha * pull;
        }
        loss.addTo(u_, -alpha);
        sets_.gradient(j, LazyPoint::at(u_)).addTo(u_, -1);

        // zₖ ← zₖ + u − x, which moves their mean by (u − x)/K
        lanes::forEachEntry(u_.size(), [=](Index c) {
            const double change = u[c] - x[c];
            z[c] += change;
            x[c] += share * change;
        });
    }

    /// K/(nc) for a loss that is in c pairs, so that the pairs' mean is f.
    double weightOf(Index loss) const {
        const Index n = losses_.count();
        const Index uses = pairs_ == n ? 1 : (pairs_ - loss + n - 1) / n;
        return static_cast<double>(pairs_) / static_cast<double>(n * uses);
    }

    /// Draws one step early, so that the vector and the rows are in the cache when needed.
    Index drawPair() {
        const Index drawn = std::exchange(nextPair_, random_.index(pairs_));
        prefetchRow({copyOf(nextPair_)});
        losses_.expect(nextPair_ % losses_.count());
        sets_.expect(nextPair_ % sets_.count());
        return drawn;
    }

    std::span<double> copyOf(Index k) { return std::span(z_).subspan(k * u_.size(), u_.size()); }

    Index pairs_; ///< K.
    double alpha_;
    std::vector<double> z_;
    Vector u_;
    Random random_;
    Index nextPair_;
};

/// A splitting method is fastest near α = 1/√(L_max·c). A step moves x by only α/K times a
/// gradient, which is what must stay short.
std::optional<OptionValue> sppgStep(const Problem& problem) {
    const double least = leastCurvature(problem).value_or(0);
    const auto pairs = std::max(problem.objective->termCount(), problem.constraints->count());
    const double best = least > 0 ? std::sqrt(curvatureOf(problem).termSmoothness / least) : 1;
    return std::max(1.0, std::min(best, static_cast<double>(pairs) / 8));
}

} // namespace

MethodInfo sppgMethod(std::string name) {
    return {.name = std::move(name),
            .title = "S-PPG",
            .summary =
                "Keeps a copy of x for each pair of a loss and a set, and updates one copy a "
                "step; it needs max(n, m)·d numbers.",
            .options = {stepOption(
                "1/L_max", "on data √(L_max/c), within 1 and max(n, m)/8; else 1", sppgStep)},
            .make = maker<Sppg>()};
}

} // namespace lambdascope
