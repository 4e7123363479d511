#include "core/base/random.h"
#include "core/solver/exact/newton/preconditioner.h"
#include "core/solver/linalg/symmetric_matrix.h"

#include <cmath>

namespace lambdascope {
namespace {

/// Σ w̃ᵢaᵢaᵢᵀ for weights w̃ that lag behind the true ones. A row is added again only when its weight
/// has moved by a good share, so the sum stays within that share of the truth in every direction,
/// and the later Newton steps assemble next to nothing.
class LaggingGram {
public:
    const SymmetricMatrix& sum() const { return sum_; }

    /// Weights that differ by less than `negligible` count as equal. Rows may be taken out again
    /// only if `isEven`. Returns whether it changed.
    bool follow(const WeightedGram& gram, Index dimension, double negligible, bool isEven,
                const Progress& progress) {
        const Vector& weights = gram.weights;
        findMoved(weights, negligible);
        const Index moved = std::ssize(moved_);
        const Index present = (weights.array() > negligible).count();
        // Taking rows out leaves their rounding error behind, so now and then it starts afresh.
        patched_ += moved;
        const bool afresh =
            sum_.size() == 0 || !isEven || 3 * moved > 2 * present || patched_ > 4 * present;
        if (sum_.size() > 0 && moved == 0) {
            return false;
        }
        if (afresh) {
            sum_.reset(dimension);
            held_.setZero(weights.size());
            patched_ = 0;
            findMoved(weights, negligible);
        }
        changes_.clear();
        changes_.reserve(weights.size());
        for (const Index i : moved_) {
            changes_.push_back({gram.rows->row(i), weights[i] - held_[i]});
            held_[i] = weights[i];
        }
        sum_.addOuterProducts(changes_, progress);
        return true;
    }

private:
    static constexpr double lag = 0.3;

    /// Without branches, since no predictor can tell which rows move.
    void findMoved(const Vector& weights, double negligible) {
        moved_.resize(held_.size());
        std::size_t count = 0;
        for (Index i = 0; i < held_.size(); ++i) {
            const double allowed = lag * std::min(weights[i], held_[i]) + negligible;
            moved_[count] = i;
            count += static_cast<std::size_t>(std::abs(weights[i] - held_[i]) > allowed);
        }
        moved_.resize(count);
    }

    SymmetricMatrix sum_;
    Vector held_;
    Index patched_ = 0;
    std::vector<Index> moved_;
    std::vector<WeightedRow> changes_;
};

class DensePreconditioner final : public Preconditioner {
public:
    void update(const PenalisedHessian& hessian, int /*lastIterations*/,
                const Progress& progress) override {
        const Index dimension = hessian.diagonal.size();

        // Rows this light add up to little beside the diagonal, in the mean over directions.
        const double light = 3 * hessian.diagonal.maxCoeff() * static_cast<double>(dimension) /
                             (hessian.columns->squaredEntries + 1e-300);
        const bool lossesChanged =
            losses_.follow(sampledLosses(hessian), dimension, hessian.isEven ? light : 0,
                           hessian.isEven, progress);
        const bool setsChanged = followSets(hessian, progress);
        if (lossesChanged || setsChanged || hessian.balls.weights.size() > 0) {
            factorise(hessian, progress);
        }
    }

    void apply(Vector& v) override { factor_.solve(v); }

private:
    /// The first steps change every weight, so with many more rows than features they use a sample.
    const WeightedGram& sampledLosses(const PenalisedHessian& hessian) {
        const Vector& weights = hessian.losses.weights;
        const Index every = weights.size() / (12 * hessian.diagonal.size());
        if (!hessian.isFarFromMinimum || !hessian.isEven || every < 2) {
            return hessian.losses;
        }
        // Each row is kept with a chance in proportion to its weight, and stands for those left
        // out.
        const double portion = static_cast<double>(every) * weights.mean();
        sample_.rows = hessian.losses.rows;
        sample_.weights.resize(weights.size());
        Random random(1);
        for (Index i = 0; i < weights.size(); ++i) {
            const auto kept = static_cast<double>(weights[i] > portion * random.uniform());
            sample_.weights[i] = kept * std::max(weights[i], portion);
        }
        return sample_;
    }

    /// ρ is kept outside the sum of the binding sets, so that it can change.
    bool followSets(const PenalisedHessian& hessian, const Progress& progress) {
        binding_.rows = hessian.linearSets.rows;
        binding_.weights = hessian.linearSets.weights / hessian.rho;
        const bool changed =
            sets_.follow(binding_, hessian.diagonal.size(), 0, hessian.isEven, progress);
        const double weight = binding_.weights.isZero(0) ? 0 : hessian.rho;
        return std::exchange(setWeight_, weight) != weight || changed;
    }

    void factorise(const PenalisedHessian& hessian, const Progress& progress) {
        factor_.assignSum(losses_.sum(), setWeight_, sets_.sum());
        for (Index k = 0; k < factor_.size(); ++k) {
            factor_(k, k) += hessian.diagonal[k];
        }
        std::vector<WeightedRow> balls;
        for (Index j = 0; j < hessian.balls.weights.size(); ++j) {
            balls.push_back({hessian.balls.rows->row(j), hessian.balls.weights[j]});
        }
        factor_.addOuterProducts(balls, progress);
        factor_.factorise(progress);
    }

    LaggingGram losses_;
    LaggingGram sets_;
    WeightedGram sample_;
    WeightedGram binding_;
    double setWeight_ = 0;
    SymmetricMatrix factor_;
};

} // namespace

std::unique_ptr<Preconditioner> makeDensePreconditioner() {
    return std::make_unique<DensePreconditioner>();
}

} // namespace lambdascope
