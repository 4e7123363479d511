#pragma once

#include "core/methods/options.h"
#include "core/methods/stepper.h"
#include "core/methods/terms.h"

namespace lambdascope {

/// How a step estimates the gradient.
enum class Estimator {
    Gd,    ///< Every term.
    Sgd,   ///< One loss and one set.
    Svrg,  ///< Johnson and Zhang, 2013.
    Saga,  ///< Defazio, Bach and Lacoste-Julien, 2014.
    Sarah, ///< Nguyen, Liu, Scheinberg and Takáč, 2017.
};

/// Whether it takes a full gradient every so many steps.
inline bool hasEpochs(Estimator estimator) {
    return estimator == Estimator::Svrg || estimator == Estimator::Sarah;
}

/// "SVRG" and so on.
std::string estimatorTitle(Estimator estimator);
/// What it is, as words that fit in a sentence.
std::string estimatorPhrase(Estimator estimator);

/// The option `step` for this estimator, and `alpha` for SGD. `penalised` says whether λ enters.
std::vector<OptionInfo> stepOptions(Estimator estimator, bool penalised);

/// Gradient steps on F = f + λh: the engine of the penalty, increasing and projected methods.
class Descent {
public:
    /// Reads the options of stepOptions. SVRG and SARAH take a full gradient every `epoch` steps.
    Descent(Estimator estimator, const MethodSetup& setup, const MethodOptions& options,
            double lambda, std::int64_t epoch, const Progress& progress);

    void run(const StepLimit& limit, const Progress& progress);

    /// Begins afresh from x with another λ.
    void restart(const Vector& x, double lambda);

    /// direction·∇F(x). The full gradient that this takes also serves the steps that follow.
    double slopeAlong(const Vector& direction, const Progress& progress);

    /// out ← ∇h(x). Only a restart may follow.
    void penaltyGradient(const Vector& x, Vector& out, const Progress& progress);

    /// Moves x between two steps, as a projection does, and keeps the estimator's memory.
    void displace(const Vector& x);

    LazyPoint point() const { return x_.now(); }
    double lambda() const { return lambda_; }
    StepRecord lastStep() const { return last_; }
    std::int64_t steps() const { return steps_; }
    std::int64_t gradients() const { return losses_.evaluations(); }
    double projections() const { return static_cast<double>(sets_.evaluations()); }

private:
    [[gnu::noinline]] void takeFullGradient(const Progress& progress);
    template <Estimator Kind>
    void runAs(StepLimit limit, const Progress& progress);
    template <Estimator Kind>
    void step(const Progress& progress);
    void move();
    void addPieces(const Piece& loss, const Piece& set);
    void sgdStep(const Losses::Term& drawnLoss, const Sets::Term& drawnSet);
    void svrgStep(const Losses::Term& drawnLoss, const Sets::Term& drawnSet);
    void sagaStep(const Losses::Term& drawnLoss, const Sets::Term& drawnSet);
    void sarahStep(const Losses::Term& drawnLoss, const Sets::Term& drawnSet);

    Estimator estimator_;
    Losses losses_;
    Sets sets_;
    Iterate x_; ///< Its drift is the estimate of ∇F, less the ridge and this step's pieces.
    double lambda_;
    double smoothness_;
    double stepScale_;
    double inverseAlpha_;
    std::int64_t epoch_;
    std::int64_t epochLeft_ = 0;
    std::int64_t steps_ = 0;
    StepRecord last_;
    Vector beforeDisplacement_; ///< SARAH's previous iterate, once displace has hidden it.
    bool isDisplaced_ = false;
};

} // namespace lambdascope
