#include "core/solver/methods/catalogue.h"

namespace lambdascope {
namespace {

MethodSetup withoutSets(MethodSetup setup) {
    static const auto none = std::make_shared<const Constraints>();
    setup.problem.constraints = none;
    return setup;
}

std::unique_ptr<Projector> projectorFor(const MethodSetup& setup, const MethodOptions& options) {
    if (setup.makeProjector) {
        return setup.makeProjector();
    }
    const bool dykstra = isChosen(options, projectionKey, "dykstra");
    return makeProjector(setup.problem.constraints, setup.start.size(),
                         dykstra ? ProjectionMethod::Dykstra : ProjectionMethod::ActiveSet);
}

/// x ← Π(x − η·(an estimate of ∇f(x))).
class ProjectedDescent final : public Stepper {
public:
    ProjectedDescent(const Estimator& estimator, const MethodSetup& setup,
                     const MethodOptions& options, const Progress& progress)
        : Stepper(setup), descent_(estimator.make({withoutSets(setup), options, 0,
                                                   countOf(options, "inner"), progress})),
          projector_(projectorFor(setup, options)), x_(setup.start), next_(setup.start) {}

    std::int64_t steps() const override { return steps_; }
    double projections() const override { return projector_->singleProjections(); }

private:
    void run(const StepLimit& limit, const Progress& progress) override {
        for (; isWithin(limit); ++steps_) {
            progress.check();
            descent_->run({steps_ + 1, limit.gradients}, progress);
            descent_->point().writeTo(next_);
            if (next_.allFinite() && !projector_->project(next_, progress)) {
                throw MethodFailure("the projection found no point that lies in every set");
            }
            descent_->displace(next_);
            x_.swap(next_);
        }
    }

    LazyPoint point() const override { return LazyPoint::at(x_); }
    std::int64_t gradients() const override { return descent_->gradients(); }

    StepRecord lastStep() const override {
        const StepRecord step = descent_->lastStep();
        return {.kind = StepKind::Intersection, .loss = step.loss, .size = step.size};
    }

    std::unique_ptr<Descent> descent_;
    std::unique_ptr<Projector> projector_;
    Vector x_; ///< Kept apart from `next_`, so that a stop in mid-step leaves a feasible point.
    Vector next_;
    std::int64_t steps_ = 0;
};

} // namespace

MethodInfo projectedMethod(std::string name, const Estimator& estimator) {
    std::vector<OptionInfo> options = estimator.options(false);
    if (estimator.hasEpochs) {
        options.push_back(epochOption(false));
    }
    OptionInfo projection =
        choiceOption(projectionKey, "Π",
                     "Project with a warm-started active-set solver, or with Dykstra's algorithm.",
                     {"active-set", "dykstra"});
    projection.defaultText = "dykstra for many sparse sets; else active-set";
    projection.defaultFor = [](const Problem& problem) {
        return areManyAndSparse(*problem.constraints) ? "dykstra" : "active-set";
    };
    options.push_back(std::move(projection));
    return {.name = std::move(name),
            .title = "Projected " + estimator.title,
            .summary = "Takes " + estimator.phrase +
                       " on f, and after each projects onto all the sets at once.",
            .options = std::move(options),
            .make = maker<ProjectedDescent>(estimator)};
}

} // namespace lambdascope
