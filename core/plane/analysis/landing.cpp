#include "core/plane/analysis/stages.h"

#include <cassert>

namespace lambdascope {

std::optional<double> findLanding(const Analysis& analysis, const Progress& progress) {
    assert(analysis.optimum && analysis.scene->penalty().hasKinks());
    const MinimaTable& table = *analysis.minima;
    const Penalised& penalised = table.penalised();
    const SceneOptimum& optimum = *analysis.optimum;
    const std::vector<Well>& freeMinima = table.wells(0);
    const double threshold = analysis.escape && !analysis.isPathLocal() ? analysis.escape->upTo : 0;
    if (threshold == 0 && !freeMinima.empty() && penalised.ties(freeMinima.front().f, optimum.f)) {
        return 0;
    }
    // Where the sets cannot balance ∇f, the path only comes ever closer.
    if (!analysis.multipliers.isBalanced && !optimum.isHeldByDomain) {
        return std::nullopt;
    }
    const auto hasLanded = [&](double lambda) {
        progress.check();
        const std::vector<Well> wells = table.solve(lambda, 3, {optimum.x});
        return lambda >= threshold * (1 - 1e-7) && !wells.empty() && wells.front().h == 0;
    };

    // It lands either as the hardest push reaches λ/m, or by a jump.
    const std::vector<ActiveSet>& active = analysis.multipliers.active;
    double pushed = 0;
    for (const ActiveSet& each : active) {
        const double push = analysis.scene->penalty().measuresDistance()
                                ? norm(each.push)
                                : std::abs(analysis.multipliers.values[each.set].value_or(0));
        pushed = std::max(pushed, push / analysis.scene->setShare());
    }
    for (const double guess :
         {pushed, threshold, analysis.jumps.empty() ? 0 : analysis.jumps.back().lambda}) {
        if (guess > 0 && hasLanded(guess * (1 + 1e-6)) && !hasLanded(guess * (1 - 1e-6))) {
            return guess;
        }
    }
    Range bracket{1e-9 * analysis.lambdas.low, 1e3 * analysis.lambdas.high};
    if (!hasLanded(bracket.high)) {
        return std::nullopt;
    }
    const double precision = analysis.effort == Effort::Full ? 1e-12 : 1e-4;
    while (bracket.length() > precision * bracket.high) {
        const double middle = std::sqrt(bracket.low * bracket.high);
        (hasLanded(middle) ? bracket.high : bracket.low) = middle;
    }
    return bracket.high;
}

} // namespace lambdascope
