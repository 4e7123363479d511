#include "core/solver/stepping/terms.h"

#include "core/base/vectorised.h"
#include "core/solver/linalg/row_sweep.h"
#include "core/solver/stepping/samplers.h"
#include "core/solver/stepping/vector_table.h"

#include <cassert>

namespace lambdascope {
namespace {

std::unique_ptr<Sampler> samplerFor(const LossFamily& losses, const MethodSetup& /*setup*/) {
    return std::make_unique<UniformSampler>(losses.count());
}

std::unique_ptr<Sampler> samplerFor(const SetFamily& sets, const MethodSetup& setup) {
    return setup.makeSampler ? setup.makeSampler(setup.problem)
                             : std::make_unique<UniformSampler>(sets.count());
}

} // namespace

std::unique_ptr<Sampler> makeUniformSampler(const Problem& problem) {
    return std::make_unique<UniformSampler>(std::max<Index>(problem.constraints->count(), 1));
}

Random randomStream(std::uint64_t seed, int stream) {
    Random seeds(~seed);
    for (int skipped = 0; skipped < stream; ++skipped) {
        seeds.word();
    }
    return Random(seeds.word());
}

template <typename Family>
Terms<Family>::Terms(const MethodSetup& setup, Memory memory, const Progress& progress)
    : family_(setup.problem), memory_(memory), count_(family_.count()),
      rowCount_(family_.rows().rows()), needsPrefetching_(!family_.rows().fitsInCache()),
      numbers_(memory == Memory::None ? 0 : rowCount_), sampler_(samplerFor(family_, setup)),
      poolSize_(sampler_->poolSize()),
      draws_(family_, *sampler_, randomStream(setup.seed, Family::stream), numbers_) {
    if (rowCount_ < count_) {
        snapshot_ = point_ = fresh_ = other_ = Vector::Zero(setup.start.size());
        if (memory == Memory::Table) {
            vectors_ = vectorTable(count_ - rowCount_, fresh_, setup, progress);
        }
    }
}

template <typename Family>
void Terms<Family>::generalGradient(Index i, LazyPoint x, Vector& out) {
    ++evaluations_;
    x.writeTo(point_);
    family_.gradient(i, point_, out);
}

template <typename Family>
void Terms<Family>::generalChange(Index i, LazyPoint x, LazyPoint earlier) {
    generalGradient(i, x, fresh_);
    generalGradient(i, earlier, other_);
    fresh_ -= other_;
}

template <typename Family>
bool Terms<Family>::refreshPool(const Vector& x, const Progress& progress) {
    if (!sampler_->refresh(x, draws_.count(), progress)) {
        return false;
    }
    poolSize_ = sampler_->poolSize();
    assert(poolSize_ >= 1 && poolSize_ <= count_);
    draws_.discard();
    return true;
}

template <typename Family>
void Terms<Family>::scaleTable(double factor) {
    assert(memory_ == Memory::Table);
    for (Index place = 0; place < poolSize_; ++place) {
        if (const Index i = sampler_->member(place); i < rowCount_) {
            numbers_[i] *= factor;
        } else {
            stored(i) *= factor;
        }
    }
}

template <typename Family>
void Terms<Family>::addEveryRowGradient(const Vector& x, double weight, Vector& sum,
                                        const Progress& progress) {
    RowSweep(family_.rows()).accumulate(sum, [&](RowRange block, double* weights) {
        progress.check();
        multiplyRows(family_.rows(), block, x.data(), weights);
        family_.derivatives(block.first, block.size(), weights);
        if (memory_ != Memory::None) {
            std::copy_n(weights, block.size(), numbers_.data() + block.first);
        }
        Eigen::Map<Vector>(weights, block.size()) *= weight;
    });
    evaluations_ += rowCount_;
}

template <typename Family>
void Terms<Family>::addMeanGradient(const Vector& x, double factor, Vector& sum,
                                    const Progress& progress) {
    const double weight = factor / static_cast<double>(poolSize_);
    const bool sweepsRows = poolSize_ == count_ && rowCount_ > 0;
    if (sweepsRows) {
        addEveryRowGradient(x, weight, sum, progress);
    }
    for (Index place = sweepsRows ? rowCount_ : 0; place < poolSize_; ++place) {
        progress.check();
        const Term term = family_.term(poolSize_ == count_ ? place : sampler_->member(place));
        TermGradient entry;
        runVectorised([&] { entry = gradient(term, LazyPoint::at(x)); });
        addScaled(entry.row, weight * entry.weight, sum);
        if (!isGeneral(term) && memory_ != Memory::None) {
            numbers_[term.index] = entry.weight;
        } else if (memory_ == Memory::Table) {
            stored(term.index) = fresh_;
        }
    }
    if (rowCount_ < count_) {
        snapshot_ = x;
    }
}

template class Terms<LossFamily>;
template class Terms<SetFamily>;

} // namespace lambdascope
