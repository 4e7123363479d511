#include "core/plane/analysis/minima_table.h"

#include "core/base/numbers.h"

#include <cassert>

namespace lambdascope {

MinimaTable::MinimaTable(Penalised penalised, Range lambdas, const SearchBudget& budget,
                         double escapesUpTo)
    : penalised_(std::move(penalised)), escapesUpTo_(escapesUpTo), capacity_(budget.wells),
      evaluationsLeft_(budget.evaluations) {
    assert(lambdas.low > 0 && lambdas.high > lambdas.low);
    const auto decades = static_cast<int>(std::lround(std::log10(lambdas.high / lambdas.low)));
    lambdas_ = logSpaced(lambdas.low, lambdas.high, decades * budget.levelsPerDecade + 1);
    lambdas_.insert(lambdas_.begin(), 0);
    wells_.resize(lambdas_.size());
}

bool MinimaTable::insert(std::vector<Well>& wells, const Well& well) const {
    if (!std::isfinite(well.value)) {
        return false;
    }
    const auto isBetterThan = [&](const Well& other) {
        return well.value < other.value - penalised_.tieTolerance(other.value);
    };
    const auto known = std::ranges::find_if(
        wells, [&](const Well& other) { return penalised_.sameWell(well, other); });
    const bool isNew = known == wells.end();
    if (!isNew && !isBetterThan(*known)) {
        return false;
    }
    if (!isNew) {
        wells.erase(known);
    }
    const auto place = std::ranges::find_if(wells, isBetterThan);
    if (place == wells.end() && wells.size() == capacity_) {
        return false;
    }
    wells.insert(place, well);
    wells.resize(std::min(wells.size(), capacity_));
    return isNew;
}

void MinimaTable::noteStray(const Well& well) {
    const auto alike = std::ranges::find_if(strays_, [&](const Well& other) {
        return penalised_.isInPole(other.x) == penalised_.isInPole(well.x);
    });
    if (alike == strays_.end()) {
        strays_.push_back(well);
    } else if (well.lambda > alike->lambda) {
        *alike = well;
    }
}

void MinimaTable::explore(Point start, int level, const Progress& progress,
                          std::optional<double> reach) {
    progress.check();
    const bool isHopeless =
        evaluationsLeft_ <= 0 && !wells_[level].empty() &&
        !(penalised_.valueAt(start, lambdas_[level]) < wells_[level].front().value);
    if (isHopeless || !isSearched(level)) {
        return;
    }
    const auto isWorthFollowing = [this](int at, const Well& well) {
        evaluationsLeft_ -= well.evaluations;
        if (well.evaluations > 0 && penalised_.isAstray(well)) {
            noteStray(well);
            return false;
        }
        return insert(wells_[at], well) && (evaluationsLeft_ > 0 || wells_[at].front().x == well.x);
    };
    const Well found = penalised_.descendFrom(start, lambdas_[level], reach);
    if (!isWorthFollowing(level, found)) {
        return;
    }
    for (const int step : {1, -1}) {
        Well well = found;
        for (int next = level + step; next >= 0 && next < levelCount() && isSearched(next);
             next += step) {
            progress.check();
            well = penalised_.follow(well, lambdas_[next]);
            if (!isWorthFollowing(next, well)) {
                break;
            }
        }
    }
}

std::vector<Well> MinimaTable::solve(double lambda, int count,
                                     const std::vector<Point>& favoured) const {
    std::vector<Well> found;
    std::vector<Point> tried;
    const auto tryFrom = [&](Point start, double startLambda) {
        if (std::ranges::any_of(tried, [&](Point p) { return penalised_.samePlace(p, start); })) {
            return;
        }
        tried.push_back(start);
        // Far above the ladder, the valleys are too narrow to enter in one move.
        for (int rung = 0; rung < 4 && startLambda >= lambdas_.back() && 100 * startLambda < lambda;
             ++rung) {
            startLambda *= 100;
            start = penalised_.descendFrom(start, startLambda).x;
        }
        if (const Well well = penalised_.descendFrom(start, lambda); !penalised_.isAstray(well)) {
            insert(found, well);
        }
    };
    for (const Point start : favoured) {
        tryFrom(start, std::min(lambda, lambdas_.back()));
    }
    const auto above =
        static_cast<int>(std::ranges::lower_bound(lambdas_, lambda) - lambdas_.begin());
    for (const int level : {std::min(above, topLevel()), std::max(above - 1, 0)}) {
        for (int i = 0; i < std::min<int>(count, static_cast<int>(wells_[level].size())); ++i) {
            tryFrom(wells_[level][i].x, lambdas_[level]);
        }
    }
    return found;
}

} // namespace lambdascope
