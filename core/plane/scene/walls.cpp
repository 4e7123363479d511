#include "core/plane/scene/walls.h"

#include "core/plane/proof/branch_and_bound.h"

#include <numbers>

namespace lambdascope {

Expression walledAroundSets(const Expression& f, std::span<const ShapePtr> shapes,
                            const Box& bounds) {
    // The walls must not depend on the frame, and must take about a millisecond.
    const Box scale = Box{}.grown(4);
    const Box region = Box{}.grown(1e6).overlap(bounds);
    constexpr double work = 2e4;
    constexpr double rounding = 1e-8;
    const auto isNeverNegative = [&](const Expression& factor) {
        return factor.enclose(bounds).low >= 0 ||
               BranchAndBound(scale, work)
                   .clears(Minimand::within(typedFunction(factor, scale), shapes, scale), region,
                           -rounding);
    };
    return f.walledAtPoles([&](const Expression& factor) {
        return static_cast<int>(isNeverNegative(factor)) -
               static_cast<int>(isNeverNegative(factor.negated()));
    });
}

bool fallsIntoPole(const Expression& f, Point p, const Box& bounds) {
    constexpr double bottomless = -1e100;
    const double scale = std::max(norm(p), 1.0);
    if (!(f.enclose(Box{p, p}.grown(1e-8 * scale).overlap(bounds)).low < bottomless)) {
        return false;
    }
    // Towards a logarithm's pole f falls as much in each decade, and towards a power's, more.
    for (int turn = 0; turn < 8; ++turn) {
        const auto at = [&](double share) {
            const Point beside = p + unitAt(turn * std::numbers::pi / 4) * (share * scale);
            return f.enclose({beside, beside});
        };
        const double earlierFall = at(1e-2).low - at(1e-4).high;
        if (earlierFall > 0 && at(1e-4).low - at(1e-6).high >= 0.9 * earlierFall) {
            return true;
        }
    }
    return false;
}

} // namespace lambdascope
