#include "core/solver/methods/catalogue.h"

namespace lambdascope {
namespace {

class RandomProjection final : public TermStepper {
public:
    RandomProjection(const MethodSetup& setup, const MethodOptions& /*options*/,
                     const Progress& progress)
        : TermStepper(setup, {}, progress) {}

    /// It has none. A pass is the n steps in which SGD would make one.
    std::int64_t gradients() const override { return steps(); }

    void run(const StepLimit& limit, const Progress& /*progress*/) override {
        Vector& x = x_.settle();
        repeat({std::min(limit.steps, limit.gradients), limit.gradients}, [&] {
            // x ← Πⱼx = x − ∇hⱼ(x)
            const Sets::Term& j = sets_.draw();
            last_.set = j.index;
            sets_.gradient(j, LazyPoint::at(x)).addTo(x, -1);
        });
    }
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
