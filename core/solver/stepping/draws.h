#pragma once

#include "core/base/random.h"
#include "core/solver/linalg/row_matrix.h"
#include "core/solver/stepping/sampler.h"

#include <array>
#include <cassert>

namespace lambdascope {

/// A sampler's draws from a family, looked up ahead of their use so that a step does not wait for
/// memory. A row drawn from a large matrix misses the processor's cache of addresses, and even a
/// prefetch stalls for that. Such stalls overlap only when they come close together: hence bursts.
template <typename Family>
class Draws {
public:
    using Term = typename Family::Term;
    static constexpr Index horizon = 4;

    /// `numbers` is empty, or has one for each row, which is then loaded ahead with its term.
    Draws(const Family& family, Sampler& sampler, Random random,
          std::span<const double> numbers = {})
        : family_(family), sampler_(sampler), random_(random), numbers_(numbers) {
        assert(numbers.empty() || std::ssize(numbers) == family.rows().rows());
        terms_.fill(family.term(0));
    }

    /// The term is good until the next call.
    const Term& take() {
        if (next_ == burstLength) [[unlikely]] {
            drawBurst();
        }
        return terms_[next_++];
    }

    /// The term that will be taken after so many `others`. Near the end of a burst it is some other
    /// term, so this is only good for prefetching.
    const Term& likelyAfter(Index others) const {
        assert(others < horizon);
        return terms_[next_ + others];
    }

    /// Forgets what was drawn ahead, once the sampler's pool has changed.
    void discard() { next_ = burstLength; }

    /// How many have been drawn, the rest of this burst included.
    std::int64_t count() const { return bursts_ * burstLength; }

private:
    static constexpr Index burstLength = 128;

    /// Each loop is short, so that many of its loads are under way at once.
    [[gnu::noinline]] void drawBurst() {
        const std::span burst(terms_.data(), burstLength);
        const bool isFar = !family_.rows().fitsInCache();
        std::array<Index, burstLength> drawn;
        sampler_.draw(random_, drawn);
        for (const Index i : std::span(drawn.data(), isFar ? burstLength : 0)) {
            family_.prefetchTerm(i);
        }
        std::ranges::transform(drawn, burst.begin(), [this](Index i) { return family_.term(i); });
        for (const Term& term : burst.first(isFar ? burstLength : 0)) {
            __builtin_prefetch(term.row.values.data());
            __builtin_prefetch(term.row.columns);
            __builtin_prefetch(numbers_.data() + std::min(term.index, std::ssize(numbers_)));
        }
        next_ = 0;
        ++bursts_;
    }

    Family family_;
    Sampler& sampler_;
    Random random_;
    std::span<const double> numbers_;
    Index next_ = burstLength;
    std::int64_t bursts_ = 0;
    std::array<Term, burstLength + horizon> terms_; ///< The last `horizon` are padding.
};

} // namespace lambdascope
