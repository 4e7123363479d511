#pragma once

#include "core/solver/losses/logistic.h"
#include "core/solver/model/problem.h"

#include <array>
#include <limits>

// The two sums in f + λh, in one shape for Terms. The first rows().rows() terms of a family depend
// on x through one product, so their gradients are derivative(row·x)·row. The others are general.

namespace lambdascope {

/// The losses fᵢ, less the (ridge/2)‖x‖² that they all share.
class LossFamily {
public:
    static constexpr int stream = 0;

    /// All that a step needs of one loss. A general one has only its index.
    struct Term {
        Index index = 0;
        Row row = {};
        double label = 0;
    };

    explicit LossFamily(const Problem& problem);

    Index count() const { return count_; }
    const RowMatrix& rows() const { return *rows_; }
    double ridge() const { return ridge_; }
    /// The ridge again if the last weight, a free intercept, is exempt from it. Otherwise zero.
    double exemptRidge() const { return exemptRidge_; }

    /// The paper's loss is inline, since a call would cost a good part of a step.
    double derivative(const Term& term, double product) const {
        if (!isPlainLogistic_) [[unlikely]] {
            return objective_->asRows()->derivative(term.index, product);
        }
        return logisticDerivative(term.label, product);
    }

    Term term(Index i) const {
        return i < rows_->rows() ? Term{i, rows_->row(i), labels_[i]} : Term{i};
    }

    /// Starts to load what term(i) reads.
    [[gnu::always_inline]] void prefetchTerm(Index i) const {
        if (i < rows_->rows()) {
            rows_->prefetchPlace(i);
            __builtin_prefetch(labels_ + i);
        }
    }

    /// Replaces the products of `size` rows from `first` on by their derivatives.
    void derivatives(Index first, Index size, double* products) const {
        objective_->asRows()->toDerivatives({first, first + size}, products);
    }

    void gradient(Index i, const Vector& x, Vector& out) const {
        objective_->termGradient(i, x, out);
    }

private:
    const Objective* objective_;
    Index count_;
    const RowMatrix* rows_;
    const double* labels_ = nullptr;
    double ridge_ = 0;
    double exemptRidge_ = 0;
    bool isPlainLogistic_ = false; ///< With no weights and no offsets.
};

/// The penalties hⱼ. A problem with no sets gets one that holds everywhere.
class SetFamily {
public:
    static constexpr int stream = 1;

    /// All that a step needs of one set. A general one has only its index.
    struct Term {
        Index index = 0;
        Row row = {};
        double offset = 0;
        double leastExcess = 0; ///< 0 for an inequality and −∞ for an equality.
    };

    /// LinearConstraints::excess without a branch: the draws make its outcome a coin toss.
    /// GCC 12 makes one instruction of this form, and a branch of std::max.
    static double derivative(const Term& term, double product) {
        const double excess = product - term.offset;
        return excess < term.leastExcess ? term.leastExcess : excess;
    }

    explicit SetFamily(const Problem& problem);

    Index count() const { return constraints_->count(); }
    const RowMatrix& rows() const { return constraints_->linear.normals; }

    Term term(Index j) const {
        static constexpr std::array<double, 2> least{0, -std::numeric_limits<double>::infinity()};
        const LinearConstraints& linear = constraints_->linear;
        if (j >= linear.normals.rows()) {
            return {j};
        }
        const bool isEquality = linear.relations[j] == Relation::Equal;
        return {j, linear.normals.row(j), linear.offsets[j], least[isEquality ? 1 : 0]};
    }

    void derivatives(Index first, Index size, double* products) const;

    [[gnu::always_inline]] void prefetchTerm(Index j) const {
        const LinearConstraints& linear = constraints_->linear;
        if (j < linear.normals.rows()) {
            linear.normals.prefetchPlace(j);
            __builtin_prefetch(linear.offsets.data() + j);
        }
    }

    /// x − Πⱼx.
    void gradient(Index j, const Vector& x, Vector& out) const;

private:
    const Constraints* constraints_;
};

} // namespace lambdascope
