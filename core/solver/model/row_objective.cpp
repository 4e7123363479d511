#include "core/solver/model/row_objective.h"

#include "core/solver/linalg/spectrum.h"

#include <cassert>
#include <numeric>

namespace lambdascope {
namespace {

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

RowObjective::RowObjective(std::shared_ptr<const Dataset> data, double l2)
    : data_(std::move(data)),
      inverseMeanWeight_(static_cast<double>(termCount()) / data_->totalWeight()), l2_(l2) {
    assert(l2 >= 0 && data_->labels.size() == termCount());
    assert(data_->weights.size() == 0 || data_->weights.size() == termCount());
    assert(data_->offsets.size() == 0 || data_->offsets.size() == termCount());
    assert((data_->weights.array() > 0).all() && data_->offsets.allFinite());
    assert(!data_->interceptIsFree || data_->intercept == dimension() - 1);
    assert(loss().link != Link::Logit || (data_->labels.array().abs() == 1).all());
}

void RowObjective::addOffsets(RowRange rows, double* products) const {
    if (data_->offsets.size() > 0) {
        Vector::Map(products, rows.size()) += data_->offsets.segment(rows.first, rows.size());
    }
}

void RowObjective::weigh(RowRange rows, double* values) const {
    if (data_->weights.size() > 0) {
        Vector::Map(values, rows.size()).array() *=
            inverseMeanWeight_ * data_->weights.segment(rows.first, rows.size()).array();
    }
}

double RowObjective::derivative(Index i, double product) const {
    return share(i) * loss().derivative(data_->labels[i], product + data_->offset(i));
}

void RowObjective::toDerivatives(RowRange rows, double* products) const {
    addOffsets(rows, products);
    loss().toDerivatives(data_->labels.data() + rows.first, products, rows.size());
    weigh(rows, products);
}

void RowObjective::differentiate(const Vector& products, RowDerivatives& out) const {
    const RowRange all{0, termCount()};
    out.first.resize(all.size());
    out.second.resize(all.size());
    const bool hasOffsets = data_->offsets.size() > 0;
    if (hasOffsets) {
        out.first = products + data_->offsets;
    }
    loss().differentiate(data_->labels.data(), hasOffsets ? out.first.data() : products.data(),
                         out.first.data(), out.second.data(), all.size());
    weigh(all, out.first.data());
    weigh(all, out.second.data());
}

double RowObjective::value(const Vector& x) const {
    const double mean = meanOverRows(data_->features, x, [&](RowRange block, double* values) {
        addOffsets(block, values);
        loss().toValues(data_->labels.data() + block.first, values, block.size());
        weigh(block, values);
        return Vector::Map(values, block.size()).sum();
    });
    return mean + l2_ / 2 * x.head(ridgedCount()).squaredNorm();
}

void RowObjective::gradient(const Vector& x, Vector& out) const {
    out.setZero(dimension());
    RowSweep(data_->features).accumulate(out, [&](RowRange block, double* weights) {
        multiplyRows(data_->features, block, x.data(), weights);
        toDerivatives(block, weights);
    });
    out *= 1 / static_cast<double>(termCount());
    out.head(ridgedCount()) += l2_ * x.head(ridgedCount());
}

void RowObjective::termGradient(Index i, const Vector& x, Vector& out) const {
    const Row row = data_->features.row(i);
    const double weight = derivative(i, dot(row, x));
    out = l2_ * x;
    out.tail(dimension() - ridgedCount()).setZero();
    addScaled(row, weight, out);
}

double RowObjective::divergence(const Vector& x, const Vector& base) const {
    const Vector move = x - base;
    const double mean =
        meanOverRows(data_->features, move, [&](RowRange block, const double* moves) {
            double sum = 0;
            for (Index i = block.first; i < block.last; ++i) {
                const double score = dot(data_->features.row(i), base) + data_->offset(i);
                sum +=
                    share(i) * loss().divergence(data_->labels[i], score, moves[i - block.first]);
            }
            return sum;
        });
    return mean + l2_ / 2 * move.head(ridgedCount()).squaredNorm();
}

Vector RowObjective::rowCurvatures() const {
    if (!loss().greatestCurvature) {
        RowDerivatives rows;
        differentiate(Vector::Constant(termCount(), data_->constantScore()), rows);
        return rows.second;
    }
    Vector curvatures = Vector::Constant(termCount(), *loss().greatestCurvature);
    weigh({0, termCount()}, curvatures.data());
    return curvatures;
}

Curvature RowObjective::curvature(const Progress& progress) const {
    const std::scoped_lock lock(curvatureMutex_);
    if (!curvature_) {
        const auto n = static_cast<double>(termCount());
        const Vector curvatures = rowCurvatures();
        const Vector squares = sumColumns(data_->features, curvatures * (1 / n)).ofSquares;
        leastCurvature_ =
            (squares.array() > 0).select(squares, squares.maxCoeff()).minCoeff() + l2_;
        curvature_ = curvatureFor(curvatures, progress);
    }
    return *curvature_;
}

Curvature RowObjective::curvatureFor(const Vector& rowCurvatures, const Progress& progress) const {
    const double spectral = largestGramEigenvalue(data_->features, rowCurvatures, progress);
    return {.smoothness = spectral / static_cast<double>(termCount()) + l2_,
            .termSmoothness = greatestTermCurvature(rowCurvatures),
            .strongConvexity = l2_};
}

double RowObjective::greatestTermCurvature(const Vector& rowCurvatures) const {
    double greatest = 0;
    for (Index i = 0; i < termCount(); ++i) {
        greatest = std::max(greatest, rowCurvatures[i] * squaredNorm(data_->features.row(i)));
    }
    return greatest + l2_;
}

double RowObjective::termSmoothness() const {
    std::call_once(termSmoothnessIsKnown_,
                   [this] { termSmoothness_ = greatestTermCurvature(rowCurvatures()); });
    return termSmoothness_;
}

double RowObjective::leastCurvature() const {
    curvature();
    return leastCurvature_;
}

} // namespace lambdascope
