#include "core/plane/analysis/multiplier_rounds.h"

#include "core/plane/analysis/stages.h"

#include <cassert>

namespace lambdascope {
namespace {

/// Descends from the last minimiser, from x*, and from the wells that a grid shows.
Well shiftedMinimum(const Penalised& penalised, std::vector<Point> starts, double lambda,
                    const Progress& progress) {
    const SearchBudget budget = SearchBudget::of(Effort::Draft);
    const Survey survey(penalised.scene(), budget.gridNodes, progress);
    std::ranges::copy(survey.wells({lambda}, budget.wells), std::back_inserter(starts));
    Well best = penalised.descendFrom(starts.front(), lambda);
    for (const Point start : std::span(starts).subspan(1)) {
        const Well other = penalised.descendFrom(start, lambda);
        if (other.value < best.value - 100 * penalised.tieTolerance(best.value) &&
            !penalised.isAstray(other)) {
            best = other;
        }
    }
    return best;
}

} // namespace

MultiplierRounds runMultiplierRounds(const Analysis& analysis, const Snapshot& first, int count,
                                     const Progress& progress) {
    assert(analysis.scene->penalty().hasRounds() && count > 0);
    const double lambda = first.minimiser.measures.lambda;
    MultiplierRounds rounds{
        {first.minimiser},
        {estimateMultipliers(*analysis.scene, lambda, first.minimiser.x, first.pulls)},
        analysis.scene,
        {}};
    for (int round = 0; round < count; ++round) {
        std::vector<Point> starts{rounds.minimisers.back().x};
        if (analysis.optimum) {
            starts.push_back(analysis.optimum->x);
        }
        std::ranges::transform(analysis.minima->wells(0), std::back_inserter(starts), &Well::x);
        rounds.shifted = analysis.scene->afterRound(*rounds.shifted, starts.front());
        const Penalised penalised = analysis.minima->penalised().forScene(rounds.shifted);
        const Well well = shiftedMinimum(penalised, starts, lambda, progress);

        PathPoint point = measurePoint(*analysis.scene, analysis.optimum, well.x, lambda, progress);
        point.verified = penalised.verify(well);
        point.curvature = penalised.curvatureAt(well);
        rounds.pulls = penalised.pullsAt(well);
        rounds.multipliers.push_back(
            estimateMultipliers(*rounds.shifted, lambda, well.x, rounds.pulls));
        for (const int set : analysis.estimatedSets()) {
            point.estimates.push_back(rounds.multipliers.back()[set]);
        }
        rounds.minimisers.push_back(std::move(point));
    }
    return rounds;
}

} // namespace lambdascope
