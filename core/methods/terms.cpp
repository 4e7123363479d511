#include "core/methods/terms.h"

#include "core/linalg/row_sweep.h"
#include "core/methods/memory.h"

namespace lambdascope {

Random randomStream(std::uint64_t seed, int stream) {
    Random seeds(~seed);
    for (int skipped = 0; skipped < stream; ++skipped) {
        seeds.word();
    }
    return Random(seeds.word());
}

template <typename Family>
Terms<Family>::Terms(const MethodSetup& setup, Recall recall, const Progress& progress)
    : family_(setup.problem), recall_(recall), count_(family_.count()),
      rowCount_(family_.rows().rows()),
      needsPrefetching_(family_.rows().footprint() != Footprint::Small),
      numbers_(recall == Recall::Nothing ? 0 : rowCount_),
      draws_(family_, randomStream(setup.seed, Family::stream), numbers_) {
    if (rowCount_ < count_) {
        anchor_ = point_ = fresh_ = other_ = Vector::Zero(setup.start.size());
        if (recall == Recall::Table) {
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
void Terms<Family>::addMeanGradient(const Vector& x, double factor, Vector& sum,
                                    const Progress& progress) {
    const double share = factor / static_cast<double>(count_);
    const RowMatrix& rows = family_.rows();
    if (rowCount_ > 0) {
        RowSweep(rows).accumulate(sum, [&](RowRange block, double* weights) {
            progress.check();
            multiplyRows(rows, block, x.data(), weights);
            family_.slopes(block.first, block.size(), weights);
            if (recall_ != Recall::Nothing) {
                std::copy_n(weights, block.size(), numbers_.data() + block.first);
            }
            Eigen::Map<Vector>(weights, block.size()) *= share;
        });
    }
    for (Index i = rowCount_; i < count_; ++i) {
        progress.check();
        family_.gradient(i, x, fresh_);
        sum += share * fresh_;
        if (recall_ == Recall::Table) {
            stored(i) = fresh_;
        }
    }
    if (rowCount_ < count_) {
        anchor_ = x;
    }
    evaluations_ += count_;
}

template class Terms<LossFamily>;
template class Terms<SetFamily>;

} // namespace lambdascope
