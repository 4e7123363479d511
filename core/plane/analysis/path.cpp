#include "core/plane/analysis/stages.h"

namespace lambdascope {
namespace {

/// Works downwards in λ, so that ties are settled by the branch that leads to x*.
class PathTracer {
public:
    PathTracer(const MinimaTable& table, const Progress& progress)
        : table_(table), penalised_(table.penalised()), progress_(progress) {}

    std::vector<std::vector<Well>> run() {
        for (int level = table_.topLevel(); level > 0; --level) {
            if (table_.wells(level).empty()) {
                continue;
            }
            const Well& best = table_.wells(level).front();
            if (branches_.empty()) {
                branches_.push_back({best});
                continue;
            }
            const Well upper = branches_.back().back();
            const Well carried = penalised_.follow(upper, best.lambda);
            const Well lower =
                !penalised_.isAstray(carried) && isAsGood(carried, best) ? carried : best;
            splitsLeft_ = 400;
            bridge(upper, lower);
            branches_.back().push_back(lower);
        }
        std::ranges::reverse(branches_);
        for (std::vector<Well>& branch : branches_) {
            std::ranges::reverse(branch);
        }
        return std::move(branches_);
    }

private:
    double sizeAt(const Well& well) const { return penalised_.scene().sizeAt(well.x); }

    bool isAsGood(const Well& well, const Well& other) const {
        return penalised_.samePlace(well.x, other.x) ||
               well.value <= other.value + penalised_.tieTolerance(other.value);
    }

    /// Whether descending from each at the other's λ does as well as the other.
    bool areOneWell(const Well& upper, const Well& lower) const {
        return isAsGood(penalised_.descendFrom(upper.x, lower.lambda), lower) &&
               isAsGood(penalised_.descendFrom(lower.x, upper.lambda), upper);
    }

    /// Appends what lies strictly between two points of the path.
    void bridge(const Well& upper, const Well& lower) {
        progress_.check();
        const double apart = distance(upper.x, lower.x);
        const double size = std::min(sizeAt(upper), sizeAt(lower));
        // Far outside the frame the path is not seen, and a few points a decade are enough.
        const double drawStep = size * (size > penalised_.size() ? 0.25 : 0.01);
        if (apart <= tolerance::distinct * size || --splitsLeft_ < 0) {
            return;
        }
        if (upper.lambda <= lower.lambda * (1 + tolerance::jumpLambda)) {
            // Wells with the same h tie at every λ, so passing between them is no jump. Where a
            // well splits in two, the path is continuous but so steep that it can seem to leap.
            const bool leaps = apart > tolerance::leap * size || !areOneWell(upper, lower);
            if (leaps && std::abs(lower.h - upper.h) > 1e-6 * std::abs(lower.h)) {
                addJump(upper, lower);
            }
            return;
        }
        if (apart <= drawStep && areOneWell(upper, lower)) {
            return;
        }
        const double lambda = std::sqrt(upper.lambda * lower.lambda);
        const int rivals = upper.lambda > lower.lambda * 1.01 ? 3 : 0;
        const std::vector<Well> found = table_.solve(lambda, rivals, {upper.x, lower.x});
        if (found.empty()) {
            return;
        }
        const Well& middle = found.front();
        bridge(upper, middle);
        if (distance(middle.x, branches_.back().back().x) > drawStep / 4 &&
            distance(middle.x, lower.x) > drawStep / 4) {
            branches_.back().push_back(middle);
        }
        bridge(middle, lower);
    }

    /// Each well's value is tangent to the line f + λh, so the jump is where those lines cross.
    void addJump(const Well& upper, const Well& lower) {
        const double crossing =
            penalised_.scene().penalty().lambdaOf({(upper.f - lower.f) / (lower.h - upper.h)});
        const double lambda = std::clamp(crossing, lower.lambda, upper.lambda);
        branches_.back().push_back(atJump(upper, lambda));
        branches_.push_back({atJump(lower, lambda)});
    }

    /// The exact penalty can be level between the ends of a jump, where a descent might slide away.
    Well atJump(const Well& well, double lambda) const {
        Well found = penalised_.descendFrom(well.x, lambda, 1e-6 * sizeAt(well));
        if (distance(found.x, well.x) > tolerance::leap * sizeAt(well)) {
            found = well;
            found.lambda = lambda;
            found.value = penalised_.scene().penalty().at(lambda)(well.f, well.h);
        }
        return found;
    }

    const MinimaTable& table_;
    const Penalised& penalised_;
    const Progress& progress_;

    int splitsLeft_ = 0;
    std::vector<std::vector<Well>> branches_;
};

} // namespace

std::vector<std::vector<Well>> tracePath(const MinimaTable& table, const Progress& progress) {
    return PathTracer(table, progress).run();
}

} // namespace lambdascope
