#include "core/base/numbers.h"
#include "core/plane/analysis/stages.h"
#include "core/plane/geometry/line_search.h"

namespace lambdascope {
namespace {

/// The path has arrived when it is within this share of the frame from x*.
constexpr double arrival = 0.1;

/// The distance between two points, in widths and heights of a box.
double shareApart(Point a, Point b, const Box& box) {
    return norm({(a.x - b.x) / box.width(), (a.y - b.y) / box.height()});
}

/// The power of ten from which the well beside x* has arrived, or is half way from where it starts.
/// Nothing if λ does not move it.
std::optional<int> localDecade(const Penalised& penalised, Point optimum) {
    const auto away = [&](double lambda) {
        return shareApart(penalised.descendFrom(optimum, lambda).x, optimum,
                          penalised.scene().frame());
    };
    int early = -13;
    int late = 19;
    const double start =
        away(penalised.scene().penalty().vanishesOnSets() ? 0 : std::pow(10.0, early));
    if (start <= tolerance::nearby) {
        return std::nullopt;
    }
    while (late - early > 1) {
        const int middle = (early + late) / 2;
        (away(std::pow(10.0, middle)) <= std::min(arrival, start / 2) ? late : early) = middle;
    }
    return late > -12 && late < 19 ? std::optional(late) : std::nullopt;
}

/// The power of ten from which no node far from the sets is better than x*: there f + λh ≥ f*.
std::optional<int> globalDecade(const Penalised& penalised, const Survey& survey, Point optimum) {
    const CompiledScene& scene = penalised.scene();
    const auto isFar = [&](int node) {
        const double far = arrival / 3 * scene.frame().shortSide();
        if (scene.penalty().measuresDistance()) {
            return survey.h[node] > scene.setShare() * scene.penalty().charge(far, false).value;
        }
        return std::ranges::any_of(scene.enabledShapes(), [&](const ShapePtr& shape) {
            return squaredNorm(shape->nearest(survey.grid.node(node)).away) > far * far;
        });
    };
    const double beaten = scene.f(optimum) - 1e3 * penalised.tieTolerance(scene.f(optimum));
    double lambda = 0;
    for (int node = 0; node < survey.grid.size(); ++node) {
        const double needed = !scene.penalty().isFeasible(survey.h[node])
                                  ? (beaten - survey.f[node]) / survey.h[node]
                                  : 0;
        if (needed > lambda && isFar(node)) {
            lambda = needed;
        }
    }
    return lambda > 0 ? std::optional(static_cast<int>(
                            std::clamp(std::ceil(std::log10(lambda)), -12.0, 18.0)))
                      : std::nullopt;
}

} // namespace

Range fitLambdas(const Penalised& penalised, const Survey& survey,
                 const std::optional<SceneOptimum>& optimum, const std::optional<Escape>& escape) {
    if (!optimum) {
        return usualLambdas;
    }
    std::optional<int> global = globalDecade(penalised, survey, optimum->x);
    if (escape && escape->upTo < infinity) {
        const auto first = static_cast<int>(std::ceil(std::log10(escape->upTo)));
        global = std::max(global.value_or(first), std::min(first + 2, 18));
    }
    const std::optional<int> local = localDecade(penalised.withinFrame(), optimum->x);
    if (!local && !global) {
        return usualLambdas;
    }
    const int decade = local ? *local : *global;
    // Three decades show the approach, and five the rate.
    const int least = decade >= -1 && decade <= 3 ? -2 : decade - 3;
    const int greatest = std::clamp(global.value_or(least) + 1, least + 8, least + 12);
    return {roundedToDigits(std::pow(10.0, least), 1),
            roundedToDigits(std::pow(10.0, greatest), 1)};
}

double Analysis::tellingLambda() const {
    if (branches.empty()) {
        return 1;
    }
    const Point end = branches.back().back().x;
    std::vector<std::pair<double, double>> approach;
    double farthest = 0;
    for (const PathBranch& branch : branches) {
        // A minimiser that the domain's edge holds tells nothing of the penalty.
        const auto isHeld = [this](const PathPoint& at) { return scene->isOnDomainEdge(at.x); };
        if (&branch != &branches.back() && isHeld(branch.back())) {
            approach.clear();
            farthest = 0;
            continue;
        }
        for (const PathPoint& point : branch) {
            approach.emplace_back(point.measures.lambda, shareApart(point.x, end, scene->frame()));
            farthest = std::max(farthest, approach.back().second);
        }
    }
    const double first = approach.front().first;
    const double past =
        first > lambdas.low && !escape ? lambdas.clamp(roundedToDigits(2 * first, 1)) : 0;
    if (farthest <= tolerance::nearby) {
        return std::max(100 * lambdas.low, past);
    }
    const auto last = std::find_if(approach.rbegin(), approach.rend(), [&](const auto& each) {
        return each.second >= std::min(1.3 * arrival, farthest / 2);
    });
    if (last->first < past) {
        return past;
    }
    const double nearest = roundedToDigits(last->first, 1);
    const auto isPassed = [&](const PathJump& jump) {
        return jump.lambda >= last->first && jump.lambda <= 1.01 * nearest;
    };
    if (std::ranges::none_of(jumps, isPassed)) {
        return nearest;
    }
    const double unit = std::pow(10.0, std::floor(std::log10(0.99 * last->first)));
    return lambdas.clamp(roundedToDigits(unit * std::floor(0.99 * last->first / unit), 1));
}

Box Analysis::pathView() const {
    const Box& frame = scene->frame();
    if (branches.empty()) {
        return frame;
    }
    const Point end = optimum ? optimum->x : branches.back().back().x;
    Box extent{end, end};
    for (const PathBranch& branch : branches) {
        for (const PathPoint& point : branch) {
            extent = extent.including(frame.clamp(point.x));
        }
    }
    const double share = std::max(extent.width() / frame.width(), extent.height() / frame.height());
    const double zoom = share > tolerance::nearby ? std::min(1.8 * share, 1.1) : 0.1;
    const Point half = (frame.max - frame.min) * (zoom / 2);
    return {extent.centre() - half, extent.centre() + half};
}

std::optional<Box> Analysis::firstView() const {
    const Box view = pathView();
    const bool isSpeck = view.width() < 0.09 * scene->frame().width();
    return isSpeck ? std::optional(view.scaled(2)) : std::nullopt;
}

} // namespace lambdascope
