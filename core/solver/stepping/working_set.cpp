#include "core/solver/sets/polyhedron/violation_scan.h"
#include "core/solver/stepping/samplers.h"

namespace lambdascope {
namespace {

/// Where the sets far outnumber the features, few bind, and uniform draws rarely meet one. This
/// pool holds only those that have been found violated. Each refresh scans on through the rest, for
/// about as long as the steps since the last one took, and adds the worst. None is ever dropped: a
/// penalty that forgets a set walks back into it. There is no proof for this rule.
class WorkingSet final : public Sampler {
public:
    explicit WorkingSet(const Problem& problem)
        : linear_(problem.constraints->linear), scan_(linear_, problem.objective->dimension()),
          mostAdded_(problem.objective->dimension() / 2 + 1), isMember_(linear_.count()) {
        members_.reserve(problem.constraints->count() + 1);
        violations_.reserve(linear_.count());
        // Sets that are not linear cannot be scanned, and are always in the pool.
        for (Index j = linear_.count(); j < problem.constraints->count(); ++j) {
            members_.push_back(j);
        }
        if (members_.empty()) {
            members_.push_back(0);
            std::fill_n(isMember_.begin(), std::min<Index>(linear_.count(), 1), 1);
        }
    }

    Index poolSize() const override { return std::ssize(members_); }
    Index member(Index place) const override { return members_[place]; }

    bool refresh(const Vector& x, std::int64_t draws, const Progress& progress) override {
        const auto steps = static_cast<double>(draws - std::exchange(drawsAtScan_, draws));
        const auto wanted = static_cast<Index>(steps / costPerRow_);
        const RowRange rows{next_, std::min(next_ + wanted, linear_.count())};
        if (rows.size() == 0) {
            return false;
        }
        next_ = rows.last % linear_.count();

        const double readBefore = scan_.rowsRead();
        scan_.find(x, 0, isMember_, violations_, progress, rows);
        costPerRow_ = skipCost + (scan_.rowsRead() - readBefore) / static_cast<double>(rows.size());
        keepWorst(violations_, mostAdded_);
        for (const Violation& violation : violations_) {
            isMember_[violation.row] = 1;
            members_.push_back(violation.row);
        }
        return !violations_.empty();
    }

    double rowsRead() const override { return scan_.rowsRead(); }

private:
    /// To read a row costs about one step, and to pass over one that is known to be slack this
    /// much.
    static constexpr double skipCost = 0.05;

    const LinearConstraints& linear_;
    ViolationScan scan_;
    Index mostAdded_;
    std::vector<std::uint8_t> isMember_;
    std::vector<Index> members_;
    std::vector<Violation> violations_;
    Index next_ = 0; ///< The row at which the next scan begins.
    std::int64_t drawsAtScan_ = 0;
    double costPerRow_ = 1;
};

} // namespace

std::unique_ptr<Sampler> makeWorkingSet(const Problem& problem) {
    return std::make_unique<WorkingSet>(problem);
}

} // namespace lambdascope
