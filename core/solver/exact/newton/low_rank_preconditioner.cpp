#include "core/base/parallel.h"
#include "core/solver/exact/newton/preconditioner.h"
#include "core/solver/exact/tolerances.h"
#include "core/solver/linalg/symmetric_matrix.h"

namespace lambdascope {
namespace {

constexpr Index mostKeptRows = 3000;
constexpr int iterationsWorthARebuild = 8;

/// M = Δ + RᵀWR, where R holds the kept rows and Δ the diagonal of everything else, so that
/// M⁻¹ = Δ⁻¹ − Δ⁻¹Rᵀ(W⁻¹ + RΔ⁻¹Rᵀ)⁻¹RΔ⁻¹.
class LowRankPreconditioner final : public Preconditioner {
public:
    void update(const PenalisedHessian& hessian, int lastIterations,
                const Progress& progress) override {
        const Vector& sets = hessian.linearSets.weights;
        const bool isFresh =
            inverseDiagonal_.size() > 0 && lastIterations <= iterationsWorthARebuild &&
            hessian.balls.weights.size() == 0 && (sets.array() <= 3 * setWeights_.array()).all() &&
            (setWeights_.array() <= 3 * sets.array()).all();
        if (isFresh) {
            return;
        }
        setWeights_ = sets;
        kept_.clear();
        inverseDiagonal_ = hessian.diagonal;
        // The sets come first: their weights are huge, and they are what a diagonal fits worst.
        for (const WeightedGram* gram : {&hessian.balls, &hessian.linearSets, &hessian.losses}) {
            take(*gram);
        }
        const Vector& units = hessian.columns->units;
        double heaviest = 0;
        for (const WeightedRow& term : kept_) {
            heaviest =
                std::max(heaviest, term.weight * std::pow(lengthInUnits(term.row, units), 2));
        }
        const double least = tolerance::newton::woodburyDiagonal * heaviest;
        inverseDiagonal_ = inverseDiagonal_.cwiseMax(least * units.cwiseAbs2()).cwiseInverse();
        factoriseKernel(progress);
    }

    void apply(Vector& v) override {
        scaled_ = v.cwiseProduct(inverseDiagonal_);
        for (Index k = 0; k < products_.size(); ++k) {
            products_[k] = dot(kept_[k].row, scaled_);
        }
        kernel_.solve(products_);
        for (Index k = 0; k < products_.size(); ++k) {
            addScaled(kept_[k].row, -products_[k], v);
        }
        v.array() *= inverseDiagonal_.array();
    }

private:
    /// Keeps the rows if there is room for all, and otherwise only their diagonal. That is exact
    /// for a row with one entry, such as a bound on a weight.
    void take(const WeightedGram& gram) {
        const auto isSpread = [&](Index i) {
            return gram.weights[i] > 1e-100 && gram.rows->row(i).size() > 1;
        };
        Index spread = 0;
        for (Index i = 0; i < gram.weights.size(); ++i) {
            spread += isSpread(i) ? 1 : 0;
        }
        const bool fits = std::ssize(kept_) + spread <= mostKeptRows;
        for (Index i = 0; i < gram.weights.size(); ++i) {
            const Row row = gram.rows->row(i);
            if (fits && isSpread(i)) {
                kept_.push_back({row, gram.weights[i]});
            } else if (gram.weights[i] > 0) {
                for (Index k = 0; k < row.size(); ++k) {
                    inverseDiagonal_[row.column(k)] +=
                        gram.weights[i] * row.values[k] * row.values[k];
                }
            }
        }
    }

    void factoriseKernel(const Progress& progress) {
        constexpr int parts = 4;
        const Index size = std::ssize(kept_);
        products_.resize(size);
        kernel_.reset(size);
        forEachPart(parts, [&](int part) {
            Vector scattered = Vector::Zero(inverseDiagonal_.size());
            for (Index i = part; i < size; i += parts) {
                progress.check();
                const Row row = kept_[i].row;
                for (Index k = 0; k < row.size(); ++k) {
                    scattered[row.column(k)] = row.values[k] * inverseDiagonal_[row.column(k)];
                }
                for (Index j = i; j < size; ++j) {
                    kernel_(i, j) = dot(kept_[j].row, scattered);
                }
                kernel_(i, i) += 1 / kept_[i].weight;
                for (Index k = 0; k < row.size(); ++k) {
                    scattered[row.column(k)] = 0;
                }
            }
        });
        kernel_.factorise(progress);
    }

    std::vector<WeightedRow> kept_;
    Vector setWeights_;
    Vector inverseDiagonal_;
    SymmetricMatrix kernel_;
    Vector scaled_;
    Vector products_;
};

} // namespace

std::unique_ptr<Preconditioner> makeLowRankPreconditioner() {
    return std::make_unique<LowRankPreconditioner>();
}

} // namespace lambdascope
