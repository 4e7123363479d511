#include "core/plane/analysis/overview.h"

#include "core/plane/analysis/optimum_proof.h"
#include "core/plane/geometry/line_search.h"
#include "core/plane/proof/feasible_point.h"
#include "core/plane/scene/walls.h"

namespace lambdascope {
namespace {

/// The half-widths of the boxes that are searched. None is a round number, where x* might be.
constexpr double firstReach = 4.3;
constexpr double reachGrowth = 15.6;
constexpr int reachCount = 8;
/// Of branch and bound, for each box.
constexpr double workPerBox = 2e5;
/// A local minimum is worth showing in place of x* only if it is in one of the first few boxes.
constexpr std::size_t localReachCount = 5;

Box reachBox(int k) {
    return Box{}.grown(firstReach * std::pow(reachGrowth, k));
}

/// Rectangles that cover what box k adds to the one before.
std::vector<Box> shellOf(int k) {
    const Box outer = reachBox(k);
    if (k == 0) {
        return {outer};
    }
    const Box inner = reachBox(k - 1);
    return {{{inner.max.x, outer.min.y}, outer.max},
            {outer.min, {inner.min.x, outer.max.y}},
            {{inner.min.x, inner.max.y}, {inner.max.x, outer.max.y}},
            {{inner.min.x, outer.min.y}, {inner.max.x, inner.min.y}}};
}

/// Each box is looked at twice: by a glance, which finds even a single feasible point, and by
/// branch and bound, which needs no tracing and overlooks no narrow well.
class OutwardSearch {
public:
    OutwardSearch(Scene scene, const Progress& progress)
        : scene_(std::move(scene)), progress_(progress) {
        scene_.fitsDomain = true;
        scene_.domain = reachBox(0);
        whole_ = compile(scene_);
    }

    Overview run() {
        for (int k = 0; k < reachCount; ++k) {
            search(k);
            if (reachBox(k).depth(whole_->bounds().min) > 0 &&
                reachBox(k).depth(whole_->bounds().max) > 0) {
                break;
            }
        }
        Outlook outlook = judge();
        if (outlook.isSolved()) {
            outlook.optimum = withTies(*records_.back().glance.best);
        } else if (!records_.empty()) {
            outlook.optimum = localOptimum();
        }
        const auto holder = std::ranges::find_if(glances_, [&](const Glance& glance) {
            return outlook.optimum && glance.isInterior(outlook.optimum->x);
        });
        const auto foundBy = std::min<std::size_t>(holder - glances_.begin(), glances_.size() - 1);
        return {std::move(outlook), std::move(glances_), foundBy};
    }

private:
    /// The best point of the first k + 1 boxes, where that beats the best of the first k.
    struct Record {
        int k = 0;
        Glance glance;

        const SceneOptimum& best() const { return *glance.best; }
    };

    double bestValue() const { return records_.empty() ? infinity : records_.back().best().f; }

    bool isBottomless() const {
        return !records_.empty() &&
               (bestValue() < tolerance::bottomless ||
                fallsIntoPole(whole_->objective(), records_.back().best().x, whole_->bounds()));
    }

    bool improves(const Glance& glance, int k) const {
        if (!glance.best || records_.empty() || glance.beats(bestValue())) {
            return glance.best.has_value();
        }
        // The last box may only have been too small to hold an equally good point inside it.
        const Record& last = records_.back();
        return last.k == k - 1 && isOnRim(last) &&
               reachBox(k).scaled(0.99).contains(glance.best->x);
    }

    static bool isOnRim(const Record& record) {
        return !reachBox(record.k).scaled(1 - tolerance::nearby).contains(record.best().x);
    }

    void offer(Glance glance, int k) {
        if (improves(glance, k) && !isRefuted(*glance.scene, glance.best->x)) {
            if (!records_.empty() && records_.back().k == k) {
                records_.pop_back();
            }
            records_.push_back({k, std::move(glance)});
        }
    }

    void search(int k) {
        const Box box = reachBox(k);
        const auto isBlurred = [&box](const ShapePtr& shape) {
            return shape->isTraced() && shape->isTooFineFor(box);
        };
        // Tracing is dear, and is spared where nothing is to be found or framed.
        const bool isRemote = !records_.empty() && k > records_.back().k + 1;
        if (isRemote && !isBottomless() && branchAndBound(k)) {
            return;
        }
        const bool isSettled = isBottomless();
        if (k == 0 || ((!isSettled || glances_.size() < localReachCount) &&
                       std::ranges::none_of(whole_->enabledShapes(), isBlurred))) {
            const Glance& glance = glances_.emplace_back(glanceAt(scene_, box, progress_));
            if (!isSettled && improves(glance, k)) {
                // A large box sees small things coarsely, so they get a closer look.
                const Point p = glance.best->x;
                const bool isSmall = k > 0 && box.scaled(1 / reachGrowth).contains(p);
                offer(isSmall ? settleFrom(scene_, p, 0.1 * norm(p) + 1, box, progress_) : glance,
                      k);
            }
        }
        if (!isRemote && !isBottomless()) {
            branchAndBound(k);
        }
    }

    /// Whether what box k adds is shown to hold nothing lower.
    bool branchAndBound(int k) {
        bool isClear = true;
        const std::vector<Box> parts = shellOf(k);
        for (const Box& part : parts) {
            const double fScale = records_.empty() ? 1 : std::abs(bestValue()) + 1e-3;
            OptimumProof proof(*whole_, fScale, workPerBox / static_cast<double>(parts.size()),
                               progress_);
            isClear = proof.clears(part, bestValue()) && !proof.lowest() && isClear;
            if (const auto& seen = proof.lowest(); seen && !isBottomless()) {
                const double reach =
                    std::max(seen->reach, tolerance::wall * (norm(seen->x) + 1e-3));
                Glance closer = settleFrom(scene_, seen->x, reach, reachBox(k), progress_);
                if (!closer.best || closer.best->f > seen->f + closer.noise()) {
                    closer.best = {seen->x, seen->f};
                }
                offer(std::move(closer), k);
            }
        }
        return isClear;
    }

