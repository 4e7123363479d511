#pragma once

#include "core/linalg/prefetch.h"
#include "core/linalg/sparse_row.h"
#include "core/linalg/wide_lanes.h"

#include <algorithm>
#include <cmath>

namespace lambdascope {

/// The vector weight·row: the gradient of one loss or one set, or a change in it.
///
/// Hot loops do not declare a local Piece or Row const: GCC 12 would copy it through memory, and
/// the stall on reading it back costs a good part of a step.
struct Piece {
    Row row;
    double weight = 0;

    /// x ← x + factor·piece.
    void addTo(Vector& x, double factor) const {
        const double scale = factor * weight;
        double* const out = x.data();
        if (row.isDense()) {
            // A slack inequality adds nothing, but on a short row the test costs more than it
            // saves.
            if (row.size() <= longRow || scale != 0) {
                lanes::addScaledWide(row.values.data(), scale, out, row.size());
            }
            return;
        }
        sparse::addScaled(row, scale, out);
    }
};

/// A view of the point scale·base + shift·drift.
struct LazyPoint {
    const Vector& base;
    const Vector& drift;
    double scale = 1;
    double shift = 0;

    static LazyPoint at(const Vector& x) { return {x, x}; }

    void writeTo(Vector& x) const { x = scale * base + shift * drift; }

    /// row·x. Meanwhile it starts to load `next`, if that is given: a dense row as long, which a
    /// later step will need.
    double dot(Row row, const double* next) const {
        if (!row.isDense()) {
            const auto [ofBase, ofDrift] = sparse::dots<2>(row, {base.data(), drift.data()});
            return scale * ofBase + shift * ofDrift;
        }
        if (lanes::suitsEight(row.size())) {
            return denseDot<lanes::Eight>(row, next);
        }
        if (row.size() >= lanes::Four::width) {
            return denseDot<lanes::Four>(row, next);
        }
        double sum = 0;
        for (Index k = 0; k < row.size(); ++k) {
            sum += row.values[k] * (scale * base[k] + shift * drift[k]);
        }
        return sum;
    }

private:
    template <typename Lanes>
    double denseDot(Row row, const double* next) const {
        using lanes::at;
        constexpr Index width = Lanes::width;
        struct Sums {
            typename Lanes::Register ofBase{};
            typename Lanes::Register ofDrift{};
        };
        const auto add = [&](const typename Lanes::Register& entries, Index k, Sums& sums) {
            sums.ofBase += entries * at<Lanes>(base.data() + k);
            sums.ofDrift += entries * at<Lanes>(drift.data() + k);
        };
        const double* const a = row.values.data();
        const Index last = row.size() - width;
        const bool loadsNext = row.size() > longRow && next != nullptr;
        Sums even;
        Sums odd;
        add(lanes::endMask<Lanes>(row.size()) * at<Lanes>(a + last), last, odd);
        Index k = 0;
        for (; k + width <= last; k += 2 * width) {
            if (loadsNext) {
                __builtin_prefetch(next + k);
                __builtin_prefetch(next + k + width);
            }
            add(at<Lanes>(a + k), k, even);
            add(at<Lanes>(a + k + width), k + width, odd);
        }
        if (k <= last) {
            add(at<Lanes>(a + k), k, even);
        }
        return Lanes::total(scale * (even.ofBase + odd.ofBase) +
                            shift * (even.ofDrift + odd.ofDrift));
    }
};

/// The x of a stochastic method, whose steps are x ← decay·x − step·drift + a few pieces. The first
/// two terms touch every feature, so they are kept as two numbers, and a step costs only what its
/// pieces do.
class Iterate {
public:
    explicit Iterate(const Vector& start) : base_(start), drift_(Vector::Zero(start.size())) {}

    LazyPoint now() const { return {base_, drift_, scale_, shift_}; }

    /// x before the last move, provided that nothing has been added or settled since.
    LazyPoint beforeMove() const { return {base_, drift_, earlierScale_, earlierShift_}; }

    /// x ← decay·x − step·drift.
    void move(double decay, double step) {
        // Settling costs d, so once in d moves is free, and bounds the rounding error.
        if (++moves_ > std::max(base_.size(), fewestMovesToSettle) || std::abs(scale_) < 1e-3)
            [[unlikely]] {
            settle();
        }
        earlierScale_ = scale_;
        earlierShift_ = shift_;
        scale_ *= decay == 0 ? 1e-50 : decay; // It is divided by.
        shift_ = decay * shift_ - step;
    }

    /// x ← x + factor·piece.
    void add(const Piece& piece, double factor) { piece.addTo(base_, factor / scale_); }

    /// The same, and drift ← drift + driftFactor·piece.
    void add(const Piece& piece, double factor, double driftFactor) {
        piece.addTo(base_, (factor - shift_ * driftFactor) / scale_);
        piece.addTo(drift_, driftFactor);
    }

    /// x as a plain vector. It and the drift may then be changed freely, until the next move.
    Vector& settle() {
        if (scale_ != 1 || shift_ != 0) {
            now().writeTo(base_);
        }
        scale_ = 1;
        shift_ = 0;
        moves_ = 0;
        return base_;
    }

    Vector& drift() { return drift_; }

private:
    static constexpr Index fewestMovesToSettle = 1024;

    Vector base_;
    Vector drift_;
    double scale_ = 1;
    double shift_ = 0;
    double earlierScale_ = 1;
    double earlierShift_ = 0;
    Index moves_ = 0;
};

} // namespace lambdascope
