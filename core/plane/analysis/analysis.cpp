#include "core/plane/analysis/analysis.h"

#include "core/base/parallel.h"
#include "core/plane/analysis/optimum.h"
#include "core/plane/analysis/stages.h"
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
    // A barrier has a well in each piece of the interior, which may be too thin for the grid.
    const std::vector<Edge>& edges = optimum.boundary().edges();
    const std::size_t stride = 1 + edges.size() / budget.seeds;
    for (std::size_t i = 0; table.penalised().scene().penalty().isBarrier() && i < edges.size();
         i += stride) {
        table.explore(edges[i].at(edges[i].range().middle()).point, 1, progress);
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
    const CompiledScene& scene = *analysis.scene;
    const Penalised& penalised = analysis.minima->penalised();
    const bool hasLanded = scene.penalty().approach() == Approach::Lands && well.h == 0 &&
                           analysis.optimum && penalised.samePlace(well.x, analysis.optimum->x);
    PathPoint point = measurePoint(scene, analysis.optimum,
                                   hasLanded ? analysis.optimum->x : well.x, well.lambda, progress);
    // But for a barrier, x* is a candidate at every λ, so a global minimum cannot lie above f*.
    const bool beatsOptimum =
        !analysis.optimum || scene.penalty().isBarrier() ||
        well.value <= analysis.optimum->f + 1e6 * penalised.tieTolerance(analysis.optimum->f);
    point.verified = beatsOptimum && penalised.verify(well);
    point.curvature = penalised.curvatureAt(well);
    const std::vector<Point> pulls = penalised.pullsAt(well);
    for (const int set : analysis.estimatedSets()) {
        point.estimates.push_back(estimateMultiplier(scene, set, well.lambda, well.x, pulls[set]));
    }
    return point;
}

