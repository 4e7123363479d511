#include "core/plane/geometry/descent.h"

#include "core/plane/geometry/line_search.h"
#include <cassert>

namespace lambdascope {
namespace {

/// The tolerances of a descent. Lengths are in roundings of the box's coordinates.
constexpr double stallingStep = 1e4;  ///< A shorter Newton step that fails to halve is noise.
constexpr double tracingNoise = 1e3;  ///< How well a long formula can place its boundary.
constexpr double restingForce = 1e7;  ///< At rest, gradient × diagonal is below this many noises.
constexpr double shortStep = 1e-5;    ///< As a share of the box: F changes by its square.
constexpr double leastDecrease = 0.1; ///< Armijo's share of the fall that the gradient promises.
constexpr double greatestSwing = 0.7; ///< Wolfe's share, which decides where the values tie.
constexpr double saddleCurvature = 1e-9; ///< A smaller share of ‖∇²F‖ may be rounded from zero.

struct PlaneSample : LineSample {
    LocalMinimum at;
};

class Descent {
public:
    explicit Descent(const Landscape& landscape)
        : landscape_(landscape), box_(landscape.box), tolerance_(4 * epsilon * box_.magnitude()) {}

    /// Newton's method for as long as the function behaves as a smooth one, then `nested`.
    LocalMinimum run(Point start, double reach) const {
        LocalMinimum here = evaluate(start);
        double lastLength = infinity;
        for (int round = 0; round < 40 && std::isfinite(here.jet.value); ++round) {
            const Point step = newtonStep(here, reach);
            const double length = norm(step);
            const bool atNoise = length < stallingStep * tolerance_ && length > lastLength / 2;
            const bool hasStopped = length <= tolerance_ / 8 || atNoise;
            // Beside the tip of a cone or the end of a root, the steps are tiny but the derivative
            // is not.
            if (hasStopped && norm(freeJet(here).gradient) <= restingGradient(here)) {
                return here;
            }
            if (hasStopped || !std::isfinite(length)) {
                break;
            }
            lastLength = length;
            const LocalMinimum trial = evaluate(here.point + step);
            if (accepts(here, trial)) {
                here = trial;
                reach = std::max(reach, 2 * length);
                continue;
            }
            const LineMinimum<PlaneSample> found = searchLine(here, step);
            const double moved = distance(found.best.at.point, here.point);
            here = found.best.at;
            reach = std::max(2 * moved, length / 4);
            if (found.beyond || moved <= tolerance_) {
                break;
            }
        }
        return nested(here.point, std::max(reach, 1e-6 * box_.shortSide()));
    }

private:
    LocalMinimum evaluate(Point p) const {
        p = box_.clamp(p);
        return {p, landscape_.jet(p)};
    }

    double noiseAt(double value) const { return landscape_.noise + 64 * epsilon * std::abs(value); }

    double restingGradient(const LocalMinimum& here) const {
        return restingForce * noiseAt(here.jet.value) / box_.diagonal() +
               landscape_.stiffness(here.point) * tracingNoise * tolerance_;
    }

    PlaneSample sampleOf(double t, const LocalMinimum& at, Point direction) const {
        PlaneSample sample{alongCurve(t, at.jet, direction), at};
        sample.noise = noiseAt(sample.value);
        return sample;
    }

    bool accepts(const LocalMinimum& here, const LocalMinimum& trial) const {
        const double change = trial.jet.value - here.jet.value;
        if (!std::isfinite(change) || trial.point == here.point) {
            return false;
        }
        const double expected = dot(here.jet.gradient, trial.point - here.point);
        // Over a short step, the error in a traced boundary can outweigh the true change.
        const bool isShort = distance(trial.point, here.point) < shortStep * box_.shortSide();
        if (std::abs(change) > noiseAt(here.jet.value) * (isShort ? tracingNoise : 1)) {
            return change < std::min(leastDecrease * expected, 0.0);
        }
        // The values say nothing, so ask that the derivative along the step has not swung back.
        const double derivativeAfter = dot(trial.jet.gradient, trial.point - here.point);
        const double rounding =
            here.jet.hessian.spectralNorm() * tolerance_ * distance(trial.point, here.point);
        return std::abs(derivativeAfter) <= greatestSwing * std::abs(expected) + rounding;
    }

    /// The derivatives, less those by a coordinate that presses on a side of the box.
    Jet freeJet(const LocalMinimum& here) const {
        Jet jet = here.jet;
        const auto presses = [&](double Point::*axis) {
            return (here.point.*axis <= box_.min.*axis && jet.gradient.*axis > 0) ||
                   (here.point.*axis >= box_.max.*axis && jet.gradient.*axis < 0);
        };
        if (presses(&Point::x)) {
            jet.gradient.x = jet.hessian.xx = jet.hessian.xy = 0;
        }
        if (presses(&Point::y)) {
            jet.gradient.y = jet.hessian.yy = jet.hessian.xy = 0;
        }
        return jet;
    }

