#include "core/methods/catalogue.h"

namespace lambdascope {
namespace {

/// x ← Πⱼx.
class RandomProjection final : public Stepper {
public:
    RandomProjection(const MethodSetup& setup, const MethodOptions& /*options*/,
                     const Progress& progress)
        : Stepper(setup), sets_(setup, Recall::Nothing, progress), x_(setup.start) {}

    std::int64_t steps() const override { return sets_.evaluations(); }
    double projections() const override { return static_cast<double>(steps()); }

private:
    void run(const StepLimit& limit, const Progress& /*progress*/) override {
        runVectorised([&] {
            while (steps() < std::min(limit.steps, limit.gradients)) {
                const Sets::Term& set = sets_.draw();
                drawn_ = set.index;
                sets_.gradient(set, LazyPoint::at(x_)).addTo(x_, -1);
            }
        });
    }

    LazyPoint point() const override { return LazyPoint::at(x_); }
    StepRecord lastStep() const override { return {.set = drawn_}; }
    /// It has none. A pass is the n steps in which SGD would make one.
    std::int64_t gradients() const override { return steps(); }

    Sets sets_;
    Vector x_;
    Index drawn_ = 0;
};

} // namespace

MethodInfo randomProjectionMethod(std::string name) {
    return {.name = std::move(name),
            .title = "Random projection",
            .summary = "Projects onto one random set at a time and ignores f, so it finds a "
                       "feasible point, not the best one.",
            .options = {},
            .make = maker<RandomProjection>()};
}

} // namespace lambdascope
