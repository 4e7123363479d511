#include "core/solver/stepping/samplers.h"

namespace lambdascope {
namespace {

/// Takes the sets in turn. None then waits long for its next visit, and their rows are read in the
/// order in which they are stored. The proofs assume independent draws, and do not cover this.
class CyclicSampler final : public UniformSampler {
public:
    using UniformSampler::UniformSampler;

    void draw(Random& /*random*/, std::span<Index> terms) override {
        for (Index& term : terms) {
            term = next_;
            next_ = next_ + 1 == poolSize() ? 0 : next_ + 1;
        }
    }

private:
    Index next_ = 0;
};

} // namespace

std::unique_ptr<Sampler> makeCyclicSampler(const Problem& problem) {
    return std::make_unique<CyclicSampler>(std::max<Index>(problem.constraints->count(), 1));
}

} // namespace lambdascope
