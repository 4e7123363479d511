#pragma once

#include "core/solver/stepping/options.h"
#include "core/solver/stepping/term_stepper.h"

namespace lambdascope {

struct DescentSetup {
    const MethodSetup& method;
    const MethodOptions& options;
    double lambda;
    std::int64_t epoch; ///< The steps from one full gradient to the next, for those that take them.
    const Progress& progress;
};

/// Gradient steps on F = f + λh. By itself it is a `penalty-` method, and the `increasing-` and
/// `projected-` methods are built around it. GD, SGD, SVRG, SAGA and SARAH each add their step.
class Descent : public TermStepper {
public:
    std::optional<double> lambda() const final { return lambda_; }

    /// Begins a new epoch from x, with another λ.
    void restart(const Vector& x, double lambda);

    /// direction·∇F(x). The full gradient that this takes also serves the epoch that it begins.
    double derivativeAlong(const Vector& direction, const Progress& progress);

    /// out ← ∇h(x). This ends the epoch.
    void penaltyGradient(const Vector& x, Vector& out, const Progress& progress);

    /// Moves x between two steps, as a projection does, and keeps what the method remembers.
    virtual void displace(const Vector& x) { x_.settle() = x; }

protected:
    /// `smoothness` is L or L_max, whichever bounds the method's step.
    Descent(const DescentSetup& setup, Memory memory, double Curvature::*smoothness);

    /// η = step/(smoothness + λ).
    double stepSize() const { return stepSize_; }
    /// λ, for a set that is drawn from all m. From a pool of fewer, it is that share of λ.
    double setWeight() const { return setWeight_; }

    /// Counts a step of this epoch, unless the epoch is over.
    bool continuesEpoch() { return --stepsLeft_ > 0; }

    void endEpoch() { stepsLeft_ = 0; }

    /// The first step of an epoch of so many:  g ← ∇F(x),  x ← x − ηg.
    [[gnu::noinline]] void beginEpoch(std::int64_t steps, const Progress& progress);

private:
    void takeFullGradient(const Progress& progress);
    void chooseStepSize();

    double lambda_;
    double smoothness_;
    double stepScale_;
    double setWeight_ = 0;
    double stepSize_ = 0;
    std::int64_t stepsLeft_ = 0;
    bool hasFullGradient_ = false; ///< g is ∇F at the present x.
};

/// A way to estimate ∇F in a step.
struct Estimator {
    std::string title;  ///< "SVRG" and so on.
    std::string phrase; ///< What its steps are, as words that fit in a sentence.
    std::string smoothness = "L_max";
    double defaultStep = 0.5;
    bool hasEpochs = false;
    std::vector<OptionInfo> ownOptions = {};
    std::unique_ptr<Descent> (*make)(const DescentSetup&) = nullptr;

    /// The option `step`, then its own. `penalised` says whether λ enters.
    std::vector<OptionInfo> options(bool penalised) const;
};

template <typename Made>
std::unique_ptr<Descent> makeDescent(const DescentSetup& setup) {
    return std::make_unique<Made>(setup);
}

} // namespace lambdascope
