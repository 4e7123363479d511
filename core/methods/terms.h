#pragma once

#include "core/base/random.h"
#include "core/methods/families.h"
#include "core/methods/iterate.h"
#include "core/methods/method.h"

#include <array>
#include <utility>
#include <vector>

namespace lambdascope {

/// Starts to load the head of a row into the cache. A burst of more would stall the step.
/// Unless it is inlined early, GCC deletes a function that only prefetches as having no effect.
[[gnu::always_inline]] inline void prefetchRow(Row row) {
    constexpr Index cacheLine = 8;
    const Index last = std::clamp<Index>(row.size() - 1, 0, longRow);
    for (Index k = 0; k < last; k += cacheLine) {
        __builtin_prefetch(row.values.data() + k);
    }
    __builtin_prefetch(row.values.data() + last);
    if (!row.isDense()) {
        __builtin_prefetch(row.columns);
        __builtin_prefetch(row.columns + last);
    }
}

/// What a method remembers of each term. For a logistic loss or a linear set it is one number.
enum class Recall {
    Nothing,
    Anchor, ///< Its gradient at one point. That of a general term is worked out again when needed.
    Table,  ///< A vector of its own. A general term's takes d numbers.
};

/// The losses or the sets of a problem, as a stochastic method uses them. It hides the difference
/// between terms of one number and general ones, so that each method is written once.
/// A Piece that it returns is good until the next call.
template <typename Family>
class Terms {
public:
    Terms(const MethodSetup& setup, Recall recall, const Progress& progress);

    const Family& family() const { return family_; }
    Index count() const { return count_; }
    /// The gradients of single terms that have been worked out.
    std::int64_t evaluations() const { return evaluations_; }

    /// A uniform draw. Draws are made early, so that their rows are in the cache when needed.
    Index draw() {
        const Index drawn = upcoming_[0];
        if (unused_ == 0) {
            drawBatch();
        }
        upcoming_ = {upcoming_[1], batch_[batch_.size() - unused_--]};
        prefetch(upcoming_[1]);
        return drawn;
    }

    /// For a method that makes its own draws: tells which term comes after the current one.
    void expect(Index i) {
        upcoming_[0] = i;
        prefetch(i);
    }

    Piece gradient(Index i, const LazyPoint& x) {
        ++evaluations_;
        if (i >= rowCount_) {
            generalGradient(i, x, fresh_);
            return freshPiece();
        }
        Row row = family_.rows().row(i);
        return {row, family_.slope(i, x.dot(row, nextValues(row)))};
    }

    /// The gradient at x less that at `earlier`.
    Piece change(Index i, const LazyPoint& x, const LazyPoint& earlier) {
        Piece piece = gradient(i, x);
        ++evaluations_;
        if (i >= rowCount_) {
            generalGradient(i, earlier, other_);
            fresh_ -= other_;
        } else {
            piece.weight -= family_.slope(i, earlier.dot(piece.row, piece.row.values.data()));
        }
        return piece;
    }

    /// The gradient at x less that at the point of the last addMeanGradient. Needs Recall::Anchor.
    Piece changeSinceAnchor(Index i, const LazyPoint& x) {
        if (i >= rowCount_) {
            return change(i, x, LazyPoint::at(anchor_));
        }
        Piece piece = gradient(i, x);
        piece.weight -= numbers_[i];
        return piece;
    }

    /// Puts `piece`, a gradient of term i, in the table, and returns how much that entry changed.
    Piece exchange(Index i, Piece piece) {
        if (i >= rowCount_) {
            other_ = piece.weight * fresh_;
            fresh_ = other_ - stored(i);
            stored(i) = other_;
            return {piece.row, 1};
        }
        piece.weight -= std::exchange(numbers_[i], piece.weight);
        return piece;
    }

    /// The gradient at x + factor·(term i's entry in the table). The rows must have unit length.
    Piece shiftedGradient(Index i, const LazyPoint& x, double factor) {
        ++evaluations_;
        if (i >= rowCount_) {
            x.writeTo(point_);
            point_ += factor * stored(i);
            generalGradient(i, LazyPoint::at(point_), fresh_);
            return freshPiece();
        }
        Row row = family_.rows().row(i);
        return {row, family_.slope(i, x.dot(row, nextValues(row)) + factor * numbers_[i])};
    }

    /// sum ← sum + factor·(the mean gradient at x). Every gradient is recalled as asked.
    [[gnu::noinline]] void addMeanGradient(const Vector& x, double factor, Vector& sum,
                                           const Progress& progress);

private:
    [[gnu::noinline]] void drawBatch();
    [[gnu::noinline]] void generalGradient(Index i, const LazyPoint& x, Vector& out);

    /// Starts to load what term i will need.
    [[gnu::always_inline]] void prefetch(Index i) const {
        if (i >= rowCount_) {
            return;
        }
        prefetchRow(family_.rows().row(i));
        family_.prefetch(i);
        if (recall_ != Recall::Nothing) {
            __builtin_prefetch(numbers_.data() + i);
        }
    }

    /// The values of the next draw's row, where that is dense and too long for prefetchRow.
    const double* nextValues(Row row) const {
        const bool isKnown = row.size() > longRow && row.isDense() && upcoming_[0] < rowCount_;
        return isKnown ? family_.rows().row(upcoming_[0]).values.data() : row.values.data();
    }

    Piece freshPiece() const {
        return {Row{{fresh_.data(), static_cast<std::size_t>(fresh_.size())}}, 1};
    }

    Eigen::Map<Vector> stored(Index i) {
        return {vectors_.data() + (i - rowCount_) * fresh_.size(), fresh_.size()};
    }

    Family family_;
    Recall recall_;
    Index count_;
    Index rowCount_;
    Random random_;
    std::array<Index, 2> upcoming_{};
    std::array<Index, 32> batch_{}; ///< The draws after those.
    std::size_t unused_ = 0;
    std::int64_t evaluations_ = 0;
    std::vector<double> numbers_;
    // The rest serve the general terms, and are empty without any.
    std::vector<double> vectors_;
    Vector anchor_;
    Vector point_;
    Vector fresh_;
    Vector other_;
};

extern template class Terms<LossFamily>;
extern template class Terms<SetFamily>;
using Losses = Terms<LossFamily>;
using Sets = Terms<SetFamily>;

/// One of several independent generators from one seed. None is the seed's own, which may have
/// drawn the constraints.
Random randomStream(std::uint64_t seed, int stream);

} // namespace lambdascope
