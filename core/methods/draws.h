#pragma once

#include "core/base/parallel.h"
#include "core/base/random.h"
#include "core/methods/families.h"

#include <optional>
#include <span>
#include <vector>

namespace lambdascope {

/// Uniform draws of a family's terms, made ahead of their use so that a step does not wait for
/// memory. The sequence depends on the generator alone.
///
/// A row drawn from a large matrix misses the processor's cache of addresses, and even a prefetch
/// stalls for that. Such stalls overlap only when they come close together, so terms are looked up
/// in bursts. Where that still costs a good part of a step, a second core copies the rows out.
template <typename Family>
class Draws {
public:
    using Term = typename Family::Term;
    static constexpr Index horizon = 4;

    /// `numbers` is empty, or has one for each row, which is then loaded ahead with its term.
    Draws(const Family& family, Random random, std::span<const double> numbers = {});

    /// The term is good until the next call.
    const Term& take() {
        if (next_ == burstEnd_) [[unlikely]] {
            beginBurst();
        }
        return *next_++;
    }

    /// The term that will be taken after so many `others`, fewer than the horizon. Near the end of
    /// a batch it is some other term, so this is only good for prefetching.
    const Term& likelyAfter(Index others) const { return next_[others]; }

private:
    /// The terms of one or more bursts.
    struct Batch {
        Random random;           ///< As it stands before the first of them.
        std::vector<Term> terms; ///< The last `horizon` are padding.
        // Room for copies of their rows, if any are made.
        std::vector<double> values = {};
        std::vector<std::int32_t> columns = {};

        Index size() const { return std::ssize(terms) - horizon; }
    };

    [[gnu::noinline]] void beginBurst();
    void beginBatch();
    void fill(Batch& batch, Index burst) const;

    const Term* next_ = nullptr;
    const Term* burstEnd_ = nullptr;
    std::span<const double> numbers_;
    Batch current_;
    // A helper thread reads the rest, so it lies on cache lines that a step does not write.
    alignas(128) Family family_;
    Batch coming_;
    std::optional<Errand> filling_;
};

extern template class Draws<LossFamily>;
extern template class Draws<SetFamily>;

} // namespace lambdascope
