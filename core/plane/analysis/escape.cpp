#include "core/base/numbers.h"
#include "core/plane/analysis/stages.h"
#include "core/plane/geometry/line_search.h"
#include "core/plane/proof/box_bound.h"
#include "core/plane/proof/feasible_point.h"

#include <numbers>

namespace lambdascope {
namespace {

/// A far point, and the greatest λ at which F is lower there than a reference value.
struct FarPoint {
    Point x;
    double lambda = 0;
};

/// Looks on ever larger circles for where f falls faster than the penalty rises.
class FarSearch {
public:
    FarSearch(const Penalised& penalised, double reference)
        : scene_(penalised.scene()), fScale_(penalised.fScale()), reference_(reference),
          conditions_(Minimand::within({}, scene_.enabledShapes(), scene_.frame()).sets) {}

    std::optional<Escape> run() const {
        const FarPoint farthest = bestOnCircle(1e12);
        if (farthest.lambda == 0) {
            return std::nullopt;
        }
        const FarPoint nearer = bestOnCircle(1e9);
        // As the circles grow, that λ tends to 0, to the threshold, or to infinity.
        if (farthest.lambda < 0.999 * nearer.lambda) {
            return std::nullopt;
        }
        const bool isEndless = !(farthest.lambda < 1.2 * nearer.lambda);
        const PenalisedSum sum = scene_.penalty().at(std::min(farthest.lambda / 2, 1.0));
        const auto valueAt = [&](Point p) { return sum(fAtMost(p), hAtMost(p)); };
        const double value = valueAt(farthest.x);
        const bool goesOnFalling = value < tolerance::bottomless || nearer.lambda == 0 ||
                                   value < valueAt(nearer.x) - fScale_ * 1e-3 * sum.weight;
        if (!goesOnFalling) {
            return std::nullopt;
        }
        return Escape{isEndless ? infinity : roundedToDigits(farthest.lambda, 7), farthest.x, true};
    }

private:
    double fAtMost(Point p) const {
        const Enclosure f = scene_.objective().enclose({p, p});
        return f.isNowhere() ? infinity : f.high;
    }

    /// So far out no set is traced, but any point of one bounds the distance to it.
    double hAtMost(Point p) const {
        const Penalty& penalty = scene_.penalty();
        double sum = 0;
        for (std::size_t j = 0; j < conditions_.size(); ++j) {
            const StatedSet& set = scene_.statedSets()[j];
            if (!penalty.measuresDistance() || !set.shape->isTraced()) {
                sum += penalty.term(set, p).value;
                continue;
            }
            // Far from a curve, each of Newton's steps may only halve the way to it.
            constexpr int newtonSteps = 100;
            const Point known = set.shape->project(scene_.frame().centre());
            const Point foot =
                feasiblePointNear({&conditions_[j], 1}, p, newtonSteps, 0.9 * distance(p, known))
                    .value_or(known);
            sum += penalty.charge(std::min(distance(p, known), distance(p, foot)), false).value;
        }
        return sum * scene_.setShare();
    }

    double undercuttingLambda(Point p) const {
        const double gain = reference_ - fAtMost(p);
        const bool vanishes = scene_.penalty().vanishesOnSets();
        const double h = gain > 0 || (!vanishes && gain > -infinity) ? hAtMost(p) : infinity;
        if (!(h < infinity) || (gain <= 0 && h >= 0)) {
            return 0;
        }
        return gain > 0 && (h == 0 || !vanishes) ? infinity : scene_.penalty().lambdaOf({gain / h});
    }

    /// The best of some directions, and then of ever closer ones around it.
    FarPoint bestOnCircle(double frames) const {
        const Box& frame = scene_.frame();
        FarPoint best;
        double bestAngle = 0;
        const auto tryAngle = [&](double angle) {
            const Point p = frame.centre() + unitAt(angle) * (frames * frame.diagonal());
            if (const double lambda = undercuttingLambda(p); lambda > best.lambda) {
                best = {p, lambda};
                bestAngle = angle;
            }
        };
        constexpr int directions = 64;
        double step = 2 * std::numbers::pi / directions;
        for (int i = 0; i < directions; ++i) {
            tryAngle(i * step);
        }
        // Each circle is resolved to about a frame, so that the ratios on two can be compared.
        while (step * frames > 1 && best.lambda > 0 && best.lambda < infinity) {
            step /= 2;
            const double centre = bestAngle;
            tryAngle(centre - step);
            tryAngle(centre + step);
        }
        return best;
    }

    const CompiledScene& scene_;
    double fScale_;
    double reference_;
    std::vector<StatedSet> conditions_;
};

} // namespace

std::optional<Escape> findEscape(const Penalised& penalised, const Outlook& outlook) {
    const CompiledScene& scene = penalised.scene();
    if (scene.isConfined()) {
        return std::nullopt;
    }
    if (outlook.fallsAway()) {
        return Escape{infinity, outlook.witness, outlook.isCertain};
    }
    const double f = outlook.optimum ? outlook.optimum->f : scene.f(scene.frame().centre());
    return FarSearch(penalised, (std::isfinite(f) ? f : 0) - penalised.fScale()).run();
}

std::optional<Escape> findStrayEscape(const MinimaTable& table) {
    const Penalised& penalised = table.penalised();
    std::optional<Escape> escape;
    for (const Well& stray : table.strays()) {
        if (penalised.isInPole(stray.x) && std::isfinite(penalised.scene().h(stray.x))) {
            return Escape{infinity, stray.x, true};
        }
        const auto winsAt = [&](double lambda) {
            const Well there = penalised.descendFrom(stray.x, lambda);
            const std::vector<Well> wells = table.solve(lambda, 1, {});
            return penalised.isAstray(there) &&
                   (wells.empty() || there.value < wells.front().value - penalised.fScale());
        };
        Range lambdas{std::max(stray.lambda, escape ? escape->upTo : 0),
                      table.lambda(table.topLevel())};
        if (lambdas.low == 0 || !winsAt(lambdas.low)) {
            continue;
        }
        if (winsAt(lambdas.high)) {
            return Escape{infinity, stray.x, false};
        }
        while (lambdas.high > 1.001 * lambdas.low) {
            const double middle = std::sqrt(lambdas.low * lambdas.high);
            (winsAt(middle) ? lambdas.low : lambdas.high) = middle;
        }
        escape = {lambdas.high, stray.x, false};
    }
    return escape;
}

} // namespace lambdascope
