#pragma once

#include "core/plane/geometry/jet.h"
#include "core/plane/geometry/polyline.h"

#include <limits>

namespace lambdascope {

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double epsilon = std::numeric_limits<double>::epsilon();

/// Where a function of one variable stops being ≤ 0, between `in`, where it is, and `out`, where
/// it is positive or NaN. The answer is on the side of `in`, within `tolerance` of the change.
/// False position with the Illinois rule, and bisection wherever that is slow.
template <typename Function>
double findBoundary(const Function& function, double in, double out, double tolerance) {
    double inValue = function(in);
    double outValue = function(out);
    bool movedIn = false;
    double earlierWidth = infinity;
    for (int round = 0; round < 200 && std::abs(out - in) > tolerance; ++round) {
        const double width = std::abs(out - in);
        double share = inValue / (inValue - outValue);
        if (!(share >= 0 && share <= 1) || (round % 3 == 0 && width > earlierWidth / 4)) {
            share = 0.5;
        }
        earlierWidth = round % 3 == 0 ? width : earlierWidth;
        const double margin = tolerance / (2 * width);
        const double t = in + (out - in) * std::clamp(share, margin, 1 - margin);
        const double value = function(t);
        if (value <= 0) {
            outValue /= movedIn ? 2 : 1;
            in = t;
            inValue = value;
        } else {
            inValue /= movedIn ? 1 : 2;
            out = t;
            outValue = value;
        }
        movedIn = value <= 0;
    }
    return in;
}

/// A function of one variable at t. Where it is undefined the value is infinite, and the derivative
/// rises away from where it is defined.
struct LineSample {
    double t = 0;
    double value = 0;
    double derivative = 0;
    double curvature = 0;
    double noise = 0; ///< The rounding error in the value.
};

/// A local minimum. If it is a kink or the border of the function's domain, `beyond` is a sample
/// on the other side of it.
template <typename Sample>
struct LineMinimum {
    Sample best;
    std::optional<Sample> beyond = {};
};

/// Whether the derivative changes by more between two samples than their curvatures account for.
inline bool straddleKink(const LineSample& a, const LineSample& b) {
    const double bend = std::max(std::abs(a.curvature), std::abs(b.curvature));
    return std::abs(b.derivative - a.derivative) > 3 * bend * std::abs(b.t - a.t);
}

namespace detail {

/// Where to look next, as a share of the way from `best` to `far`.
inline double nextShare(const LineSample& best, const LineSample& far) {
    const double span = far.t - best.t;
    if (!std::isfinite(best.value + far.value) || far.derivative * span <= 0) {
        return 0.5;
    }
    const double newton = -best.derivative / (best.curvature * span);
    const double tangentsMeet = (far.value - best.value - far.derivative * span) /
                                ((best.derivative - far.derivative) * span);
    if (straddleKink(best, far)) {
        const bool plausible = tangentsMeet > -0.1 && tangentsMeet < 1.1;
        return newton > 0 && newton < tangentsMeet ? newton : plausible ? tangentsMeet : 0.5;
    }
    return newton > 0 && newton < 1 ? newton : best.derivative / (best.derivative - far.derivative);
}

/// Whether `trial` may replace `best`. Where the values cannot be told apart, the derivatives
/// decide.
inline bool improves(const LineSample& trial, const LineSample& best) {
    if (!std::isfinite(best.value)) {
        return std::isfinite(trial.value) || trial.derivative * best.derivative > 0;
    }
    if (std::abs(trial.value - best.value) > best.noise) {
        return trial.value < best.value;
    }
    return trial.derivative * best.derivative > 0 ||
           std::abs(trial.derivative) < std::abs(best.derivative);
}

inline bool isStationary(const LineSample& sample, double tolerance) {
    return std::abs(sample.derivative) <= std::max(sample.curvature, 0.0) * tolerance / 4;
}

/// Narrows down on the minimum between `best` and `far`, towards which the function falls.
template <typename Sample, typename Sampler>
LineMinimum<Sample> narrowBracket(const Sampler& sample, Sample best, Sample far,
                                  double tolerance) {
    double earlierWidth = infinity;
    for (int round = 0; round < 200; ++round) {
        const double width = std::abs(far.t - best.t);
        if (width <= tolerance) {
            break;
        }
        if (isStationary(best, tolerance)) {
            return {best};
        }
        const bool slow = round % 3 == 0 && width > earlierWidth / 2;
        earlierWidth = round % 3 == 0 ? width : earlierWidth;
        const double margin = tolerance / (2 * width);
        const double share = slow ? 0.5 : std::clamp(nextShare(best, far), margin, 1 - margin);
        const Sample trial = sample(best.t + (far.t - best.t) * (share > 0 ? share : 0.5));
        if (!improves(trial, best)) {
            far = trial;
            continue;
        }
        if (trial.derivative * (far.t - best.t) > 0) {
            far = best;
        }
        best = trial;
    }
    if (best.derivative * far.derivative < 0 || !std::isfinite(far.value)) {
        return {best, far};
    }
    return {best};
}

} // namespace detail

/// Goes downhill from `best` to a local minimum within `range`, smooth or not. `sample(t)` returns
/// a LineSample or something derived from it. The first step is `reach` at most.
template <typename Sample, typename Sampler>
LineMinimum<Sample> minimiseAlong(const Sampler& sample, Sample best, Range range, double reach,
                                  double tolerance) {
    for (int round = 0; round < 200 && !detail::isStationary(best, tolerance); ++round) {
        const double newton =
            best.curvature > 0 ? std::abs(best.derivative) / best.curvature : infinity;
        // Newton's steps crawl towards a flat minimum, so later ones overshoot to bracket it.
        const double step = std::max(std::min(round < 4 ? newton : 3 * newton, reach), tolerance);
        const double t = range.clamp(best.t - std::copysign(step, best.derivative));
        if (t == best.t || std::isnan(t)) {
            break;
        }
        const Sample trial = sample(t);
        if (!detail::improves(trial, best)) {
            return detail::narrowBracket(sample, best, trial, tolerance);
        }
        if (trial.derivative * best.derivative < 0) {
            return detail::narrowBracket(sample, trial, best, tolerance);
        }
        best = trial;
        reach = std::max(reach, 3 * step);
    }
    return {best};
}

/// A function of the plane along a curve through its point, with this tangent and bend.
inline LineSample alongCurve(double t, const Jet& jet, Point tangent, Point bend = {}) {
    return {t, std::isfinite(jet.value) ? jet.value : infinity, dot(jet.gradient, tangent),
            jet.hessian.along(tangent) + dot(jet.gradient, bend),
            8 * epsilon * std::abs(jet.value)};
}

} // namespace lambdascope
