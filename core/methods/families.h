#pragma once

#include "core/methods/sigmoid.h"
#include "core/model/problem.h"

#include <array>
#include <limits>

// The two sums in f + λh, in one shape for Terms. The first rows().rows() terms of a family depend
// on x through one product, so their gradients are slope(i, row·x)·row. The others are general.

namespace lambdascope {

/// The losses fᵢ, less the (ridge/2)‖x‖² that they all share.
class LossFamily {
public:
    static constexpr int stream = 0;

    explicit LossFamily(const Problem& problem);

    Index count() const { return count_; }
    const RowMatrix& rows() const { return *rows_; }
    double ridge() const { return ridge_; }

    double slope(Index i, double product) const {
        return -labels_[i] * overOnePlusExp(labels_[i] * product);
    }

    /// Replaces the products of `size` rows from `first` on by their slopes.
    void slopes(Index first, Index size, double* products) const;

    [[gnu::always_inline]] void prefetch(Index i) const { __builtin_prefetch(labels_ + i); }

    void gradient(Index i, const Vector& x, Vector& out) const {
        objective_->termGradient(i, x, out);
    }

private:
    const Objective* objective_;
    Index count_;
    const RowMatrix* rows_;
    const double* labels_ = nullptr;
    double ridge_ = 0;
};

/// The penalties hⱼ. A problem with no sets gets one that holds everywhere.
class SetFamily {
public:
    static constexpr int stream = 1;

    explicit SetFamily(const Problem& problem);

    Index count() const { return constraints_->count(); }
    const RowMatrix& rows() const { return constraints_->linear.normals; }

    /// LinearConstraints::excess without a branch: the draws make its outcome a coin toss.
    double slope(Index j, double product) const {
        constexpr std::array<double, 2> least{0, -std::numeric_limits<double>::infinity()};
        const LinearConstraints& linear = constraints_->linear;
        const bool isEquality = linear.relations[j] == Relation::Equal;
        return std::max(product - linear.offsets[j], least[isEquality ? 1 : 0]);
    }

    void slopes(Index first, Index size, double* products) const;

    [[gnu::always_inline]] void prefetch(Index j) const {
        __builtin_prefetch(constraints_->linear.offsets.data() + j);
        __builtin_prefetch(constraints_->linear.relations.data() + j);
    }

    /// x − Πⱼx.
    void gradient(Index j, const Vector& x, Vector& out) const;

private:
    const Constraints* constraints_;
};

} // namespace lambdascope
