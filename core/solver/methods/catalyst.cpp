#include "core/solver/methods/catalogue.h"
#include "core/solver/methods/schedule.h"

#include <cmath>
#include <numeric>

namespace lambdascope {
namespace {

/// Algorithm 2 around Catalyst (Lin, Mairal and Harchaoui, 2015). A round is N steps of SVRG on
/// F + (κ/2)‖x − y‖² from y. Its answer is the mean of its iterates, as the last one alone diverges
/// once λ is large, and the next y lies beyond that answer by the momentum.
class IncreasingCatalyst final : public TermStepper {
public:
    IncreasingCatalyst(const MethodSetup& setup, const MethodOptions& options,
                       const Progress& progress)
        : TermStepper(setup, {Memory::Snapshot, Memory::Snapshot}, progress),
          schedule_(setup.problem, options), curvature_(curvatureOf(setup)),
          stepScale_(numberOf(options, stepKey)), roundsPerStage_(countOf(options, "rounds")),
          weights_(static_cast<std::size_t>(termTotal(setup.problem))), mean_(setup.start),
          answer_(setup.start), velocity_(Vector::Zero(setup.start.size())),
          penaltyGradient_(setup.start) {
        chooseConstants();
    }

    std::optional<double> lambda() const override { return lambda_; }

    void run(const StepLimit& limit, const Progress& progress) override {
        repeat(limit, [&] { phase_ == Phase::Inner ? innerStep(progress) : outerStep(progress); });
    }

private:
    enum class Phase { Inner, Average, RaiseLambda, Leap };

    /// κ = max(0, (L_max + λ)/(N + 1) − μ),  η = step/(L_max + λ + κ)
    void chooseConstants() {
        lambda_ = schedule_.lambda();
        const double smoothness = curvature_.termSmoothness + lambda_;
        const double mu = curvature_.strongConvexity;
        kappa_ = std::max(0.0, smoothness / static_cast<double>(weights_.size() + 1) - mu);
        eta_ = stepScale_ / (smoothness + kappa_);
        x_.setRidge(ridge() + kappa_);
        decay_ = 1 - eta_ * (ridge() + kappa_);
        // What step k adds to x lingers, decaying, in every later iterate of the round.
        double lingering = 0;
        for (auto weight = weights_.rbegin(); weight != weights_.rend(); ++weight) {
            lingering = 1 + decay_ * lingering;
            *weight = lingering / static_cast<double>(weights_.size());
        }
    }

    /// (1 − √q)/(1 + √q), with q = μ/(μ + κ). Without μ the formula gives 1, which never settles;
    /// Nesterov's k/(k + 3) takes its place.
    double momentum() const {
        const double mu = curvature_.strongConvexity;
        if (mu == 0) {
            return static_cast<double>(rounds_) / static_cast<double>(rounds_ + 3);
        }
        const double rootQ = std::sqrt(mu / (mu + kappa_));
        return (1 - rootQ) / (1 + rootQ);
    }

    /// g ← ∇F(x), less the ridge.
    Vector& takeFullGradient(const Vector& x, const Progress& progress) {
        Vector& gradient = x_.meanGradient().setZero();
        losses_.addMeanGradient(x, 1, gradient, progress);
        sets_.addMeanGradient(x, lambda_, gradient, progress);
        return gradient;
    }

    [[gnu::noinline]] void beginRound(const Progress& progress) {
        const Vector& y = x_.settle();
        takeFullGradient(y, progress) -= kappa_ * y;
        const double allWeights = std::accumulate(weights_.begin(), weights_.end(), 0.0);
        mean_ = decay_ * weights_.front() * y - eta_ * allWeights * x_.meanGradient();
    }

    void innerStep(const Progress& progress) {
        if (position_ == 0) {
            beginRound(progress);
        }
        // SVRG's step, with κ in the ridge and −κy in the mean gradient.
        const auto [i, j] = draw(eta_);
        TermGradient lossChange = losses_.changeSinceSnapshot(i, x_.now());
        TermGradient setChange = lambda_ * sets_.changeSinceSnapshot(j, x_.now());
        x_.descend(eta_, lossChange, setChange);
        setChange.addTo(mean_, -eta_ * weights_[position_]);
        lossChange.addTo(mean_, -eta_ * weights_[position_]);
        if (x_.exemption() != 0) [[unlikely]] {
            mean_.tail<1>()[0] -= eta_ * weights_[position_] * x_.exemption();
        }
        if (++position_ == weights_.size()) {
            position_ = 0;
            phase_ = Phase::Average;
        }
    }

    [[gnu::noinline]] void outerStep(const Progress& progress) {
        last_ = {.kind = StepKind::Momentum};
        Vector& x = x_.settle();
        if (phase_ == Phase::Average) {
            velocity_ = mean_ - answer_;
            answer_ = mean_;
            x = answer_;
            phase_ = ++rounds_ % roundsPerStage_ == 0 ? Phase::RaiseLambda : Phase::Leap;
        } else if (phase_ == Phase::RaiseLambda) {
            raiseLambda(progress);
            last_.kind = StepKind::EverySet;
            x = answer_;
            phase_ = Phase::Leap;
        } else {
            x = answer_ + momentum() * velocity_;
            phase_ = Phase::Inner;
        }
    }

    void raiseLambda(const Progress& progress) {
        penaltyGradient_.setZero();
        sets_.addMeanGradient(answer_, 1, penaltyGradient_, progress);
        Vector& trial = mean_;
        const auto derivativeAt = [&](double omega) {
            lambda_ = schedule_.lambda();
            trial = answer_ - omega * penaltyGradient_;
            return -derivativeWithRidge(penaltyGradient_, takeFullGradient(trial, progress), trial);
        };
        answer_ -= schedule_.advance(std::cref(derivativeAt)) * penaltyGradient_;
        chooseConstants();
    }

    Schedule schedule_;
    Curvature curvature_;
    double stepScale_;
    std::int64_t roundsPerStage_;
    std::vector<double> weights_; ///< The share of each step's move that the round's mean keeps.
    Vector mean_;
    Vector answer_;
    Vector velocity_; ///< The difference of the last two answers.
    Vector penaltyGradient_;
    double lambda_ = 0;
    double kappa_ = 0;
    double eta_ = 0;
    double decay_ = 1;
    Phase phase_ = Phase::Inner;
    std::size_t position_ = 0;
    std::int64_t rounds_ = 0;
};

} // namespace

MethodInfo catalystMethod(std::string name) {
    std::vector<OptionInfo> options = scheduleOptions(Growth::Quadratic);
    options.push_back(countOption("rounds", "rounds", "The rounds of n + m steps for each λ.", "4",
                                  [](const Problem&) { return 4.0; }));
    options.push_back(stepOption("1/(L_max + λ + κ)", 1));
    return {.name = std::move(name),
            .title = "Increasing Catalyst",
            .summary = "Accelerates SVRG on f + λh with momentum, which lets λ grow as k².",
            .options = std::move(options),
            .make = maker<IncreasingCatalyst>()};
}

} // namespace lambdascope
