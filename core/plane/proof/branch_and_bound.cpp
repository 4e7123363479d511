#include "core/plane/proof/branch_and_bound.h"

#include "core/plane/geometry/line_search.h"

#include <cassert>
#include <deque>
#include <numeric>

namespace lambdascope {
namespace {

/// What a box costs beside its formulas, and the most that one claim may cost.
constexpr int boxWork = 20;
constexpr double claimWork = 4e4;

struct OpenBox {
    Box box;
    std::vector<int> sets;
    int depth = 0;
};

/// The axis that is most to blame, but now and then the longer, lest a wrong blame starve it. Null
/// if the box is as small as rounding allows.
double Point::*axisToCut(const OpenBox& open, Point blame, Point extent) {
    const auto canCut = [&](double Point::*axis) {
        const double low = open.box.min.*axis;
        const double high = open.box.max.*axis;
        return high - low > 16 * epsilon * std::max(-low, high) && extent.*axis > 1e-30;
    };
    const bool isByLength = blame.x == blame.y || (open.depth % 4 == 3 && blame.x * blame.y > 0);
    const Point weights = isByLength ? extent : blame;
    const auto first = weights.x >= weights.y ? &Point::x : &Point::y;
    const auto second = weights.x >= weights.y ? &Point::y : &Point::x;
    if (canCut(first)) {
        return first;
    }
    return canCut(second) && weights.*second > 0 ? second : nullptr;
}

std::array<Box, 2> cutAt(const Box& box, double Point::*axis, double place) {
    assert(place >= box.min.*axis && place <= box.max.*axis);
    std::array parts{box, box};
    parts[0].max.*axis = parts[1].min.*axis = place;
    return parts;
}

} // namespace

double BoxCutter::stretched(Point p, double Point::*axis) const {
    return std::asinh((p - frame_.centre()).*axis / (frame_.max - frame_.min).*axis);
}

Point BoxCutter::extent(const Box& box) const {
    const auto along = [&](double Point::*axis) {
        const double side = (box.max - box.min).*axis;
        const double scale =
            std::hypot((frame_.max - frame_.min).*axis, (box.centre() - frame_.centre()).*axis);
        return side < scale / 2 ? side / scale
                                : stretched(box.max, axis) - stretched(box.min, axis);
    };
    return {along(&Point::x), along(&Point::y)};
}

std::array<Box, 2> BoxCutter::halves(const Box& box, double Point::*axis) const {
    if (extent(box).*axis < 0.5) {
        return cutAt(box, axis, box.centre().*axis);
    }
    const double middle = std::sinh((stretched(box.min, axis) + stretched(box.max, axis)) / 2);
    return cutAt(box, axis, frame_.centre().*axis + middle * (frame_.max - frame_.min).*axis);
}

std::array<Box, 2> BoxCutter::halves(const Box& box) const {
    const Point sides = extent(box);
    return halves(box, sides.x > sides.y ? &Point::x : &Point::y);
}

bool BranchAndBound::clears(const Minimand& minimand, const Box& region, double target,
                            const Scout& scout) {
    if (region.shortSide() < 0) {
        return true;
    }
    assert(std::isfinite(region.diagonal()) && !std::isnan(target));
    const BoxCutter cutter(frame_);
    std::deque<OpenBox> queue{{region, std::vector<int>(minimand.sets.size())}};
    std::iota(queue.front().sets.begin(), queue.front().sets.end(), 0);
    bool isWhole = true;
    for (; !queue.empty() && workLeft_ > 0; queue.pop_front()) {
        progress_.check();
        const OpenBox& open = queue.front();
        BoxBound bound = boundOver(minimand, open.sets, open.box, target, frame_.diagonal());
        workLeft_ -= boxWork + bound.work;
        if (bound.isClear &&
            std::ranges::all_of(bound.claims, [this](const auto& claim) { return holds(claim); })) {
            continue;
        }
        if (bound.isClear) {
            bound.sets = open.sets; // The bound may have stopped short of the last.
        }
        if (scout) {
            workLeft_ -= bound.work / 2.0;
            target = std::min(target, scout(open.box).value_or(target));
        }
        const auto axis = axisToCut(open, bound.blame, cutter.extent(open.box));
        if (axis == nullptr) {
            isWhole = false;
            continue;
        }
        // Poles and the ends of roots mostly lie on the axes, where a cut can be exact.
        const bool cutsAtZero = bound.isRough && open.box.min.*axis < 0 && open.box.max.*axis > 0;
        for (const Box& part :
             cutsAtZero ? cutAt(open.box, axis, 0) : cutter.halves(open.box, axis)) {
            queue.push_back({part, bound.sets, open.depth + 1});
        }
    }
    return isWhole && queue.empty();
}

bool BranchAndBound::holds(const BoxBound::Claim& claim) {
    const auto& [centre, radius] = claim.disc;
    const Minimand outside =
        Minimand::within(roundFunction(centre, radius, 1), {&claim.shape, 1}, frame_);
    BranchAndBound search(claim.around, claimWork, progress_);
    const bool isClear = search.clears(outside, claim.around, 0);
    workLeft_ -= claimWork - search.workLeft_;
    return isClear;
}

} // namespace lambdascope
