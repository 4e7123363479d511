#include "core/methods/schedule.h"

#include "core/methods/common_options.h"

#include <cmath>

namespace lambdascope {

std::vector<OptionInfo> scheduleOptions(Growth usual) {
    const auto smoothness = [](const Problem& problem) { return curvatureOf(problem).smoothness; };
    std::vector<std::string> growths{"linear", "quadratic"};
    if (usual == Growth::Quadratic) {
        std::swap(growths[0], growths[1]);
    }
    OptionInfo gamma = positiveOption(
        "gamma", "γ", "The regularity of the sets, for Option I and for the theory's start.", "1/m",
        [](const Problem& problem) {
            return 1 / static_cast<double>(std::max<Index>(problem.constraints->count(), 1));
        });
    gamma.most = 1;
    return {
        positiveOption("beta", "β", "How fast λ grows.", "L", smoothness),
        positiveOption("nu", "ν", "The first λ.", "L", smoothness),
        choiceOption("schedule", "schedule", "Stage k has λ = βk + ν, or βk² + ν.", growths),
        choiceOption("option", "Option",
                     "Between stages x moves along −∇h: as far as is best (II), or by the "
                     "theory's length, which needs γ (I).",
                     {"II", "I"}),
        gamma,
        choiceOption("start", "start", "Begin at ν, or at the theory's β(1 − γ)/γ in its place.",
                     {"nu", "theory"}),
    };
}

Schedule::Schedule(const MethodOptions& options)
    : growth_(isChosen(options, "schedule", "linear") ? Growth::Linear : Growth::Quadratic),
      searchesLine_(isChosen(options, "option", "II")), beta_(numberOf(options, "beta")),
      gamma_(numberOf(options, "gamma")),
      nu_(isChosen(options, "start", "theory") ? beta_ * (1 - gamma_) / gamma_
                                               : numberOf(options, "nu")) {}

double Schedule::lambdaAt(double stage) const {
    return beta_ * (growth_ == Growth::Linear ? stage : stage * stage) + nu_;
}

double Schedule::theoreticalStep() const {
    return std::min(1.0, (lambda() - lambdaAt(stage_ - 1)) / (gamma_ * lambda()));
}

/// The Illinois form of false position on [0, 2]. The slope is nearly linear, so one try is usual.
double Schedule::minimiseAlong(const std::function<double(double)>& slopeAt) {
    constexpr int mostTries = 20;
    struct End {
        double omega;
        double slope;
    };
    End older{2, slopeAt(2)};
    if (older.slope <= 0) {
        return 2;
    }
    End newer{0, slopeAt(0)};
    const double tolerance = -1e-3 * newer.slope;
    if (newer.slope >= 0) {
        return 0;
    }
    for (int tries = 0; tries < mostTries && std::abs(newer.slope) > tolerance; ++tries) {
        const double share = newer.slope / (newer.slope - older.slope);
        const double omega = newer.omega + share * (older.omega - newer.omega);
        const End tried{omega, slopeAt(omega)};
        if (tried.slope * newer.slope < 0) {
            older = newer;
        } else {
            older.slope /= 2;
        }
        newer = tried;
    }
    return newer.omega;
}

} // namespace lambdascope
