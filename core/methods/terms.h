#pragma once

#include "core/methods/draws.h"
#include "core/methods/families.h"
#include "core/methods/iterate.h"
#include "core/methods/method.h"

#include <utility>
#include <vector>

namespace lambdascope {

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
    using Term = typename Family::Term;

    Terms(const MethodSetup& setup, Recall recall, const Progress& progress);

    const Family& family() const { return family_; }
    Index count() const { return count_; }
    /// The gradients of single terms that have been worked out.
    std::int64_t evaluations() const { return evaluations_; }

    /// A uniform draw, which is good until the next.
    const Term& draw() {
        const Term& drawn = draws_.take();
        if (needsPrefetching_) {
            prefetchRow(draws_.likelyAfter(2).row);
            nextValues_ = draws_.likelyAfter(0).row.values.data();
        }
        return drawn;
    }

    /// For a method that makes its own draws: tells which term comes after the current one.
    void expect(Index i) {
        family_.prefetchTerm(i);
        Term next = family_.term(i);
        prefetchRow(next.row);
        nextValues_ = next.row.values.data();
    }

    Piece gradient(const Term& term, const LazyPoint& x) {
        if (isGeneral(term)) [[unlikely]] {
            generalGradient(term.index, x, fresh_);
            return freshPiece();
        }
        return {term.row, slopeAt(term, x)};
    }

    /// The gradient at x less that at `earlier`.
    Piece change(const Term& term, const LazyPoint& x, const LazyPoint& earlier) {
        if (isGeneral(term)) [[unlikely]] {
            generalChange(term.index, x, earlier);
            return freshPiece();
        }
        const double slope = slopeAt(term, x);
        return {term.row, slope - slopeAt(term, earlier)};
    }

    /// The gradient at x less that at the point of the last addMeanGradient. Needs Recall::Anchor.
    Piece changeSinceAnchor(const Term& term, const LazyPoint& x) {
        if (isGeneral(term)) [[unlikely]] {
            generalChange(term.index, x, LazyPoint::at(anchor_));
            return freshPiece();
        }
        return {term.row, slopeAt(term, x) - numbers_[term.index]};
    }

    /// Puts `piece`, a gradient of the term, in the table, and returns how much that entry changed.
    Piece exchange(const Term& term, Piece piece) {
        if (isGeneral(term)) [[unlikely]] {
            other_ = piece.weight * fresh_;
            fresh_ = other_ - stored(term.index);
            stored(term.index) = other_;
            return {piece.row, 1};
        }
        piece.weight -= std::exchange(numbers_[term.index], piece.weight);
        return piece;
    }

    /// The gradient at x + factor·(the term's entry in the table). The rows must have unit length.
    Piece shiftedGradient(const Term& term, const LazyPoint& x, double factor) {
        if (isGeneral(term)) [[unlikely]] {
            x.writeTo(point_);
            point_ += factor * stored(term.index);
            generalGradient(term.index, LazyPoint::at(point_), fresh_);
            return freshPiece();
        }
        ++evaluations_;
        const double shift = factor * numbers_[term.index];
        return {term.row, term.slope(x.dot(term.row, nextValues_) + shift)};
    }

    /// sum ← sum + factor·(the mean gradient at x). Every gradient is recalled as asked.
    [[gnu::noinline]] void addMeanGradient(const Vector& x, double factor, Vector& sum,
                                           const Progress& progress);

private:
    [[gnu::noinline]] void generalGradient(Index i, LazyPoint x, Vector& out);
    [[gnu::noinline]] void generalChange(Index i, LazyPoint x, LazyPoint earlier);

    bool isGeneral(const Term& term) const { return term.index >= rowCount_; }

    double slopeAt(const Term& term, const LazyPoint& x) {
        ++evaluations_;
        return term.slope(x.dot(term.row, nextValues_));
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
    bool needsPrefetching_;
    const double* nextValues_ = nullptr; ///< Of the next term's row, if that is known.
    std::int64_t evaluations_ = 0;
    std::vector<double> numbers_;
    // The rest serve the general terms, and are empty without any.
    std::vector<double> vectors_;
    Vector anchor_;
    Vector point_;
    Vector fresh_;
    Vector other_;
    Draws<Family> draws_;
};

extern template class Terms<LossFamily>;
extern template class Terms<SetFamily>;
using Losses = Terms<LossFamily>;
using Sets = Terms<SetFamily>;

/// One of several independent generators from one seed. None is the seed's own, which may have
/// drawn the constraints.
Random randomStream(std::uint64_t seed, int stream);

} // namespace lambdascope
