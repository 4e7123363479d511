#pragma once

#include "core/solver/stepping/draws.h"
#include "core/solver/stepping/families.h"
#include "core/solver/stepping/iterate.h"
#include "core/solver/stepping/method.h"

#include <cassert>
#include <utility>
#include <vector>

namespace lambdascope {

/// What a method remembers of each term. For the loss of a row or a linear set it is one number.
enum class Memory {
    None,
    Snapshot, ///< Its gradient at one point. That of a general term is worked out again when
              ///< needed.
    Table,    ///< A vector of its own. A general term's takes d numbers.
};

/// The losses or the sets of a problem, as a stochastic method uses them. It hides the difference
/// between terms of one number and general ones, so that each method is written once.
/// A TermGradient that it returns is good until the next call.
template <typename Family>
class Terms {
public:
    using Term = typename Family::Term;

    Terms(const MethodSetup& setup, Memory memory, const Progress& progress);

    const Family& family() const { return family_; }
    Index count() const { return count_; }
    /// The gradients of single terms that have been worked out.
    std::int64_t evaluations() const { return evaluations_; }

    /// How many terms the sampler draws from, and their share of all.
    Index poolSize() const { return poolSize_; }
    double poolShare() const {
        return static_cast<double>(poolSize_) / static_cast<double>(count_);
    }

    /// Lets the sampler change its pool, and returns whether it did. A full gradient over the new
    /// one must follow.
    bool refreshPool(const Vector& x, const Progress& progress);

    double rowsScanned() const { return sampler_->rowsRead(); }

    /// Multiplies the pool's entries in the table.
    void scaleTable(double factor);

    /// The next draw, which is good until the next.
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

    TermGradient gradient(const Term& term, const LazyPoint& x) {
        if (isGeneral(term)) [[unlikely]] {
            generalGradient(term.index, x, fresh_);
            return freshGradient();
        }
        return {term.row, derivativeAt(term, x)};
    }

    /// The gradient at x less that at `earlier`.
    TermGradient changeSince(const LazyPoint& earlier, const Term& term, const LazyPoint& x) {
        if (isGeneral(term)) [[unlikely]] {
            generalChange(term.index, x, earlier);
            return freshGradient();
        }
        const double derivative = derivativeAt(term, x);
        return {term.row, derivative - derivativeAt(term, earlier)};
    }

    /// The gradient at x less that at the point of the last addMeanGradient.
    TermGradient changeSinceSnapshot(const Term& term, const LazyPoint& x) {
        assert(memory_ == Memory::Snapshot);
        if (isGeneral(term)) [[unlikely]] {
            generalChange(term.index, x, LazyPoint::at(snapshot_));
            return freshGradient();
        }
        return {term.row, derivativeAt(term, x) - numbers_[term.index]};
    }

    /// Puts `entry`, a gradient of the term, in the table, and returns how much that entry changed.
    TermGradient store(const Term& term, TermGradient entry) {
        assert(memory_ == Memory::Table);
        if (isGeneral(term)) [[unlikely]] {
            other_ = entry.weight * fresh_;
            fresh_ = other_ - stored(term.index);
            stored(term.index) = other_;
            return {entry.row, 1};
        }
        entry.weight -= std::exchange(numbers_[term.index], entry.weight);
        return entry;
    }

    /// The gradient at x + factor·(the term's entry in the table). The rows must have unit length.
    TermGradient shiftedGradient(const Term& term, const LazyPoint& x, double factor) {
        assert(memory_ == Memory::Table);
        if (isGeneral(term)) [[unlikely]] {
            x.writeTo(point_);
            point_ += factor * stored(term.index);
            generalGradient(term.index, LazyPoint::at(point_), fresh_);
            return freshGradient();
        }
        assert(term.row.size() == 0 || std::abs(squaredNorm(term.row) - 1) < 1e-9);
        ++evaluations_;
        const double shift = factor * numbers_[term.index];
        return {term.row, family_.derivative(term, x.dot(term.row, nextValues_) + shift)};
    }

    /// sum ← sum + factor·(the pool's mean gradient at x). Every gradient is remembered as asked.
    [[gnu::noinline]] void addMeanGradient(const Vector& x, double factor, Vector& sum,
                                           const Progress& progress);

private:
    void addEveryRowGradient(const Vector& x, double weight, Vector& sum, const Progress& progress);
    [[gnu::noinline]] void generalGradient(Index i, LazyPoint x, Vector& out);
    [[gnu::noinline]] void generalChange(Index i, LazyPoint x, LazyPoint earlier);

    bool isGeneral(const Term& term) const { return term.index >= rowCount_; }

    double derivativeAt(const Term& term, const LazyPoint& x) {
        ++evaluations_;
        return family_.derivative(term, x.dot(term.row, nextValues_));
    }

    TermGradient freshGradient() const {
        return {Row{{fresh_.data(), static_cast<std::size_t>(fresh_.size())}}, 1};
    }

    Eigen::Map<Vector> stored(Index i) {
        return {vectors_.data() + (i - rowCount_) * fresh_.size(), fresh_.size()};
    }

    Family family_;
    Memory memory_;
    Index count_;
    Index rowCount_;
    bool needsPrefetching_;
    const double* nextValues_ = nullptr; ///< Of the next term's row, if that is known.
    std::int64_t evaluations_ = 0;
    std::vector<double> numbers_;
    // The rest serve the general terms, and are empty without any.
    std::vector<double> vectors_;
    Vector snapshot_;
    Vector point_;
    Vector fresh_;
    Vector other_;
    std::unique_ptr<Sampler> sampler_;
    Index poolSize_;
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
