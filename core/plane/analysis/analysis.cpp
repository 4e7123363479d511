#include "core/plane/analysis/analysis.h"

#include "core/base/parallel.h"
#include "core/plane/analysis/optimum.h"
#include "core/plane/analysis/stages.h"
#include <cassert>

namespace lambdascope {
namespace {

constexpr int shownMinima = 12;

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
    for (std::size_t i = 0;
         !table.penalised().scene().penalty().vanishesOnSets() && i < edges.size(); i += stride) {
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

/// Finds the wells at every λ at which F has a minimiser, or else follows the one that holds x*.
std::shared_ptr<MinimaTable> searchWells(Analysis& analysis, const Penalised& penalised,
                                         const Survey& survey, OptimumSearch& inFrame,
                                         const SearchBudget& budget, const Progress& progress) {
    const auto fromOptimum = [&] {
        const double upTo = analysis.escape && !analysis.isPathLocal() ? analysis.escape->upTo : 0;
        auto table =
            std::make_shared<MinimaTable>(penalised, analysis.lambdas, budget, upTo * (1 + 1e-6));
        if (analysis.outlook.optimum) {
            table->explore(analysis.outlook.optimum->x, table->topLevel(), progress);
        }
        return table;
    };
    for (int attempt = 0; !analysis.isPathLocal(); ++attempt) {
        std::shared_ptr<MinimaTable> table = fromOptimum();
        seedTable(*table, survey, inFrame, budget, progress);
        searchHiddenWells(*table, budget.cells, progress);
        inFrame.consider(*table);
        for (const Point start : inFrame.best(1)) {
            table->explore(start, table->topLevel(), progress);
        }
        const std::optional<Escape> stray = attempt < 2 ? findStrayEscape(*table) : std::nullopt;
        if (!stray) {
            return table;
        }
        analysis.escape = stray;
    }
    return fromOptimum();
}

PathPoint checkedPoint(const Analysis& analysis, const Well& well, const Progress& progress) {
    const CompiledScene& scene = *analysis.scene;
    const Penalised& penalised = analysis.minima->penalised();
    const bool hasLanded = scene.penalty().hasKinks() && well.h == 0 && analysis.optimum &&
                           penalised.samePlace(well.x, analysis.optimum->x);
    PathPoint point = measurePoint(scene, analysis.optimum,
                                   hasLanded ? analysis.optimum->x : well.x, well.lambda, progress);
    // But for a barrier, x* is a candidate at every λ, so a global minimum cannot lie above f*.
    const bool beatsOptimum =
        !analysis.optimum || !scene.penalty().vanishesOnSets() ||
        well.value <= analysis.optimum->f + 1e6 * penalised.tieTolerance(analysis.optimum->f);
    point.verified = beatsOptimum && penalised.verify(well);
    point.curvature = penalised.curvatureAt(well);
    const std::vector<Point> pulls = penalised.pullsAt(well);
    for (const int set : analysis.estimatedSets()) {
        point.estimates.push_back(estimateMultiplier(scene, set, well.lambda, well.x, pulls[set]));
    }
    return point;
}

/// Why the theorems are silent here, if they are. They know of no domain, and of no local
/// minimiser.
const char* whyTheoremsFail(const Analysis& analysis, Point minimiser) {
    if (analysis.isPathLocal()) {
        return "the penalised function has no global minimiser";
    }
    if (analysis.optimum && analysis.optimum->isHeldByDomain) {
        return "x* sits on the domain's edge";
    }
    return analysis.scene->isOnDomainEdge(minimiser) ? "the minimiser sits on the domain's edge"
                                                     : nullptr;
}

std::vector<Bound> whereTheoremsHold(std::vector<Bound> bounds, const Analysis& analysis,
                                     Point minimiser) {
    const bool hasTheorems = analysis.scene->hasTheorems();
    const char* const reason = whyTheoremsFail(analysis, minimiser);
    if (hasTheorems && reason == nullptr) {
        return bounds;
    }
    for (Bound& bound : bounds) {
        if (!hasTheorems) {
            bound.value = std::nullopt;
            bound.unmet = analysis.scene->penalty().hasTheorems()
                              ? "it is for the mean, and not the sum"
                              : "it is for the squared penalty only";
        } else if (bound.applies) {
            bound.unmet = reason;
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
    if (analysis.branches.empty() ||
        (analysis.isPathLocal() ? lambda < analysis.branches.front().front().measures.lambda
                                : analysis.escapesAt(lambda * (1 + 2e-6)))) {
        return {};
    }
    std::vector<Point> starts = pathPointsBeside(analysis.branches, lambda);
    if (analysis.optimum && lambda > analysis.lambdas.high) {
        starts.push_back(analysis.optimum->x);
    }
    std::vector<Well> wells = analysis.minima->solve(lambda, count, starts);
    if (analysis.escapesAt(lambda) && !analysis.isPathLocal() && !wells.empty()) {
        // At the threshold F is level far out, or falls so slowly that a descent stalls.
        const Penalised& penalised = analysis.minima->penalised();
        if (!penalised.verify(wells.front()) ||
            analysis.scene->sizeAt(wells.front().x) > 1e3 * penalised.size()) {
            return {};
        }
    }
    return wells;
}

Snapshot snapshotOf(const Analysis& analysis, const std::vector<Well>& wells) {
    assert(!wells.empty());
    const Penalised& penalised = analysis.minima->penalised();
    const Well& best = wells.front();
    Snapshot snapshot;
    snapshot.minimiser = checkedPoint(analysis, best, {});
    for (const Well& other : std::span(wells).subspan(1)) {
        if (penalised.hasWalls(other) && penalised.verify(other)) {
            snapshot.otherMinima.push_back(other.x);
        }
    }
    snapshot.setPulls(penalised.pullsAt(best));
    const bool heldByTip = snapshot.minimiser.verified && penalised.isAtTip(best.x);
    snapshot.objectiveForce = -(heldByTip ? Point{} : best.residual) - snapshot.penaltyForce;
    snapshot.bounds = whereTheoremsHold(
        exactBounds(analysis.constants, snapshot.minimiser.measures), analysis, best.x);
    return snapshot;
}

const char* standingText(bool isLocal, bool isProved) {
    if (isLocal) {
        return "local only";
    }
    return isProved ? "proved global" : "best found";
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

/// Keeps of a local path only the minimisers that lead to x* without a break.
void trimLocalPath(Analysis& analysis) {
    PathBranch last = std::move(analysis.branches.back());
    std::erase_if(last, [](const PathPoint& point) { return !point.verified; });
    analysis.jumps.clear();
    analysis.branches.assign(last.empty() ? 0 : 1, last);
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
                 const Analysis* like) {
    const SearchBudget budget = budgetFor(*scene, effort);
    progress.report("Searching for minima");
    const Survey survey(*scene, budget.gridNodes, progress);
    const Penalised penalised(scene, survey.fScale, survey.cell());
    OptimumSearch inFrame(penalised, survey, budget, progress);
    Analysis analysis;
    analysis.scene = std::move(scene);
    analysis.effort = effort;
    const Point centre = analysis.scene->frame().centre();
    analysis.outlook =
        like != nullptr
            ? like->outlook
            : findOutlook(penalised, OptimumSearch(inFrame).result(centre), budget, progress);
    analysis.escape = findEscape(penalised, analysis.outlook);
    analysis.lambdas =
        like != nullptr ? like->lambdas
                        : fitLambdas(penalised, survey, analysis.outlook.optimum, analysis.escape);
    analysis.minima = searchWells(analysis, penalised, survey, inFrame, budget, progress);

    progress.report("Tracing the path");
    const std::vector<std::vector<Well>> path = tracePath(*analysis.minima, progress);
    const Point pathEnd = path.empty() ? centre : path.back().back().x;
    analysis.optimum = bestOptimum(analysis.outlook, penalised, inFrame.result(pathEnd), pathEnd);
    if (analysis.optimum) {
        analysis.multipliers = multipliersAt(*analysis.scene, analysis.optimum->x, survey.fScale);
    }
    addPath(analysis, path, progress);
    if (analysis.isPathLocal() && !path.empty()) {
        trimLocalPath(analysis);
    }
    const Penalty& penalty = analysis.scene->penalty();
    if (penalty.hasKinks() && analysis.optimum && !analysis.branches.empty()) {
        analysis.exactFrom = findLanding(analysis, progress);
    }
    if (analysis.exactFrom) {
        addLanding(analysis);
    }
    if (analysis.scene->hasTheorems()) {
        progress.report("Estimating the constants");
        analysis.constants = estimateConstants(analysis, survey, inFrame.boundary(), progress);
    }
    const bool isFeasible = analysis.optimum || analysis.outlook.fallsAway() ||
                            (!analysis.outlook.isCertain && inFrame.hasFeasiblePoint());
    // Nothing escapes from an interior that is not there.
    if (path.empty() && !penalty.vanishesOnSets() && survey.feasibleWells(1).empty()) {
        analysis.escape.reset();
    }
    if (path.empty() && !analysis.escape) {
        analysis.obstacle = describeObstacle(analysis, survey, isFeasible);
    }
    analysis.findings = describeFindings(analysis, survey, isFeasible, progress);
    assert(analysis.jumps.size() + 1 == std::max<std::size_t>(analysis.branches.size(), 1));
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
                                 : std::make_shared<const Analysis>(
                                       analyse(compile(scene), focus.effort, silent, &focus));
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

const char* Analysis::optimumStanding() const {
    return standingText(outlook.fallsAway(), isOptimumProved());
}

const char* Analysis::standingOf(const PathPoint& point) const {
    return standingText(isPathLocal(), point.proved);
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
    const std::vector<Well> wells = wellsAt(*this, lambda, shownMinima);
    return wells.empty() ? std::nullopt : std::optional(snapshotOf(*this, wells));
}

std::optional<Snapshot> Analysis::provedAt(double lambda, const Progress& progress) const {
    std::vector<Well> wells = wellsAt(*this, lambda, shownMinima);
    if (wells.empty() || isPathLocal()) {
        return wells.empty() ? std::nullopt : std::optional(snapshotOf(*this, wells));
    }
    const Penalised& penalised = minima->penalised();
    const MinimiserProof proof = proveMinimiser(
        penalised, wells.front(), SearchBudget::of(Effort::Full).proofWork / 2, progress);
    if (!penalised.samePlace(proof.best.x, wells.front().x)) {
        wells.insert(wells.begin(), proof.best);
    }
    Snapshot snapshot = snapshotOf(*this, wells);
    snapshot.minimiser.proved = proof.isProved;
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
