#include "core/plane/analysis.h"

#include "core/plane/optimum.h"
#include "core/plane/stages.h"
#include <cassert>

namespace lambdascope {
namespace {

/// A page-long formula gets fewer evaluations, so that the wait stays about the same.
SearchBudget budgetFor(const CompiledScene& scene, Effort effort) {
    constexpr std::size_t usualLength = 600;
    std::size_t longest = std::max(usualLength, scene.prettyObjective().size() / 2);
    for (const ShapePtr& shape : scene.enabledShapes()) {
        longest = std::max(longest, shape->label({}).size());
    }
    SearchBudget budget = SearchBudget::of(effort);
    budget.evaluations = static_cast<int>(budget.evaluations * usualLength / longest);
    budget.cells = static_cast<int>(budget.cells * usualLength / longest);
    return budget;
}

/// The wells at large λ lie beside the constrained minima; the grid shows the rest.
void seedTable(MinimaTable& table, const Survey& survey, const OptimumSearch& optimum,
               const SearchBudget& budget, const Progress& progress) {
    for (const Point start : optimum.best(budget.seeds)) {
        table.explore(start, table.topLevel(), progress);
    }
    for (int level = 0; level < table.levelCount(); level += level == 0 ? 1 : budget.seedStride) {
        for (const Point start : survey.wells(table.sumAt(level), budget.seeds)) {
            const auto isBeside = [&](const Well& well) {
                return distance(well.x, start) < survey.cell();
            };
            if (std::ranges::none_of(table.wells(level), isBeside)) {
                table.explore(start, level, progress);
            }
        }
    }
}

PathPoint checkedPoint(const Analysis& analysis, const Well& well, const Progress& progress) {
    PathPoint point =
        measurePoint(*analysis.scene, analysis.optimum, well.x, well.lambda, progress);
    const Penalised& penalised = analysis.minima->penalised();
    // x* is a candidate at every λ, so a global minimum cannot lie above f*.
    const bool beatsOptimum =
        !analysis.optimum ||
        well.value <= analysis.optimum->f + 1e6 * penalised.tieTolerance(analysis.optimum->f);
    point.verified = beatsOptimum && penalised.verify(well);
    return point;
}

/// The theorems know of no domain, so none applies while its edge holds xλ* or x* back.
std::vector<Bound> withinDomain(std::vector<Bound> bounds, const Analysis& analysis,
                                Point minimiser) {
    const bool holdsOptimum = analysis.optimum && analysis.optimum->isHeldByDomain;
    if (!holdsOptimum && !analysis.scene->isOnDomainEdge(minimiser)) {
        return bounds;
    }
    for (Bound& bound : bounds) {
        if (bound.applies) {
            bound.applies = false;
            bound.lower = bound.upper = std::nullopt;
            bound.unmet = holdsOptimum ? "x* sits on the domain's edge"
                                       : "the minimiser sits on the domain's edge";
        }
    }
    return bounds;
}

/// The points of the path on either side of λ, the upper first.
std::vector<Point> pathPointsBeside(const std::vector<PathBranch>& branches, double lambda) {
    std::vector<Point> beside;
    for (const PathBranch& branch : branches) {
        for (const PathPoint& point : branch) {
            if (point.measures.lambda >= lambda) {
                beside.insert(beside.begin(), point.x);
                return beside;
            }
            beside = {point.x};
        }
    }
    return beside;
}

} // namespace

Analysis analyse(CompiledScenePtr scene, Effort effort, const Progress& progress) {
    const SearchBudget budget = budgetFor(*scene, effort);
    progress.report("Searching for minima");
    const Survey survey(*scene, budget.gridNodes, progress);
    const Penalised penalised(scene, survey.fScale, survey.cell());
    OptimumSearch optimum(penalised, survey, budget, progress);
    const Range lambdas = fitLambdas(penalised, survey, optimum.best(1));
    const auto table = std::make_shared<MinimaTable>(penalised, lambdas, budget);
    seedTable(*table, survey, optimum, budget, progress);
    searchHiddenWells(*table, budget.cells, progress);
    optimum.consider(*table);
    for (const Point start : optimum.best(1)) {
        table->explore(start, table->topLevel(), progress);
    }

    progress.report("Tracing the path");
    const std::vector<std::vector<Well>> path = tracePath(*table, progress);
    Analysis analysis;
    analysis.scene = std::move(scene);
    analysis.effort = effort;
    analysis.lambdas = lambdas;
    analysis.minima = table;
    if (!path.empty()) {
        analysis.optimum = optimum.result(path.back().back().x);
    }
    for (const std::vector<Well>& wells : path) {
        if (!analysis.branches.empty()) {
            analysis.jumps.push_back(
                {wells.front().lambda, analysis.branches.back().back().x, wells.front().x});
        }
        PathBranch& branch = analysis.branches.emplace_back();
        for (const Well& well : wells) {
            branch.push_back(checkedPoint(analysis, well, progress));
        }
    }

    progress.report("Estimating the constants");
    analysis.constants = estimateConstants(analysis, survey, optimum.boundary(), progress);
    const bool meetsDomain = analysis.optimum || optimum.hasFeasiblePoint();
    analysis.findings = describeFindings(analysis, survey, meetsDomain, progress);
    return analysis;
}

std::vector<Measures> Analysis::pathMeasures() const {
    std::vector<Measures> all;
    for (const PathBranch& branch : branches) {
        std::ranges::transform(branch, std::back_inserter(all), &PathPoint::measures);
    }
    return all;
}

std::optional<Snapshot> Analysis::at(double lambda) const {
    assert(lambda > 0);
    if (branches.empty()) {
        return std::nullopt;
    }
    constexpr int shownMinima = 12;
    std::vector<Point> starts = pathPointsBeside(branches, lambda);
    if (optimum && lambda > lambdas.high) {
        starts.push_back(optimum->x);
    }
    const std::vector<Well> wells = minima->solve(lambda, shownMinima, starts);
    if (wells.empty()) {
        return std::nullopt;
    }
    const Well& best = wells.front();
    Snapshot snapshot;
    snapshot.minimiser = checkedPoint(*this, best, {});
    for (auto other = wells.begin() + 1; other != wells.end(); ++other) {
        if (minima->penalised().hasWalls(*other) && minima->penalised().verify(*other)) {
            snapshot.otherMinima.push_back(other->x);
        }
    }
    snapshot.pulls.resize(scene->shapes().size());
    const double weight = scene->penalty().at(lambda).weight * scene->setShare();
    for (const int j : scene->enabledIndices()) {
        snapshot.pulls[j] = scene->penalty().term(*scene->shapes()[j], best.x).gradient * -weight;
        snapshot.penaltyForce += snapshot.pulls[j];
    }
    const bool heldByTip = snapshot.minimiser.verified && minima->penalised().isAtTip(best.x);
    snapshot.objectiveForce = -(heldByTip ? Point{} : best.residual) - snapshot.penaltyForce;
    snapshot.bounds =
        withinDomain(exactBounds(constants, snapshot.minimiser.measures), *this, best.x);
    return snapshot;
}

ProbeReading Analysis::probe(Point point, const PathPoint& minimiser) const {
    const Measures& least = minimiser.measures;
    const PathPoint measured = measurePoint(*scene, optimum, point, least.lambda);
    const double excess = scene->penalty().at(least.lambda)(measured.measures.f - least.f,
                                                            measured.measures.h - least.h);
    return {measured.projection, measured.measures, excess,
            withinDomain(inexactBounds(constants, least, measured.measures), *this, minimiser.x)};
}

} // namespace lambdascope