    Outlook judge() const {
        using enum Outlook::Outcome;
        if (records_.empty()) {
            return {NoFeasiblePoint};
        }
        const Record& last = records_.back();
        const bool isStillFalling =
            last.k == reachCount - 1 && !reachBox(last.k).scaled(0.3).contains(last.best().x);
        if (!isBottomless() && !isStillFalling && !fadesAway()) {
            return {Solved};
        }
        // Rounding, not the problem, may be all that lets a far point pass for feasible.
        const Point end = last.best().x;
        const std::optional<Point> witness = feasiblePointNear(
            Minimand::within({}, whole_->enabledShapes(), whole_->frame()).sets, end, 20);
        const bool isFeasible = witness && distance(*witness, end) <= 1e-3 * (norm(end) + 1);
        const bool isUnbounded = isBottomless() || (isStillFalling && fallsFaster() && isFeasible);
        return {isUnbounded ? Unbounded : NotAttained, std::nullopt, end, isUnbounded};
    }

    /// Whether the last step outwards gained about as much as the one before, or more.
    bool fallsFaster() const {
        if (records_.size() < 3) {
            return true;
        }
        const std::span last = std::span(records_).last(3);
        return last[1].best().f - last[2].best().f > 0.5 * (last[0].best().f - last[1].best().f);
    }

    /// Whether the best point is only where a tail such as e^−x has sunk below rounding. A tail
    /// loses its last digits over a good part of the way out, and a true minimum all at once.
    bool fadesAway() const {
        const Record& last = records_.back();

        const auto isFar = [&](Point p) { return !reachBox(last.k).scaled(0.99).contains(p); };
        const double noise = last.glance.noise();
        const auto tiesFarOut = [&](const Glance& glance) {
            return glance.best && glance.best->f <= last.best().f + noise &&
                   (isFar(glance.best->x) || std::ranges::any_of(glance.best->others, isFar));
        };
        const bool goesOn = tiesFarOut(last.glance) || std::ranges::any_of(glances_, tiesFarOut);
        const std::optional<Point> anchor = goesOn ? whole_->project({}) : std::nullopt;
        if (!anchor) {
            return false;
        }
        const auto gapWithin = [&](double reach) {
            const Glance glance = glanceAt(scene_, Box{*anchor, *anchor}.grown(reach), progress_);
            return glance.best ? glance.best->f - last.best().f : infinity;
        };
        Range reach{tolerance::wall, 2 * distance(last.best().x, *anchor) + 1};
        if (gapWithin(reach.low) <= 1e5 * noise) {
            return false;
        }
        while (reach.high > 1.02 * reach.low) {
            const double middle = std::sqrt(reach.low * reach.high);
            (gapWithin(middle) <= 10 * noise ? reach.high : reach.low) = middle;
        }
        return gapWithin(reach.high / 1.12) <= 1e5 * noise;
    }

    /// With the nearest few of the equally good points that a wider glance has seen.
    SceneOptimum withTies(SceneOptimum optimum) const {
        constexpr std::size_t mostTried = 4;
        const double noise = records_.back().glance.noise();
        for (const Glance& glance : glances_) {
            if (!glance.best || optimum.others.size() >= mostTried) {
                continue;
            }
            std::vector<Point> seen = glance.best->others;
            seen.push_back(glance.best->x);
            std::ranges::sort(seen, {}, [&](Point p) { return distance(p, optimum.x); });
            for (const Point p : std::span(seen).first(std::min(seen.size(), mostTried))) {
                const auto isSame = [&](Point known) {
                    return distance(known, p) <= tolerance::wall * glance.box().diagonal();
                };
                if (std::abs(whole_->f(p) - optimum.f) <= noise && glance.isInterior(p) &&
                    !isSame(optimum.x) && std::ranges::none_of(optimum.others, isSame) &&
                    strictMinimumAt(p)) {
                    optimum.others.push_back(p);
                }
            }
        }
        optimum.isHeldByDomain = false;
        return optimum;
    }

    std::optional<SceneOptimum> strictMinimumAt(Point p) const {
        const Point room = Point{std::abs(p.x), std::abs(p.y)} * 0.05 + Point{0.003, 0.003};
        const Glance glance = glanceAt(scene_, {p - room, p + room}, progress_);
        const bool isStrict = glance.best && glance.best->others.empty() &&
                              glance.box().scaled(0.5).contains(glance.best->x) &&
                              !fallsIntoPole(whole_->objective(), glance.best->x) &&
                              !isRefuted(*glance.scene, glance.best->x);
        return isStrict ? glance.best : std::nullopt;
    }

    /// Books often leave out a bound such as r > 0, and mean the local minimum.
    std::optional<SceneOptimum> localOptimum() const {
        for (const Glance& glance :
             std::span(glances_).first(std::min(glances_.size(), localReachCount))) {
            for (const Point p : glance.minima) {
                if (std::optional<SceneOptimum> local =
                        glance.isInterior(p) ? strictMinimumAt(p) : std::nullopt) {
                    return local;
                }
            }
        }
        return std::nullopt;
    }

    Scene scene_;
    const Progress& progress_;
    CompiledScenePtr whole_;
    std::vector<Glance> glances_;
    std::vector<Record> records_;
};

} // namespace

Overview overviewOf(Scene scene, const Progress& progress) {
    return OutwardSearch(std::move(scene), progress).run();
}

} // namespace lambdascope
