#include "core/plane/watch/adapters.h"

#include "core/plane/analysis/curvature.h"

namespace lambdascope {
namespace {

void assignPoint(Vector& x, Point p) {
    x[0] = p.x;
    x[1] = p.y;
}

class ShapeSet final : public Set {
public:
    explicit ShapeSet(ShapePtr shape) : shape_(std::move(shape)), isConvex_(shape_->isConvex()) {}

    void project(Vector& x) const override { assignPoint(x, shape_->project(toPoint(x))); }
    bool isConvex() const override { return isConvex_; }

private:
    ShapePtr shape_;
    bool isConvex_;
};

Curvature curvatureForSteps(const CompiledScene& scene) {
    const Survey survey(scene, 33, {});
    const std::vector<Point> samples = survey.sparseNodes(1);
    const ObjectiveCurvature found = estimateCurvature(scene, survey, samples);
    double smoothness = found.greatest;
    if (!found.isSmooth || smoothness == 0) {
        // There is no L, or it is zero. Take the one for which a typical step, ∇f/L, crosses a
        // thirtieth of the domain.
        std::vector<double> needs{0};
        for (const Point p : samples) {
            const Jet jet = scene.fJet(p);
            const double need = std::max(30 * norm(jet.gradient) / scene.frame().diagonal(),
                                         jet.hessian.spectralNorm());
            if (std::isfinite(jet.value + need)) {
                needs.push_back(need);
            }
        }
        std::ranges::sort(needs);
        smoothness = needs[3 * needs.size() / 4];
    }
    smoothness = smoothness > 0 ? smoothness : 1;
    return {smoothness, smoothness, std::min(found.least, smoothness)};
}

class SceneObjective final : public Objective {
public:
    explicit SceneObjective(CompiledScenePtr scene)
        : scene_(std::move(scene)), curvature_(curvatureForSteps(*scene_)) {}

    Index dimension() const override { return 2; }
    double value(const Vector& x) const override { return scene_->f(toPoint(x)); }
    Curvature curvature() const override { return curvature_; }

    /// Where f is undefined, so is the gradient, and a method that gets there has diverged.
    void gradient(const Vector& x, Vector& out) const override {
        const Jet jet = scene_->fJet(toPoint(x));
        assignPoint(out, std::isfinite(jet.value) ? jet.gradient : Point{jet.value, jet.value});
    }

private:
    CompiledScenePtr scene_;
    Curvature curvature_;
};

class SceneProjector final : public Projector {
public:
    explicit SceneProjector(CompiledScenePtr scene) : scene_(std::move(scene)) {}

    bool project(Vector& x, const Progress& progress) override {
        work_ += static_cast<double>(scene_->enabledShapes().size());
        const std::optional<Point> nearest = scene_->project(toPoint(x), progress);
        if (nearest) {
            assignPoint(x, *nearest);
        }
        return nearest.has_value();
    }

    double singleProjections() const override { return work_; }

private:
    CompiledScenePtr scene_;
    double work_ = 0;
};

} // namespace

std::shared_ptr<const Set> asSet(ShapePtr shape) {
    return std::make_shared<ShapeSet>(std::move(shape));
}

Problem asProblem(const CompiledScenePtr& scene) {
    const auto constraints = std::make_shared<Constraints>();
    for (const ShapePtr& shape : scene->enabledShapes()) {
        constraints->others.push_back(asSet(shape));
        constraints->names.push_back(shape->label(scene->scene().variables));
    }
    return {std::make_shared<SceneObjective>(scene), constraints};
}

std::unique_ptr<Projector> makeSceneProjector(CompiledScenePtr scene) {
    return std::make_unique<SceneProjector>(std::move(scene));
}

} // namespace lambdascope
