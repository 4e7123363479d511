#pragma once

#include "core/base/progress.h"

#include <lambdascope/vector.h>

#include <cstdint>

namespace lambdascope {

/// The rule by which a stochastic method draws terms. Each term of its pool is as likely as any
/// other, and those outside the pool are left out of the sum until they join it.
class Sampler {
public:
    virtual ~Sampler() = default;

    /// How many terms it draws from: at least one.
    virtual Index poolSize() const = 0;

    /// The term at a place from 0 to poolSize() − 1. A pool of all the terms has them in order.
    virtual Index member(Index place) const = 0;

    /// Called at each full gradient, with the draws so far. Returns whether the pool has changed.
    virtual bool refresh(const Vector& x, std::int64_t draws, const Progress& progress) = 0;
};

/// The paper's rule: the pool is all `count` terms, always.
class UniformSampler final : public Sampler {
public:
    explicit UniformSampler(Index count) : count_(count) {}

    Index poolSize() const override { return count_; }
    Index member(Index place) const override { return place; }

    bool refresh(const Vector& /*x*/, std::int64_t /*draws*/,
                 const Progress& /*progress*/) override {
        return false;
    }

private:
    Index count_;
};

} // namespace lambdascope
