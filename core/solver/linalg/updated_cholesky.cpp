#include "core/solver/linalg/updated_cholesky.h"

#include "core/base/vectorised.h"
#include "core/solver/linalg/lanes.h"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace lambdascope {
namespace {

// A row ends with the reciprocal of its diagonal entry, since every solve would divide by it.

LAMBDASCOPE_VECTORISED void substituteForwards(const double* entries, const Index* starts,
                                               Index size, double* v) {
    for (Index i = 0; i < size; ++i) {
        const double* row = entries + starts[i];
        const Index left = starts[i + 1] - starts[i] - 1;
        v[i] = (v[i] - lanes::dot(row, v + i - left, left)) * row[left];
    }
}

LAMBDASCOPE_VECTORISED void substituteBackwards(const double* entries, const Index* starts,
                                                Index size, double* v) {
    for (Index i = size - 1; i >= 0; --i) {
        const double* row = entries + starts[i];
        const Index left = starts[i + 1] - starts[i] - 1;
        v[i] *= row[left];
        lanes::addScaled(row, -v[i], v + i - left, left);
    }
}

} // namespace

void UpdatedCholesky::reserve(Index rows) {
    const Index full = std::min<Index>(rows, 3000);
    entries_.reserve(full * (full + 1) / 2);
    starts_.reserve(rows + 1);
    rotations_.reserve(rows + 1);
}

void UpdatedCholesky::solveLower(double* v) const {
    substituteForwards(entries_.data(), starts_.data(), size(), v);
}

void UpdatedCholesky::solveUpper(double* v) const {
    substituteBackwards(entries_.data(), starts_.data(), size(), v);
}

void UpdatedCholesky::append(const double* left, double diagonal) {
    assert(diagonal > 0);
    const double* end = left + size();
    entries_.insert(entries_.end(), std::find_if(left, end, [](double v) { return v != 0; }), end);
    entries_.push_back(1 / diagonal);
    starts_.push_back(std::ssize(entries_));
    rotations_.resize(std::max(rotations_.size(), starts_.size()));
}

void UpdatedCholesky::remove(Index position) {
    assert(position >= 0 && position < size());
    // Rotation j mixes columns j and j + 1. Each later row moves up as it is rotated, and none
    // grows.
    double* out = entries_.data() + starts_[position];
    const double* in = entries_.data() + starts_[position + 1];
    for (Index i = position + 1; i < size(); ++i) {
        const Index first = i + 1 - (entries_.data() + starts_[i + 1] - in);
        Index column = first;
        for (; column < position; ++column) {
            *out++ = *in++;
        }
        double carried = 0;
        if (first <= position) {
            carried = *in++;
        } else {
            --column;
        }
        for (; column < i - 1; ++column) {
            const Rotation turn = rotations_[column];
            const double next = *in++;
            *out++ = turn.cosine * carried + turn.sine * next;
            carried = turn.cosine * next - turn.sine * carried;
        }
        const double diagonal = 1 / *in++;
        const double inverse = 1 / std::sqrt(carried * carried + diagonal * diagonal);
        rotations_[i - 1] = {carried * inverse, diagonal * inverse};
        *out++ = inverse;
        starts_[i] = out - entries_.data();
    }
    starts_.pop_back();
    entries_.resize(starts_.back());
}

void UpdatedCholesky::clear() {
    entries_.clear();
    starts_.resize(1);
}

} // namespace lambdascope
