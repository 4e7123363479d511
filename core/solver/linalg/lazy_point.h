#pragma once

#include "core/solver/linalg/lanes.h"
#include "core/solver/linalg/prefetch.h"
#include "core/solver/linalg/sparse_row.h"

namespace lambdascope {

/// A view of the point scale·base + shift·direction.
struct LazyPoint {
    const Vector& base;
    const Vector& direction;
    double scale = 1;
    double shift = 0;

    static LazyPoint at(const Vector& x) { return {x, x}; }

    void writeTo(Vector& x) const { x = scale * base + shift * direction; }

    /// row·x. Meanwhile it starts to load `next`, if that is given: a dense row as long, which a
    /// later step will need.
    double dot(Row row, const double* next) const {
        if (!row.isDense()) {
            const auto [ofBase, ofDirection] =
                sparse::dots<2>(row, {base.data(), direction.data()});
            return scale * ofBase + shift * ofDirection;
        }
        if (lanes::suitsEight(row.size())) {
            return denseDot<lanes::Eight>(row, next);
        }
        if (row.size() >= lanes::Four::width) {
            return denseDot<lanes::Four>(row, next);
        }
        double sum = 0;
        for (Index k = 0; k < row.size(); ++k) {
            sum += row.values[k] * (scale * base[k] + shift * direction[k]);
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
            typename Lanes::Register ofDirection{};
        };
        const auto add = [&](const lanes::Unaligned<Lanes>& part, Index k, Sums& sums) {
            sums.ofBase += part.entries * at<Lanes>(base.data() + k).entries;
            sums.ofDirection += part.entries * at<Lanes>(direction.data() + k).entries;
        };
        const double* const a = row.values.data();
        const Index last = row.size() - width;
        const bool loadsNext = row.size() > longRow && next != nullptr;
        Sums even;
        Sums odd;
        add({lanes::endMask<Lanes>(row.size()).entries * at<Lanes>(a + last).entries}, last, odd);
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
                            shift * (even.ofDirection + odd.ofDirection));
    }
};

/// x ← x + scale·row, to be inlined into a stochastic step.
inline void addScaledInStep(Row row, double scale, Vector& x) {
    if (!row.isDense()) {
        sparse::addScaled(row, scale, x.data());
    } else if (row.size() <= longRow || scale != 0) {
        // A slack inequality adds nothing, but on a short row the test costs more than it saves.
        lanes::addScaledWide(row.values.data(), scale, x.data(), row.size());
    }
}

} // namespace lambdascope
