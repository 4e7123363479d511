#pragma once

#include "core/base/progress.h"
#include "core/base/random.h"

#include <lambdascope/vector.h>

#include <algorithm>
#include <cstdint>
#include <span>

namespace lambdascope {

/// The rule by which a stochastic method draws terms. Each term of its pool is drawn as often as
/// any other, and those outside the pool are left out of the sum until they join it.
class Sampler {
public:
    virtual ~Sampler() = default;

    /// How many terms it draws from: at least one.
    virtual Index poolSize() const = 0;

    /// The term at a place from 0 to poolSize() − 1.
    virtual Index member(Index place) const = 0;

    /// Writes the next terms. Unless a sampler says otherwise, they are independent.
    virtual void draw(Random& random, std::span<Index> terms) {
        for (Index& term : terms) {
            term = member(random.index(poolSize()));
        }
    }

    /// Called at each full gradient, with the draws so far. Returns whether the pool has changed.
    virtual bool refresh(const Vector& x, std::int64_t draws, const Progress& progress) = 0;

    /// The rows that it has read so far to choose its pool, which count as work of the method.
    virtual double rowsRead() const { return 0; }
};

/// The paper's rule: the pool is all `count` terms, always.
class UniformSampler : public Sampler {
public:
    explicit UniformSampler(Index count) : count_(count) {}

    Index poolSize() const override { return count_; }
    Index member(Index place) const override { return place; }

    /// The same draws, without two virtual calls for each.
    void draw(Random& random, std::span<Index> terms) override {
        std::ranges::generate(terms, [&] { return random.index(count_); });
    }

    bool refresh(const Vector& /*x*/, std::int64_t /*draws*/,
                 const Progress& /*progress*/) override {
        return false;
    }

private:
    Index count_;
};

} // namespace lambdascope
