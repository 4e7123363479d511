#include "core/plane/analysis/optimum_proof.h"
#include "core/plane/analysis/overview.h"
#include "core/plane/analysis/stages.h"
#include "core/plane/geometry/line_search.h"

namespace lambdascope {
namespace {

/// Whether the search of the frame has found a minimum of the problem, and not of the frame alone.
bool standsAlone(const CompiledScene& scene, const std::optional<SceneOptimum>& inFrame) {
    return inFrame &&
           (scene.isConfined() || (!inFrame->isHeldByDomain && !isRefuted(scene, inFrame->x)));
}

/// For a drag, in which x* has left the frame for a moment.
Outlook glanceBeyond(const CompiledScene& scene, const Progress& progress) {
    Outlook outlook{Outlook::Outcome::NoFeasiblePoint};
    for (const double scale : {6.3, 210.0}) {
        const Glance glance = glanceAt(scene.scene(), scene.frame().scaled(scale), progress);
        if (standsAlone(*glance.scene, glance.best)) {
            return {Outlook::Outcome::Solved, glance.best};
        }
        if (glance.best && glance.best->isHeldByDomain) {
            outlook = {Outlook::Outcome::NotAttained, std::nullopt, glance.best->x};
        }
    }
    return outlook;
}

/// Proves x*, or that there is none. A lower point that turns up on the way takes its place.
void prove(Outlook& outlook, const Penalised& penalised, double work, const Progress& progress) {
    const CompiledScene& scene = penalised.scene();
    std::optional<SceneOptimum>& optimum = outlook.optimum;
    const Box region = optimum ? proofRegion(scene).including(optimum->x) : proofRegion(scene);
    OptimumProof proof(scene, penalised.fScale(), work, progress);
    outlook.isCertain = proof.clears(region, optimum ? optimum->f : infinity);
    if (const auto& seen = proof.lowest()) {
        const double reach = std::max(seen->reach, tolerance::wall * scene.sizeAt(seen->x));
        const Glance closer = settleFrom(scene.scene(), seen->x, reach, region, progress);
        const bool isPolished = closer.best && closer.best->f <= seen->f + closer.noise();
        optimum = isPolished ? *closer.best : SceneOptimum{seen->x, seen->f};
        optimum->isHeldByDomain = scene.isOnDomainEdge(optimum->x);
        outlook.outcome = Outlook::Outcome::Solved;
        // Where the proof's region ends, the plane does not.
        outlook.isCertain =
            outlook.isCertain && (scene.isConfined() || region.scaled(0.9).contains(optimum->x));
    } else if (!optimum) {
        outlook.isCertain = OptimumProof(scene, 1, work / 4, progress).isEmpty(region);
    }
}

} // namespace

Outlook findOutlook(const Penalised& penalised, const std::optional<SceneOptimum>& inFrame,
                    const SearchBudget& budget, const Progress& progress) {
    const CompiledScene& scene = penalised.scene();
    const bool isFound = standsAlone(scene, inFrame);
    Outlook outlook{isFound ? Outlook::Outcome::Solved : Outlook::Outcome::NoFeasiblePoint,
                    isFound ? inFrame : std::nullopt};
    if (budget.proofWork == 0) {
        return isFound || scene.isConfined() ? outlook : glanceBeyond(scene, progress);
    }
    if (!scene.isConfined()) {
        Outlook overview = overviewOf(scene.scene(), progress).outlook;
        if (overview.fallsAway()) {
            return overview;
        }
        if (overview.optimum) {
            outlook = std::move(overview);
            outlook.optimum = bestOptimum(outlook, penalised, inFrame, outlook.optimum->x);
        }
    }
    prove(outlook, penalised, budget.proofWork, progress);
    return outlook;
}

std::optional<SceneOptimum> bestOptimum(const Outlook& outlook, const Penalised& penalised,
                                        const std::optional<SceneOptimum>& inFrame, Point pathEnd) {
    const CompiledScene& scene = penalised.scene();
    if (!standsAlone(scene, inFrame) || (outlook.fallsAway() && !outlook.optimum)) {
        return outlook.optimum;
    }
    if (!outlook.optimum) {
        return inFrame;
    }
    // What is found in the frame is the more precise, and so wins a near tie.
    const SceneOptimum& known = *outlook.optimum;
    const double margin = proofTolerance(known.f, penalised.fScale()) / 100;
    const auto isApart = [&](Point p, Point q) {
        return distance(p, q) > tolerance::distinct * scene.sizeAt(p);
    };
    if (inFrame->f > known.f + margin || (outlook.fallsAway() && isApart(inFrame->x, known.x))) {
        return known;
    }
    SceneOptimum best = *inFrame;
    std::vector<Point> rivals = known.others;
    rivals.push_back(known.x);
    for (const Point p : inFrame->f < known.f - margin ? std::vector<Point>() : rivals) {
        if (!scene.frame().contains(p) && isApart(p, best.x)) {
            best.others.push_back(p);
            if (distance(p, pathEnd) < distance(best.x, pathEnd) / 2) {
                std::swap(best.x, best.others.back());
            }
        }
    }
    return best;
}

} // namespace lambdascope