    /// Newton's step along each axis of the Hessian, or `reach` downhill where that is shorter or
    /// the curvature is not positive.
    Point newtonStep(const LocalMinimum& here, double reach) const {
        const auto [value, gradient, hessian] = freeJet(here);
        const double stiffness = hessian.spectralNorm();
        const double derivativeNoise = stiffness * tolerance_ + 8 * epsilon * norm(gradient);
        Point step;
        for (const Point axis : {hessian.greatestAxis(), leftOf(hessian.greatestAxis())}) {
            const double derivative = dot(gradient, axis);
            const double curvature = hessian.along(axis);
            const bool isSaddle =
                curvature < -saddleCurvature * stiffness && norm(step) < stallingStep * tolerance_;
            if (curvature > 64 * epsilon * stiffness && curvature * reach > std::abs(derivative)) {
                step -= axis * (derivative / curvature);
            } else if (!(std::abs(derivative) <= derivativeNoise) || isSaddle) {
                step -= axis * std::copysign(reach, derivative);
            }
        }
        return step;
    }

    LineMinimum<PlaneSample> searchLine(const LocalMinimum& here, Point step) const {
        const Point direction = unit(step);
        const auto sample = [&](double t) {
            return sampleOf(t, evaluate(here.point + direction * t), direction);
        };
        const Range range =
            clipLine(here.point, direction, {0, norm(step)}, box_).value_or(Range{});
        PlaneSample start = sampleOf(0, here, direction);
        if (start.derivative == 0) {
            start.derivative = -std::numeric_limits<double>::min(); // Leave a saddle.
        }
        return minimiseAlong(sample, start, range, range.high, tolerance_);
    }

    /// The mix of the derivatives on the two sides of a kink that has no derivative along the line.
    /// At the border of the domain, the outward normal takes the place of the far side.
    static Jet balanced(const LineMinimum<PlaneSample>& found) {
        const PlaneSample& near = found.best;
        if (!found.beyond || !(near.derivative * found.beyond->derivative < 0)) {
            return near.at.jet;
        }
        const PlaneSample& far = *found.beyond;
        const double sum =
            std::isfinite(far.value) ? near.derivative - far.derivative : -far.derivative;
        Jet mixed = near.at.jet * (-far.derivative / sum) + far.at.jet * (near.derivative / sum);
        mixed.value = near.at.jet.value;
        return mixed;
    }

    /// The least value on the vertical line through `start`, as a function of x.
    PlaneSample columnMinimum(Point start, double reach) const {
        const auto sample = [&](double y) { return sampleOf(y, evaluate({start.x, y}), {0, 1}); };
        const auto found =
            minimiseAlong(sample, sample(start.y), {box_.min.y, box_.max.y}, reach, tolerance_);
        const LocalMinimum at{found.best.at.point, balanced(found)};
        PlaneSample result = sampleOf(start.x, at, {1, 0});
        // The valley's floor runs across this direction.
        Point across{at.jet.hessian.xy, at.jet.hessian.yy};
        if (found.beyond &&
            (straddleKink(found.best, *found.beyond) || !std::isfinite(found.beyond->value))) {
            across = found.beyond->at.jet.gradient;
            across -= std::isfinite(found.beyond->value) ? found.best.at.jet.gradient : Point{};
        }
        if (across.y != 0 && at.point.y > box_.min.y && at.point.y < box_.max.y) {
            // In a steep valley, what rounding leaves of ∂F/∂y would swamp the fall of its floor.
            const Point floor{1, -across.x / across.y};
            result.curvature = at.jet.hessian.along(floor);
            if (!found.beyond || !straddleKink(found.best, *found.beyond)) {
                const bool isNewtons =
                    at.jet.hessian.yy > 0 &&
                    std::abs(at.jet.gradient.y) <= at.jet.hessian.yy * 4 * tolerance_;
                result.derivative = isNewtons ? dot(at.jet.gradient, floor) : result.derivative;
            }
        }
        return result;
    }

    /// Minimises over x the minimum over y. Each is a search along a line, which a kink cannot
    /// stall, whereas steps in the plane zigzag to a halt in a sharp valley.
    LocalMinimum nested(Point start, double reach) const {
        PlaneSample lowest = columnMinimum(start, reach);
        const auto sample = [&](double x) {
            const double moved = std::abs(x - lowest.t);
            const PlaneSample column =
                columnMinimum({x, lowest.at.point.y}, std::max(2 * moved, 4 * tolerance_));
            if (column.value <= lowest.value + lowest.noise) {
                lowest = column;
            }
            return column;
        };
        const auto found =
            minimiseAlong(sample, lowest, {box_.min.x, box_.max.x}, reach, tolerance_);
        return {found.best.at.point, balanced(found)};
    }

    const Landscape& landscape_;
    Box box_;
    double tolerance_;
};

} // namespace

LocalMinimum descend(const Landscape& landscape, Point start, double reach) {
    assert(reach > 0);
    return Descent(landscape).run(start, reach);
}

} // namespace lambdascope
