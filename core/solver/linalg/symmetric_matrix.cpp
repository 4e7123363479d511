#include "core/solver/linalg/symmetric_matrix.h"

#include "core/base/parallel.h"
#include "core/base/vectorised.h"
#include "core/solver/linalg/lanes.h"
#include "core/solver/linalg/tile_product.h"

#include <algorithm>
#include <cmath>

namespace lambdascope {
namespace {

constexpr Index panelDepth = 96;

// Shares of a diagonal entry: a smaller pivot is all rounding error, and is raised to the second.
constexpr double lostPivot = 1e-15;
constexpr double raisedPivot = 1e-12;

/// Multiplications in the tile kernel that are worth handing to a second core.
constexpr Index tileWorkWorthSharing = 1'500'000;

/// Calls work(column) for each strip from `first` up to `last`, the dearest, on the right, first.
template <typename Work>
void forEachStrip(Index first, Index last, bool shared, const Work& work) {
    const auto strips = static_cast<int>((last - first) / stripWidth);
    const int parts = shared ? std::min(strips, 16) : 1;
    forEachPart(parts, [&](int part) {
        for (int strip = part; strip < strips; strip += parts) {
            work(last - (strip + 1) * stripWidth);
        }
    });
}

LAMBDASCOPE_VECTORISED void packRow(WeightedRow term, Index padded, double* plain,
                                    double* weighted) {
    const Row row = term.row;
    if (row.isDense()) {
        std::copy(row.values.begin(), row.values.end(), plain);
        std::fill(plain + row.size(), plain + padded, 0);
    } else {
        std::fill(plain, plain + padded, 0);
        for (Index k = 0; k < row.size(); ++k) {
            plain[row.columns[k]] = row.values[k];
        }
    }
#pragma omp simd
    for (Index k = 0; k < padded; ++k) {
        weighted[k] = term.weight * plain[k];
    }
}

/// Two rows of the matrix at a time, which halves the loads of the entries and the loop exits.
void addSparseOuterProduct(WeightedRow term, double* matrix, Index stride) {
    const double* values = term.row.values.data();
    const std::int32_t* columns = term.row.columns;
    const Index size = term.row.size();
    Index a = 0;
    for (; a + 1 < size; a += 2) {
        double* upper = matrix + columns[a] * stride;
        double* lower = matrix + columns[a + 1] * stride;
        const double upperWeight = term.weight * values[a];
        const double lowerWeight = term.weight * values[a + 1];
        upper[columns[a]] += upperWeight * values[a];
        for (Index b = a + 1; b < size; ++b) {
            const double value = values[b];
            const Index column = columns[b];
            upper[column] += upperWeight * value;
            lower[column] += lowerWeight * value;
        }
    }
    if (a < size) {
        matrix[columns[a] * (stride + 1)] += term.weight * values[a] * values[a];
    }
}

/// Finishes the rows of one block, from which the rows above have already been subtracted.
LAMBDASCOPE_VECTORISED void factoriseBlock(double* matrix, Index stride, Index padded, Index first,
                                           Index last, const double* diagonal) {
    for (Index i = first; i < last; ++i) {
        double* row = matrix + i * stride;
        for (Index k = first; k < i; ++k) {
            const double* above = matrix + k * stride;
            lanes::addScaled(above + first, -above[i], row + first, padded - first);
        }
        const bool isLost = !(row[i] > lostPivot * diagonal[i]);
        const double pivot = std::sqrt(isLost ? raisedPivot * diagonal[i] + 1e-100 : row[i]);
        const double scale = isLost ? 0 : 1 / pivot;
#pragma omp simd
        for (Index j = first; j < padded; ++j) {
            row[j] *= scale;
        }
        std::fill(row + first, row + i, 0);
        row[i] = pivot;
    }
}

LAMBDASCOPE_VECTORISED void substituteTwice(const double* factor, Index stride, Index size,
                                            double* v) {
    for (Index i = 0; i < size; ++i) {
        const double* row = factor + i * stride;
        v[i] *= 1 / row[i];
        lanes::addScaled(row + i + 1, -v[i], v + i + 1, size - i - 1);
    }
    for (Index i = size - 1; i >= 0; --i) {
        const double* row = factor + i * stride;
        v[i] = (v[i] - lanes::dot(row + i + 1, v + i + 1, size - i - 1)) * (1 / row[i]);
    }
}

} // namespace

void SymmetricMatrix::reset(Index size) {
    size_ = size;
    padded_ = (size + stripWidth - 1) / stripWidth * stripWidth;
    stride_ = padded_ + 8; // An odd number of cache lines spreads a column over the whole cache.
    entries_.setZero(padded_ * stride_);
}

void SymmetricMatrix::assignSum(const SymmetricMatrix& first, double weight,
                                const SymmetricMatrix& second) {
    size_ = first.size_;
    padded_ = first.padded_;
    stride_ = first.stride_;
    entries_.resize(first.entries_.size());
    for (Index i = 0; i < padded_; ++i) {
        const Index start = i * stride_ + i / stripWidth * stripWidth;
        const Index length = i * stride_ + padded_ - start;
        entries_.segment(start, length) =
            first.entries_.segment(start, length) + weight * second.entries_.segment(start, length);
    }
}

void SymmetricMatrix::addOuterProducts(std::span<const WeightedRow> terms,
                                       const Progress& progress) {
    constexpr double tileAdvantage = 20; // Its multiplications in the time of one scattered one.
    double sparseWork = 0;
    bool areSparse = true;
    for (const WeightedRow& term : terms) {
        sparseWork += static_cast<double>(term.row.size() * term.row.size()) / 2;
        areSparse = areSparse && !term.row.isDense();
    }
    const auto denseWork = static_cast<double>(std::ssize(terms) * padded_ * (padded_ + 64)) / 2;
    if (areSparse && tileAdvantage * sparseWork <= denseWork) {
        addSparse(terms, sparseWork, progress);
    } else {
        addDense(terms, progress);
    }
}

void SymmetricMatrix::addDense(std::span<const WeightedRow> terms, const Progress& progress) {
    workSpace_.resize(std::max(workSpace_.size(), 2 * panelDepth * stride_));
    double* const plain = workSpace_.data();
    double* const weighted = plain + panelDepth * stride_;
    for (Index first = 0; first < std::ssize(terms); first += panelDepth) {
        progress.check();
        const Index depth = std::min(panelDepth, std::ssize(terms) - first);
        for (Index k = 0; k < depth; ++k) {
            packRow(terms[first + k], padded_, plain + k * stride_, weighted + k * stride_);
        }
        const StripProduct product{weighted, plain, entries_.data(), stride_, depth, 1};
        forEachStrip(
            0, padded_, depth * padded_ * padded_ / 2 > tileWorkWorthSharing,
            [&](Index column) { addStripProduct(product, column, 0, column + stripWidth); });
    }
}

void SymmetricMatrix::addSparse(std::span<const WeightedRow> terms, double work,
                                const Progress& progress) {
    // The second half of the terms goes to a matrix of its own, which must be worth its cost.
    const int parts = work > 100'000 + 4 * static_cast<double>(entries_.size()) ? 2 : 1;
    if (parts == 2) {
        workSpace_.resize(std::max(workSpace_.size(), entries_.size()));
        workSpace_.head(entries_.size()).setZero();
    }
    forEachPart(parts, [&](int part) {
        double* const matrix = part == 0 ? entries_.data() : workSpace_.data();
        const std::size_t last = terms.size() * (part + 1) / parts;
        for (std::size_t k = terms.size() * part / parts; k < last; ++k) {
            if (k % 256 == 0) {
                progress.check();
            }
            addSparseOuterProduct(terms[k], matrix, stride_);
        }
    });
    if (parts == 2) {
        entries_ += workSpace_.head(entries_.size());
    }
}

void SymmetricMatrix::factorise(const Progress& progress) {
    workSpace_.resize(std::max(workSpace_.size(), size_));
    for (Index i = 0; i < size_; ++i) {
        workSpace_[i] = std::abs((*this)(i, i));
    }
    double* const matrix = entries_.data();
    for (Index first = 0; first < size_; first += stripWidth) {
        progress.check();
        const StripProduct product{matrix, matrix, matrix, stride_, first, -1};
        const bool shared = first * stripWidth * (padded_ - first) > tileWorkWorthSharing;
        forEachStrip(first, padded_, shared, [&](Index column) {
            addStripProduct(product, column, first, first + stripWidth);
        });
        factoriseBlock(matrix, stride_, padded_, first, std::min(first + stripWidth, size_),
                       workSpace_.data());
    }
}

void SymmetricMatrix::solve(Vector& v) const {
    substituteTwice(entries_.data(), stride_, size_, v.data());
}

} // namespace lambdascope
