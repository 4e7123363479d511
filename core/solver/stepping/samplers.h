#pragma once

#include "core/solver/model/problem.h"
#include "core/solver/stepping/sampler.h"

#include <array>
#include <memory>

namespace lambdascope {

/// The rules for drawing sets: each one's name in the option `sampling`, and a function that one
/// file defines.
#define LAMBDASCOPE_SAMPLERS(SAMPLER)                                                              \
    SAMPLER(uniformSampling, "uniform", makeUniformSampler)                                        \
    SAMPLER(cyclicSampling, "cyclic", makeCyclicSampler)                                           \
    SAMPLER(workingSetSampling, "working-set", makeWorkingSet)

#define LAMBDASCOPE_DECLARE_SAMPLER(constant, name, make)                                          \
    inline constexpr const char* constant = name;                                                  \
    std::unique_ptr<Sampler> make(const Problem& problem);
LAMBDASCOPE_SAMPLERS(LAMBDASCOPE_DECLARE_SAMPLER)
#undef LAMBDASCOPE_DECLARE_SAMPLER

struct SamplerKind {
    const char* name;
    std::unique_ptr<Sampler> (*make)(const Problem&);
};

#define LAMBDASCOPE_LIST_SAMPLER(constant, name, make) SamplerKind{name, make},
inline constexpr std::array samplerKinds{LAMBDASCOPE_SAMPLERS(LAMBDASCOPE_LIST_SAMPLER)};
#undef LAMBDASCOPE_LIST_SAMPLER

} // namespace lambdascope