/// The theorems speak of one penalty. They know of no domain either, so none applies while its edge
/// holds xλ* or x* back.
std::vector<Bound> whereTheoremsHold(std::vector<Bound> bounds, const Analysis& analysis,
                                     Point minimiser) {
    const bool isPapers = analysis.scene->penalty().isPapers();
    const bool holdsOptimum = analysis.optimum && analysis.optimum->isHeldByDomain;
    if (isPapers && !holdsOptimum && !analysis.scene->isOnDomainEdge(minimiser)) {
        return bounds;
    }
    for (Bound& bound : bounds) {
        if (!isPapers) {
            bound.value = std::nullopt;
            bound.unmet = "it is for the squared penalty only";
        } else if (bound.applies) {
            bound.unmet = holdsOptimum ? "x* sits on the domain's edge"
                                       : "the minimiser sits on the domain's edge";
        }
        bound.applies = false;
        bound.lower = bound.upper = std::nullopt;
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

/// The minima at any λ, best first, from the path and from `count` wells on either side of λ.
std::vector<Well> wellsAt(const Analysis& analysis, double lambda, int count) {
    assert(lambda > 0);
    if (analysis.branches.empty()) {
        return {};
    }
    std::vector<Point> starts = pathPointsBeside(analysis.branches, lambda);
    if (analysis.optimum && lambda > analysis.lambdas.high) {
        starts.push_back(analysis.optimum->x);
    }
    return analysis.minima->solve(lambda, count, starts);
}

void addPath(Analysis& analysis, const std::vector<std::vector<Well>>& path,
             const Progress& progress) {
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
}

/// Gives the path points at its landing and just before it, so that curves show the drop.
void addLanding(Analysis& analysis) {
    const auto lambdaOf = [](const PathPoint& point) { return point.measures.lambda; };
    PathBranch& last = analysis.branches.back();
    for (const double shortfall : {0.3, 0.1, 0.03, 0.01, 1e-3, -1e-9}) {
        const double lambda = *analysis.exactFrom * (1 - shortfall);
        const auto place = std::ranges::lower_bound(last, lambda, {}, lambdaOf);
        if (place != last.begin() && place != last.end() &&
            lambdaOf(*(place - 1)) < lambda * (1 - 1e-6)) {
            if (const std::optional<PathPoint> point = analysis.minimiserAt(lambda)) {
                last.insert(place, *point);
            }
        }
    }
}

} // namespace

Analysis analyse(CompiledScenePtr scene, Effort effort, const Progress& progress,
                 std::optional<Range> lambdas) {
    const SearchBudget budget = budgetFor(*scene, effort);
    progress.report("Searching for minima");
    const Survey survey(*scene, budget.gridNodes, progress);
    const Penalised penalised(scene, survey.fScale, survey.cell());
    OptimumSearch optimum(penalised, survey, budget, progress);
    lambdas = lambdas ? *lambdas : fitLambdas(penalised, survey, optimum.best(1));
    const auto table = std::make_shared<MinimaTable>(penalised, *lambdas, budget);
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
    analysis.lambdas = *lambdas;
    analysis.minima = table;
    analysis.optimum =
        optimum.result(path.empty() ? analysis.scene->domain().centre() : path.back().back().x);
    if (analysis.optimum) {
        analysis.multipliers = multipliersAt(*analysis.scene, analysis.optimum->x, survey.fScale);
    }
    addPath(analysis, path, progress);
    const Penalty& penalty = analysis.scene->penalty();
    if (penalty.approach() == Approach::Lands && analysis.optimum && !path.empty()) {
        analysis.exactFrom = findLanding(analysis, progress);
    }
    if (analysis.exactFrom) {
        addLanding(analysis);
    }
    if (penalty.isPapers()) {
        progress.report("Estimating the constants");
        analysis.constants = estimateConstants(analysis, survey, optimum.boundary(), progress);
    }
    const bool meetsDomain = analysis.optimum || optimum.hasFeasiblePoint();
    if (path.empty()) {
        analysis.obstacle = describeObstacle(analysis, survey, meetsDomain);
    }
    analysis.findings = describeFindings(analysis, survey, meetsDomain, progress);
    return analysis;
}

std::vector<Rival> analyseRivals(const Analysis& focus, std::span<const Penalty* const> penalties,
                                 const Progress& progress, std::span<const Rival> known) {
    std::vector<const Penalty*> wanted;
    std::ranges::copy_if(allPenalties(), std::back_inserter(wanted), [&](const Penalty* penalty) {
        return penalty != &focus.scene->penalty() && std::ranges::count(penalties, penalty) > 0;
    });
    std::vector<Rival> rivals(wanted.size());
    const Progress silent(progress.stopToken());
    forEachPart(static_cast<int>(wanted.size()), [&](int i) {
        Scene scene = focus.scene->scene();
        scene.penalty = wanted[i];
        const auto found = std::ranges::find_if(
            known, [&](const Rival& rival) { return &rival.penalty() == scene.penalty; });
        rivals[i].analysis = found != known.end()
                                 ? found->analysis
                                 : std::make_shared<const Analysis>(analyse(
                                       compile(scene), focus.effort, silent, focus.lambdas));
    });
    return rivals;
}

std::optional<double> landingOf(const Analysis& focus, std::span<const Rival> rivals) {
    for (const Rival& rival : rivals) {
        if (rival.analysis->exactFrom) {
            return rival.analysis->exactFrom;
        }
    }
    return focus.exactFrom;
}

void Snapshot::setPulls(std::vector<Point> each) {
    pulls = std::move(each);
    penaltyForce = {};
    for (const Point pull : pulls) {
        penaltyForce += pull;
    }
}

std::vector<int> Analysis::estimatedSets() const {
    constexpr std::size_t most = 6;
    std::vector<int> sets;
    for (const ActiveSet& active :
         std::span(multipliers.active).first(std::min(most, multipliers.active.size()))) {
        sets.push_back(active.set);
    }
    std::ranges::sort(sets);
    return sets;
}

std::vector<Measures> Analysis::pathMeasures() const {
    std::vector<Measures> all;
    for (const PathBranch& branch : branches) {
        std::ranges::transform(branch, std::back_inserter(all), &PathPoint::measures);
    }
    return all;
}

std::optional<PathPoint> Analysis::minimiserAt(double lambda) const {
    const std::vector<Well> wells = wellsAt(*this, lambda, 3);
    return wells.empty() ? std::nullopt : std::optional(checkedPoint(*this, wells.front(), {}));
}

std::optional<Snapshot> Analysis::at(double lambda) const {
    constexpr int shownMinima = 12;
    const std::vector<Well> wells = wellsAt(*this, lambda, shownMinima);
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
    snapshot.setPulls(minima->penalised().pullsAt(best));
    const bool heldByTip = snapshot.minimiser.verified && minima->penalised().isAtTip(best.x);
    snapshot.objectiveForce = -(heldByTip ? Point{} : best.residual) - snapshot.penaltyForce;
    snapshot.bounds =
        whereTheoremsHold(exactBounds(constants, snapshot.minimiser.measures), *this, best.x);
    return snapshot;
}

ProbeReading Analysis::probe(Point point, const PathPoint& minimiser) const {
    const Measures& least = minimiser.measures;
    const PathPoint measured = measurePoint(*scene, optimum, point, least.lambda);
    const double excess = scene->penalty().at(least.lambda)(measured.measures.f - least.f,
                                                            measured.measures.h - least.h);
    return {
        measured.projection, measured.measures, excess,
        whereTheoremsHold(inexactBounds(constants, least, measured.measures), *this, minimiser.x)};
}

} // namespace lambdascope
