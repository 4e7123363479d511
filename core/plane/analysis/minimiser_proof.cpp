#include "core/plane/analysis/optimum_proof.h"
#include "core/plane/analysis/stages.h"

#include <cassert>

namespace lambdascope {

MinimiserProof proveMinimiser(const Penalised& penalised, const Well& well, double work,
                              const Progress& progress) {
    assert(std::isfinite(well.value));
    const CompiledScene& scene = penalised.scene();
    const double weight = scene.penalty().at(well.lambda).weight * scene.setShare();
    Minimand minimand{typedFunction(scene.objective(), scene.frame())};
    if (weight > 0) {
        minimand = {minimand.f, scene.statedSets(), &scene.penalty(), weight};
    }
    MinimiserProof proof{well};
    const auto target = [&] {
        return proof.best.value - proofTolerance(proof.best.value, penalised.fScale());
    };
    const auto scout = [&](const Box& box) -> std::optional<double> {
        const Point p = box.centre();
        const bool mayBeLower = !scene.penalty().vanishesOnSets() || scene.f(p) < target();
        if (!mayBeLower || !(penalised.valueAt(p, well.lambda) < target())) {
            return std::nullopt;
        }
        const Well lower = penalised.descendFrom(p, well.lambda, box.diagonal());
        if (lower.value < proof.best.value) {
            proof.best = lower;
        }
        return std::max(target(), std::numeric_limits<double>::lowest());
    };
    const Box region = proofRegion(scene).including(well.x);
    proof.isProved =
        BranchAndBound(scene.frame(), work, progress).clears(minimand, region, target(), scout) &&
        (proof.best.x == well.x || region.contains(proof.best.x));
    return proof;
}

} // namespace lambdascope
