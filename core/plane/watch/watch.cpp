#include "core/plane/watch/watch.h"

#include "core/plane/watch/adapters.h"

namespace lambdascope {

Watch::Watch(CompiledScenePtr scene, std::vector<MethodChoice> choices, Point start, double lambda)
    : scene_(std::move(scene)), start_(start) {
    for (MethodChoice& choice : choices) {
        if (checkChoice(choice).hasFixedLambda()) {
            // The methods take the mean over the sets, whatever the scene does.
            const auto sets = static_cast<double>(scene_->enabledShapes().size());
            choice.options[lambdaKey] =
                scene_->scene().convention.sums ? lambda * std::max(sets, 1.0) : lambda;
        }
        runners_.push_back({std::move(choice)});
    }
}

void Watch::countTouches(Runner& runner, const ExplainedStep& taken) const {
    const std::size_t sets = scene_->enabledIndices().size();
    const double before = std::exchange(runner.touches, runner.method->projections());
    runner.isTouched.resize(sets);
    // A step that draws one set may also renew a full gradient, which touches them all.
    const bool tookAll = runner.touches - before >= static_cast<double>(sets);
    if (taken.kind == StepKind::EverySet || taken.kind == StepKind::Intersection || tookAll) {
        runner.isTouched.assign(sets, true);
        runner.setsTouched = static_cast<int>(sets);
    } else if (taken.set && !runner.isTouched[*taken.set]) {
        runner.isTouched[*taken.set] = true;
        ++runner.setsTouched;
    }
}

PlaneStep Watch::step(Runner& runner, const Progress& progress) const {
    if (!runner.method) {
        MethodSetup setup{asProblem(scene_), toVector(start_)};
        setup.makeProjector = [scene = scene_] { return makeSceneProjector(scene); };
        runner.method = makeMethod(runner.choice, std::move(setup), progress);
    }
    const ExplainedStep taken = runner.method->explainStep(progress);
    countTouches(runner, taken);
    const PlaneStep step{toPoint(taken.from),
                         toPoint(taken.objectiveMove),
                         toPoint(taken.constraintMove),
                         taken.kind,
                         taken.set ? std::optional(scene_->enabledIndices()[*taken.set])
                                   : std::nullopt,
                         runner.method->lambda(),
                         taken.size,
                         runner.setsTouched,
                         runner.touches};
    if (!isFinite(step.to()) && !std::isfinite(scene_->f(step.from))) {
        throw MethodFailure("it reached a point where f is undefined");
    }
    if (!isFinite(step.to()) || !scene_->frame().scaled(1e6).contains(step.to())) {
        throw MethodFailure("it diverged; try a smaller step");
    }
    return step;
}

std::vector<Track> Watch::advance(int count, const Progress& progress) {
    std::vector<Track> tracks;
    for (Runner& runner : runners_) {
        Track& track = tracks.emplace_back();
        try {
            while (runner.ending.empty() && std::ssize(track.steps) < count) {
                progress.check();
                track.steps.push_back(step(runner, progress));
            }
        } catch (const MethodFailure& failure) {
            runner.ending = failure.what();
        }
        track.ending = runner.ending;
    }
    return tracks;
}

Point startOf(const Scene& scene) {
    return scene.start.value_or(scene.domain.at(0.22, 0.84));
}

Point probeOf(const Scene& scene) {
    return scene.probe.value_or(scene.domain.at(0.72, 0.3));
}

} // namespace lambdascope
