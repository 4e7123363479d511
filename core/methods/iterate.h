#pragma once

#include "core/linalg/lanes.h"
#include "core/linalg/row_matrix.h"

#include <algorithm>
#include <cmath>

namespace lambdascope {

/// A dense row with more entries than this is worth a test to skip, and is loaded as it is used.
inline constexpr Index longRow = 128;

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
            const double negligible = row.size() > longRow ? 0 : -1;
            if (!(std::abs(scale) <= negligible)) {
                lanes::addScaled(row.values.data(), scale, out, row.size());
            }
            return;
        }
        for (Index k = 0; k < row.size(); ++k) {
            out[row.columns[k]] += scale * row.values[k];
        }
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

    /// row·x. Meanwhile it starts to load `next`, a dense row as long, which a later step will
    /// need.
    double dot(Row row, const double* next) const {
        if (!row.isDense()) {
            return sparseDot(row);
        }
        return shift == 0 ? denseDot<false>(row, next) : denseDot<true>(row, next);
    }

private:
    template <bool WithDrift>
    double denseDot(Row row, const double* next) const {
        using Four [[gnu::vector_size(32), gnu::aligned(8), gnu::may_alias]] = double;
        const auto at = [](const double* values, Index k) -> const Four& {
            return *reinterpret_cast<const Four*>(values + k);
        };
        const double* const a = row.values.data();
        Four ofBase{};
        Four ofDrift{};
        Four moreOfBase{};
        Four moreOfDrift{};
        const auto addFour = [&](Index k, Four& baseSum, Four& driftSum) {
            baseSum += at(a, k) * at(base.data(), k);
            if constexpr (WithDrift) {
                driftSum += at(a, k) * at(drift.data(), k);
            }
        };
        Index k = 0;
        for (; k + 8 <= row.size(); k += 8) {
            if (row.size() > longRow) {
                __builtin_prefetch(next + k);
            }
            addFour(k, ofBase, ofDrift);
            addFour(k + 4, moreOfBase, moreOfDrift);
        }
        if (k + 4 <= row.size()) {
            addFour(k, ofBase, ofDrift);
            k += 4;
        }
        double rest = 0;
        for (Index left = row.size() % 4; left > 0; --left, ++k) {
            rest += a[k] * (scale * base[k] + shift * drift[k]);
        }
        const Four all = scale * (ofBase + moreOfBase) + shift * (ofDrift + moreOfDrift);
        return (all[0] + all[2]) + (all[1] + all[3]) + rest;
    }

    /// Alternate entries go to separate sums, so that the additions need not wait for each other.
    double sparseDot(Row row) const {
        struct Sums {
            double ofBase = 0;
            double ofDrift = 0;
        };
        const auto addEntry = [&](Index k, Sums& sums) {
            sums.ofBase += row.values[k] * base[row.columns[k]];
            sums.ofDrift += row.values[k] * drift[row.columns[k]];
        };
        Sums even;
        Sums odd;
        Index k = 0;
        for (; k + 1 < row.size(); k += 2) {
            addEntry(k, even);
            addEntry(k + 1, odd);
        }
        if (k < row.size()) {
            addEntry(k, even);
        }
        return scale * (even.ofBase + odd.ofBase) + shift * (even.ofDrift + odd.ofDrift);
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
        if (++moves_ > std::max(base_.size(), fewestMovesToSettle) || std::abs(scale_) < 1e-3) {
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
