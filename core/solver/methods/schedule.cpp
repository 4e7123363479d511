#include "core/solver/methods/schedule.h"

#include "core/base/root.h"

#include <cassert>
#include <cmath>

namespace lambdascope {
namespace {

/// One set has the stiffness λ/m, so it begins to hold against f at λ = mc.
double holdingLambda(const Problem& problem) {
    return static_cast<double>(problem.constraints->count()) * leastCurvature(problem).value_or(0);
}

/// A working set can afford a far stiffer penalty, since its step answers only for its own members.
std::optional<OptionValue> workingSetLambda(const Problem& problem) {
    const auto m = static_cast<double>(std::max<Index>(problem.constraints->count(), 1));
    return 0.3 * curvatureOf(problem).smoothness * m;
}

/// The best ω in [0, 2]. The derivative is nearly linear, so one try is usual.
double minimiseAlong(const std::function<double(double)>& derivativeAt) {
    constexpr int mostTries = 20;
    constexpr double shareLeft = 1e-3; // Of the first derivative: the next stage does the rest.
    const Sampled end{2, derivativeAt(2)};
    if (end.value <= 0) {
        return 2;
    }
    const Sampled start{0, derivativeAt(0)};
    return start.value >= 0
               ? 0
               : findRoot(derivativeAt, end, start, -shareLeft * start.value, mostTries);
}

} // namespace

std::vector<OptionInfo> scheduleOptions(Growth usual) {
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
    // β depends on the schedule too, so the Schedule itself works these two out.
    const OptionDefault later = [](const Problem&) { return std::nullopt; };
    const std::string ofC =
        " In its default, c is the least curvature of f along a feature of the data.";
    OptionInfo beta = positiveOption("beta", "β", "How fast λ grows." + ofC,
                                     "max(L, mc/2) if linear; else L", later);
    OptionInfo nu = positiveOption("nu", "ν", "The first λ." + ofC, "max(L, 10mc)", later);
    if (usual == Growth::Linear) {
        beta = withWorkingSetDefault(beta, "0.3Lm", workingSetLambda);
        nu = withWorkingSetDefault(nu, "0.3Lm", workingSetLambda);
    }
    return {
        beta,
        nu,
        choiceOption("schedule", "schedule", "Stage k has λ = βk + ν, or βk² + ν.", growths),
        choiceOption("option", "Option",
                     "Between stages x moves along −∇h: as far as is best (II), or by the "
                     "theory's length, which needs γ (I).",
                     {"II", "I"}),
        gamma,
        choiceOption("start", "start", "Begin at ν, or at the theory's L(1 − γ)/γ in its place.",
                     {"nu", "theory"}),
    };
}

Schedule::Schedule(const Problem& problem, const MethodOptions& options)
    : growth_(isChosen(options, "schedule", "linear") ? Growth::Linear : Growth::Quadratic),
      searchesLine_(isChosen(options, "option", "II")), gamma_(numberOf(options, "gamma")) {
    const double smoothness = curvatureOf(problem).smoothness;
    const double mc = holdingLambda(problem);
    const double usualBeta = growth_ == Growth::Linear ? std::max(smoothness, mc / 2) : smoothness;
    beta_ = numberOr(options, "beta", usualBeta);
    nu_ = numberOr(options, "nu", std::max(smoothness, 10 * mc));
    if (isChosen(options, "start", "theory")) {
        nu_ = smoothness * (1 - gamma_) / gamma_;
    }
    assert(beta_ > 0 && nu_ >= 0 && gamma_ > 0 && gamma_ <= 1);
}

double Schedule::lambdaAt(double stage) const {
    return beta_ * (growth_ == Growth::Linear ? stage : stage * stage) + nu_;
}

double Schedule::advance(const std::function<double(double)>& derivativeAt) {
    const double growth = lambdaAt(stage_ + 1) - lambdaAt(stage_);
    ++stage_;
    return searchesLine_ ? minimiseAlong(derivativeAt)
                         : std::min(1.0, growth / (gamma_ * lambda()));
}

} // namespace lambdascope
