#include "core/methods/draws.h"

#include "core/linalg/prefetch.h"

#include <algorithm>

namespace lambdascope {
namespace {

constexpr Index burstLength = 128;
/// The bursts in a batch that is worth handing to a second core.
constexpr int burstsInAnErrand = 64;

Index meanRowLength(const RowMatrix& rows) {
    return rows.storedEntries() / std::max<Index>(rows.rows(), 1);
}

/// A step on a long row dwarfs the wait for it.
bool isWorthCopying(const RowMatrix& rows) {
    constexpr Index shortRow = 64;
    return !rows.isDense() && rows.footprint() == Footprint::Large &&
           meanRowLength(rows) <= shortRow;
}

template <typename Family>
void drawBurst(Family family, Random random, std::span<typename Family::Term> terms) {
    const Index count = family.count();
    if (family.rows().footprint() == Footprint::Small) {
        for (auto& term : terms) {
            term = family.term(random.index(count));
        }
        return;
    }
    // Each loop is short, so that many of its loads are under way at once.
    for (auto& term : terms) {
        term.index = random.index(count);
    }
    for (const auto& term : terms) {
        family.prefetchTerm(term.index);
    }
    for (auto& term : terms) {
        term = family.term(term.index);
    }
    for (const auto& term : terms) {
        __builtin_prefetch(term.row.values.data());
        __builtin_prefetch(term.row.columns);
    }
}

/// One burst's share of a batch's room for copies.
template <typename Value>
class Shelf {
public:
    Shelf(std::span<Value> room, Index burst) {
        const std::size_t share = room.size() / burstsInAnErrand;
        free_ = room.subspan(burst * share, share);
    }

    /// A copy, or the original if it does not fit.
    const Value* keep(const Value* values, std::size_t size) {
        if (size == 0 || size > free_.size()) {
            return values;
        }
        Value* const copy = free_.data();
        std::copy_n(values, size, copy);
        free_ = free_.subspan(size);
        return copy;
    }

private:
    std::span<Value> free_;
};

template <typename Term>
void copyRows(std::span<Term> terms, Shelf<double> values, Shelf<std::int32_t> columns) {
    constexpr std::size_t lead = 4;
    for (std::size_t k = 0; k < terms.size(); ++k) {
        prefetchRow(terms[std::min(k + lead, terms.size() - 1)].row);
        Row& row = terms[k].row;
        const std::size_t size = row.values.size();
        row.values = {values.keep(row.values.data(), size), size};
        row.columns = columns.keep(row.columns, size);
    }
}

} // namespace

template <typename Family>
Draws<Family>::Draws(const Family& family, Random random, std::span<const double> numbers)
    : numbers_(numbers), current_{random, {}}, family_(family), coming_{random, {}} {
    const RowMatrix& rows = family_.rows();
    const Index length = burstLength * (isWorthCopying(rows) ? burstsInAnErrand : 1);
    current_.terms.assign(length + horizon, family_.term(0));
    next_ = burstEnd_ = current_.terms.data() + length;
    if (isWorthCopying(rows)) {
        current_.columns.resize(length * (meanRowLength(rows) + 2));
        current_.values.resize(rows.isBinary() ? 0 : current_.columns.size());
        coming_ = current_;
        filling_.emplace(burstsInAnErrand, [this](int burst) { fill(coming_, burst); });
        filling_->start();
    }
}

template <typename Family>
void Draws<Family>::beginBurst() {
    if (next_ == current_.terms.data() + current_.size()) {
        beginBatch();
    }
    burstEnd_ = next_ + burstLength;
    if (!numbers_.empty() && family_.rows().footprint() != Footprint::Small) {
        for (const Term& term : std::span(next_, burstEnd_)) {
            __builtin_prefetch(numbers_.data() + std::min(term.index, std::ssize(numbers_)));
        }
    }
}

template <typename Family>
void Draws<Family>::beginBatch() {
    if (filling_) {
        filling_->finish();
        std::swap(current_, coming_);
        coming_.random = current_.random.after(current_.size());
        filling_->start();
    } else {
        fill(current_, 0);
        current_.random = current_.random.after(current_.size());
    }
    next_ = current_.terms.data();
}

template <typename Family>
void Draws<Family>::fill(Batch& batch, Index burst) const {
    const Index first = burst * burstLength;
    const std::span<Term> terms = std::span(batch.terms).subspan(first, burstLength);
    drawBurst(family_, batch.random.after(first), terms);
    if (!batch.columns.empty()) {
        copyRows(terms, Shelf<double>(batch.values, burst),
                 Shelf<std::int32_t>(batch.columns, burst));
    }
}

template class Draws<LossFamily>;
template class Draws<SetFamily>;

} // namespace lambdascope
