#pragma once

#include "core/solver/model/problem.h"
#include "core/solver/stepping/sampler.h"

#include <array>
#include <memory>

namespace lambdascope {

/// A rule for drawing sets, under its name in the option `sampling`.
struct SamplerKind {
    const char* name;
    std::unique_ptr<Sampler> (*make)(const Problem&);
};

inline std::unique_ptr<Sampler> makeUniformSampler(const Problem& problem) {
    return std::make_unique<UniformSampler>(std::max<Index>(problem.constraints->count(), 1));
}

std::unique_ptr<Sampler> makeCyclicSampler(const Problem& problem);
std::unique_ptr<Sampler> makeWorkingSet(const Problem& problem);

inline constexpr const char* uniformSampling = "uniform";
inline constexpr const char* cyclicSampling = "cyclic";
inline constexpr const char* workingSetSampling = "working-set";

inline constexpr std::array samplerKinds{
    SamplerKind{uniformSampling, makeUniformSampler},
    SamplerKind{cyclicSampling, makeCyclicSampler},
    SamplerKind{workingSetSampling, makeWorkingSet},
};

} // namespace lambdascope
