#include "core/plane/analysis/glance.h"

#include "core/plane/analysis/optimum.h"
#include "core/plane/geometry/line_search.h"

#include <cassert>

namespace lambdascope {

double Glance::noise() const {
    assert(best);
    // Interval arithmetic over a few roundings is as wide as the formula's cancellation.
    const Enclosure range =
        scene->objective().enclose(Box{best->x, best->x}.grown(8 * epsilon * norm(best->x)));
    const double drift = tolerance::feasible * box().magnitude() * norm(scene->gradient(best->x));
    const double usual =
        1e-10 * std::abs(best->f) + 1e-14 + std::min(drift, 0.01 * (1 + std::abs(best->f)));
    return std::isfinite(range.high - range.low) ? usual + range.high - range.low : usual;
}

Box validFrame(Box box) {
    constexpr double limit = 1e9;
    const double least = 2e-6 * std::max(box.magnitude(), 1e-3);
    const Point extra{std::max(least - box.width(), 0.0), std::max(least - box.height(), 0.0)};
    return Box{box.min - extra, box.max + extra}.overlap({{-limit, -limit}, {limit, limit}});
}

bool isCrowdedLattice(const SceneSet& set, const Box& box) {
    return set.enabled && set.shape->kind().type == "lattice" &&
           set.shape->isTooFineFor(box.scaled(6));
}

Glance glanceAt(Scene scene, const Box& box, const Progress& progress) {
    scene.domain = validFrame(box);
    scene.penalty = &squaredPenalty();
    // Whole numbers too many to list are as good as continuous.
    std::erase_if(scene.sets, [&box](const SceneSet& set) { return isCrowdedLattice(set, box); });
    Glance glance{compile(scene)};
    // Only f is surveyed, which spares the distances to the sets.
    scene.sets.clear();
    const Survey survey(CompiledScene(scene), 129, progress);
    const Penalised penalised(glance.scene, survey.fScale, survey.cell());
    OptimumSearch search(penalised, survey, {.seeds = 12, .edgeSamples = 600}, progress);
    glance.minima = search.best(16);
    glance.best = search.result(glance.box().clamp({}));

    glance.isBounded = !search.boundary().edges().empty();
    for (const Edge& edge : search.boundary().edges()) {
        for (const double t : edge.samples(glance.box().diagonal() / 50)) {
            const Point p = edge.at(t).point;
            glance.isBounded = glance.isBounded && glance.isInterior(p);
            if (glance.isInterior(p)) {
                glance.outline.push_back(p);
            }
            if (glance.isInterior(p) && (t == edge.range().low || t == edge.range().high) &&
                glance.scene->setsThrough(p) > 1) {
                glance.corners.push_back(p);
            }
        }
    }
    return glance;
}

Glance settleFrom(const Scene& scene, Point start, double reach, const Box& limit,
                  const Progress& progress) {
    assert(reach > 0);
    const auto around = [&](Point p) {
        Glance glance = glanceAt(scene, Box{p, p}.grown(reach).overlap(limit), progress);
        if (glance.best) {
            glance.best->x = limit.clamp(glance.best->x);
        }
        return glance;
    };
    Glance glance = around(start);
    const auto isCutShort = [&] {
        return glance.best && glance.best->isHeldByDomain && limit.depth(glance.best->x) > 0;
    };
    for (int round = 0; round < 10 && isCutShort(); ++round) {
        reach *= 8;
        Glance wider = around(glance.best->x);
        if (!wider.best || wider.best->f > glance.best->f + glance.noise()) {
            break;
        }
        glance = std::move(wider);
    }
    return glance;
}

} // namespace lambdascope
