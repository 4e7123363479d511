#include "core/methods/descent.h"

#include "core/methods/common_options.h"

namespace lambdascope {
namespace {

Recall recallOf(Estimator estimator) {
    if (estimator == Estimator::Saga) {
        return Recall::Table;
    }
    return estimator == Estimator::Svrg ? Recall::Anchor : Recall::Nothing;
}

std::int64_t epochOf(Estimator estimator, std::int64_t wanted) {
    if (estimator == Estimator::Saga) {
        return std::numeric_limits<std::int64_t>::max();
    }
    return estimator == Estimator::Gd ? 1 : wanted;
}

OptionInfo alphaOption() {
    return {.key = "alpha",
            .symbol = "α",
            .help = "Step k is divided by 1 + k·step/α, so that the steps fall as α/k.",
            .defaultText = "2/μ; a constant step where μ = 0",
            .least = tinyOption,
            .most = hugeOption,
            .defaultFor = [](const Problem& problem) -> std::optional<OptionValue> {
                const double mu = problem.objective->curvature().strongConvexity;
                return mu > 0 ? std::optional(2 / mu) : std::nullopt;
            }};
}

} // namespace

std::string estimatorTitle(Estimator estimator) {
    constexpr std::array titles{"GD", "SGD", "SVRG", "SAGA", "SARAH"};
    return titles.at(static_cast<std::size_t>(estimator));
}

std::string estimatorPhrase(Estimator estimator) {
    constexpr std::array phrases{
        "full gradient steps",
        "stochastic gradient steps of falling size",
        "stochastic steps corrected by an occasional full gradient",
        "stochastic steps corrected by a table of past gradients",
        "stochastic steps along a running estimate of the gradient",
    };
    return phrases.at(static_cast<std::size_t>(estimator));
}

std::vector<OptionInfo> stepOptions(Estimator estimator, bool penalised) {
    const std::string smoothness = estimator == Estimator::Gd ? "L" : "L_max";
    const std::string unit = penalised ? "1/(" + smoothness + " + λ)" : "1/" + smoothness;
    const bool takesWholeStep = estimator == Estimator::Gd || estimator == Estimator::Svrg;
    std::vector<OptionInfo> options{stepOption(unit, takesWholeStep ? 1 : 0.5)};
    if (estimator == Estimator::Sgd) {
        options.push_back(alphaOption());
    }
    return options;
}

Descent::Descent(Estimator estimator, const MethodSetup& setup, const MethodOptions& options,
                 double lambda, std::int64_t epoch, const Progress& progress)
    : estimator_(estimator), losses_(setup, recallOf(estimator), progress),
      sets_(setup, recallOf(estimator), progress), x_(setup.start), lambda_(lambda),
      stepScale_(numberOf(options, "step")),
      inverseAlpha_(options.contains("alpha") ? 1 / numberOf(options, "alpha") : 0),
      epoch_(epochOf(estimator, epoch)),
      beforeDisplacement_(estimator == Estimator::Sarah ? setup.start.size() : 0) {
    const Curvature curvature = curvatureOf(setup.problem);
    smoothness_ = estimator == Estimator::Gd ? curvature.smoothness : curvature.termSmoothness;
    restart(setup.start, lambda);
}

void Descent::restart(const Vector& x, double lambda) {
    x_.settle() = x;
    lambda_ = lambda;
    last_.size = stepScale_ / (smoothness_ + lambda);
    epochLeft_ = 0;
}

void Descent::takeFullGradient(const Progress& progress) {
    const Vector& x = x_.settle();
    x_.drift().setZero();
    losses_.addMeanGradient(x, 1, x_.drift(), progress);
    sets_.addMeanGradient(x, lambda_, x_.drift(), progress);
    epochLeft_ = epoch_;
}

double Descent::slopeAlong(const Vector& direction, const Progress& progress) {
    takeFullGradient(progress);
    return direction.dot(x_.drift() + losses_.family().ridge() * x_.settle());
}

void Descent::penaltyGradient(const Vector& x, Vector& out, const Progress& progress) {
    out.setZero();
    sets_.addMeanGradient(x, 1, out, progress);
}

void Descent::displace(const Vector& x) {
    if (estimator_ == Estimator::Sarah) {
        x_.beforeMove().writeTo(beforeDisplacement_);
        isDisplaced_ = true;
    }
    x_.settle() = x;
}

inline void Descent::move() {
    x_.move(1 - last_.size * losses_.family().ridge(), last_.size);
}

/// The set goes first: the loss's weight waits on an exponential, and that work can overlap.
inline void Descent::addPieces(const Piece& loss, const Piece& set) {
    x_.add(set, -last_.size * lambda_);
    x_.add(loss, -last_.size);
}

inline void Descent::sgdStep(const Losses::Term& drawnLoss, const Sets::Term& drawnSet) {
    // With the default scale of ½, this is α/(2α(L_max + λ) + k).
    const double decline = stepScale_ * inverseAlpha_ * static_cast<double>(steps_);
    last_.size = stepScale_ / (smoothness_ + lambda_ + decline);
    Piece loss = losses_.gradient(drawnLoss, x_.now());
    Piece set = sets_.gradient(drawnSet, x_.now());
    x_.move(1 - last_.size * losses_.family().ridge(), 0);
    addPieces(loss, set);
}

inline void Descent::svrgStep(const Losses::Term& drawnLoss, const Sets::Term& drawnSet) {
    Piece loss = losses_.changeSinceAnchor(drawnLoss, x_.now());
    Piece set = sets_.changeSinceAnchor(drawnSet, x_.now());
    move();
    addPieces(loss, set);
}

inline void Descent::sagaStep(const Losses::Term& drawnLoss, const Sets::Term& drawnSet) {
    Piece loss = losses_.exchange(drawnLoss, losses_.gradient(drawnLoss, x_.now()));
    Piece set = sets_.exchange(drawnSet, sets_.gradient(drawnSet, x_.now()));
    move();
    x_.add(set, -last_.size * lambda_, lambda_ / static_cast<double>(sets_.count()));
    x_.add(loss, -last_.size, 1 / static_cast<double>(losses_.count()));
}

inline void Descent::sarahStep(const Losses::Term& drawnLoss, const Sets::Term& drawnSet) {
    const LazyPoint earlier = isDisplaced_ ? LazyPoint::at(beforeDisplacement_) : x_.beforeMove();
    Piece loss = losses_.change(drawnLoss, x_.now(), earlier);
    Piece set = sets_.change(drawnSet, x_.now(), earlier);
    x_.add(set, 0, lambda_);
    x_.add(loss, 0, 1);
    move();
}

template <Estimator Kind>
void Descent::step(const Progress& progress) {
    if constexpr (Kind != Estimator::Sgd) {
        if (epochLeft_ == 0) [[unlikely]] {
            takeFullGradient(progress);
        }
        if (epochLeft_-- == epoch_) [[unlikely]] {
            // The drift is the exact gradient: no draw could add to it.
            last_ = {.kind = StepKind::EverySet, .size = last_.size};
            move();
            return;
        }
    }
    const Losses::Term& loss = losses_.draw();
    const Sets::Term& set = sets_.draw();
    last_.kind = StepKind::OneSet;
    last_.loss = loss.index;
    last_.set = set.index;
    if constexpr (Kind == Estimator::Sgd) {
        sgdStep(loss, set);
    } else if constexpr (Kind == Estimator::Svrg) {
        svrgStep(loss, set);
    } else if constexpr (Kind == Estimator::Saga) {
        sagaStep(loss, set);
    } else {
        sarahStep(loss, set);
    }
}

/// Each estimator has a loop of its own: in one loop for all, GCC runs out of registers.
template <Estimator Kind>
void Descent::runAs(StepLimit limit, const Progress& progress) {
    runVectorised([this, limit, &progress] {
        for (; steps_ < limit.steps && gradients() < limit.gradients; ++steps_) {
            step<Kind>(progress);
        }
    });
}

void Descent::run(const StepLimit& limit, const Progress& progress) {
    switch (estimator_) {
    case Estimator::Sgd:
        return runAs<Estimator::Sgd>(limit, progress);
    case Estimator::Gd: // SVRG with epochs of one step.
    case Estimator::Svrg:
        return runAs<Estimator::Svrg>(limit, progress);
    case Estimator::Saga:
        return runAs<Estimator::Saga>(limit, progress);
    case Estimator::Sarah:
        return runAs<Estimator::Sarah>(limit, progress);
    }
}

} // namespace lambdascope
