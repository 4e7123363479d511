#include "core/methods/schedule.h"

#include "core/linalg/row_sweep.h"

#include <cmath>

namespace lambdascope {
namespace {

/// c: the least curvature of the loss at x = 0 along any feature that occurs, or zero where f is
/// not logistic. One set has the stiffness λ/m, so it begins to hold against f at λ = mc.
double leastFeatureCurvature(const Problem& problem) {
    const auto* const logistic = dynamic_cast<const LogisticObjective*>(problem.objective.get());
    if (logistic == nullptr) {
        return 0;
    }
    const RowMatrix& rows = logistic->data().features;
    const Vector squares = sumColumns(rows, Vector::Ones(rows.rows())).ofSquares;
    const double least = (squares.array() > 0).select(squares, squares.maxCoeff()).minCoeff();
    return least / (4 * static_cast<double>(rows.rows())) + logistic->l2();
}

/// The Illinois form of false position on [0, 2]. The derivative is nearly linear, so one try is
/// usual.
double minimiseAlong(const std::function<double(double)>& derivativeAt) {
    constexpr int mostTries = 20;
    constexpr double shareLeft = 1e-3; // Of the first derivative: the next stage does the rest.
    struct End {
        double omega;
        double derivative;
    };
    End older{2, derivativeAt(2)};
    if (older.derivative <= 0) {
        return 2;
    }
    End newer{0, derivativeAt(0)};
    const double tolerance = -shareLeft * newer.derivative;
    if (newer.derivative >= 0) {
        return 0;
    }
    for (int tries = 0; tries < mostTries && std::abs(newer.derivative) > tolerance; ++tries) {
        const double share = newer.derivative / (newer.derivative - older.derivative);
        const double omega = newer.omega + share * (older.omega - newer.omega);
        const End tried{omega, derivativeAt(omega)};
        if (tried.derivative * newer.derivative < 0) {
            older = newer;
        } else {
            older.derivative /= 2;
        }
        newer = tried;
    }
    return newer.omega;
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
    // These defaults cost a pass over the data, and so are found on the run's clock.
    const OptionDefault later = [](const Problem&) { return std::nullopt; };
    const std::string ofC =
        " In its default, c is the least curvature of f along a feature of the data.";
    return {
        positiveOption("beta", "β", "How fast λ grows." + ofC, "max(L, mc/2) if linear; else L",
                       later),
        positiveOption("nu", "ν", "The first λ." + ofC, "max(L, 10mc)", later),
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
    const double mc =
        static_cast<double>(problem.constraints->count()) * leastFeatureCurvature(problem);
    const double usualBeta = growth_ == Growth::Linear ? std::max(smoothness, mc / 2) : smoothness;
    beta_ = numberOr(options, "beta", usualBeta);
    nu_ = numberOr(options, "nu", std::max(smoothness, 10 * mc));
    if (isChosen(options, "start", "theory")) {
        nu_ = smoothness * (1 - gamma_) / gamma_;
    }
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
