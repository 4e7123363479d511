#include "core/solver/model/logistic.h"

#include "core/base/vectorised.h"
#include "core/solver/linalg/lanes.h"
#include "core/solver/linalg/row_sweep.h"
#include "core/solver/linalg/spectrum.h"

#include <cassert>
#include <numeric>

namespace lambdascope {
namespace {

LAMBDASCOPE_VECTORISED double sumOfLosses(const double* labels, const double* scores, Index size) {
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (Index i = 0; i < size; ++i) {
        sum += logisticLoss(labels[i] * scores[i]);
    }
    return sum;
}

LAMBDASCOPE_VECTORISED void writeDerivatives(const double* labels, const double* scores,
                                             double* derivatives, double* curvatures, Index size) {
    lanes::forEachEntry(size, [=](Index i) {
        const double score = scores[i];
        derivatives[i] = logisticDerivative(labels[i], score);
        curvatures[i] = logisticCurvature(score);
    });
}

/// ℓ(margin + move) − ℓ(margin) − ℓ′(margin)·move for the logistic loss ℓ.
double lossDivergence(double margin, double move) {
    if (margin < 0) {
        return lossDivergence(-margin, -move); // ℓ(t) − ℓ(−t) is linear.
    }
    const double p = -logisticDerivative(1, margin);
    if (std::abs(move) > 1) {
        return logisticLoss(margin + move) - logisticLoss(margin) + p * move;
    }
    if (std::abs(move) > 1e-3) {
        return std::log1p(p * std::expm1(-move)) + p * move;
    }
    // Taylor's series, whose coefficients are the cumulants of a coin with chance p.
    const double variance = p * (1 - p);
    const double skew = 1 - 2 * p;
    const double higher = (1 - 6 * variance) / 24 - move * skew * (1 - 12 * variance) / 120;
    return variance * move * move * (0.5 - move * (skew / 6 - move * higher));
}

/// The mean over the rows, where sumOf(block, scores) adds up one block given its scores aᵢ·x.
template <typename SumOf>
double meanOverRows(const RowMatrix& features, const Vector& x, const SumOf& sumOf) {
    std::array<double, RowSweep::mostParts> sums{};
    RowSweep(features).forEachBlock([&](RowRange block, int part) {
        std::array<double, RowSweep::longestBlock> scores;
        multiplyRows(features, block, x.data(), scores.data());
        sums[part] += sumOf(block, scores.data());
    });
    return std::accumulate(sums.begin(), sums.end(), 0.0) / static_cast<double>(features.rows());
}

} // namespace

LAMBDASCOPE_VECTORISED void scoresToDerivatives(const double* labels, double* scores, Index size) {
    lanes::forEachEntry(size,
                        [=](Index i) { scores[i] = logisticDerivative(labels[i], scores[i]); });
}

void logisticDerivatives(const Vector& labels, const Vector& scores, Vector& derivatives,
                         Vector& curvatures) {
    derivatives.resize(labels.size());
    curvatures.resize(labels.size());
    writeDerivatives(labels.data(), scores.data(), derivatives.data(), curvatures.data(),
                     labels.size());
}

LogisticObjective::LogisticObjective(std::shared_ptr<const Dataset> data, double l2)
    : data_(std::move(data)), l2_(l2) {
    assert(l2 >= 0 && data_->labels.size() == data_->features.rows());
    assert((data_->labels.array().abs() == 1).all());
}

double LogisticObjective::value(const Vector& x) const {
    const double loss = meanOverRows(data_->features, x, [&](RowRange block, const double* scores) {
        return sumOfLosses(data_->labels.data() + block.first, scores, block.size());
    });
    return loss + l2_ / 2 * x.squaredNorm();
}

void LogisticObjective::gradient(const Vector& x, Vector& out) const {
    out.setZero(dimension());
    RowSweep(data_->features).accumulate(out, [&](RowRange block, double* weights) {
        multiplyRows(data_->features, block, x.data(), weights);
        scoresToDerivatives(data_->labels.data() + block.first, weights, block.size());
    });
    out = out * (1 / static_cast<double>(termCount())) + l2_ * x;
}

void LogisticObjective::termGradient(Index i, const Vector& x, Vector& out) const {
    const Row row = data_->features.row(i);
    const double derivative = logisticDerivative(data_->labels[i], dot(row, x));
    out = l2_ * x;
    addScaled(row, derivative, out);
}

double LogisticObjective::divergence(const Vector& x, const Vector& base) const {
    const Vector move = x - base;
    const double loss =
        meanOverRows(data_->features, move, [&](RowRange block, const double* moves) {
            double sum = 0;
            for (Index i = block.first; i < block.last; ++i) {
                sum += lossDivergence(dot(data_->features.row(i), base), moves[i - block.first]);
            }
            return sum;
        });
    return loss + l2_ / 2 * move.squaredNorm();
}

double LogisticObjective::accuracy(const Vector& x) const {
    return meanOverRows(data_->features, x, [&](RowRange block, const double* scores) {
        double right = 0;
        for (Index k = 0; k < block.size(); ++k) {
            const double margin = data_->labels[block.first + k] * scores[k];
            right += margin == 0 ? 0.5 : static_cast<double>(margin > 0);
        }
        return right;
    });
}

Curvature LogisticObjective::curvature(const Progress& progress) const {
    const std::scoped_lock lock(curvatureMutex_);
    if (!curvature_) {
        const Vector shares = Vector::Constant(termCount(), 1 / static_cast<double>(termCount()));
        const Vector squares = sumColumns(data_->features, shares).ofSquares;
        leastCurvature_ =
            (squares.array() > 0).select(squares, squares.maxCoeff()).minCoeff() / 4 + l2_;
        const double spectral = largestSquaredSingularValue(data_->features, progress);
        curvature_ =
            Curvature{.smoothness = spectral / (4 * static_cast<double>(termCount())) + l2_,
                      .termSmoothness = termSmoothness(),
                      .strongConvexity = l2_};
    }
    return *curvature_;
}

double LogisticObjective::termSmoothness() const {
    std::call_once(termSmoothnessIsKnown_, [this] {
        double longestRow2 = 0;
        for (Index i = 0; i < termCount(); ++i) {
            longestRow2 = std::max(longestRow2, squaredNorm(data_->features.row(i)));
        }
        termSmoothness_ = longestRow2 / 4 + l2_;
    });
    return termSmoothness_;
}

double LogisticObjective::leastCurvature() const {
    curvature();
    return leastCurvature_;
}

} // namespace lambdascope
