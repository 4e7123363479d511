#include "core/plane/scene/compiled_scene.h"

#include "core/plane/scene/feasible_set.h"
#include "core/plane/scene/walls.h"
#include <cassert>
#include <numbers>

namespace lambdascope {
namespace {

std::array<Point, 8> ringAround(Point centre, double radius) {
    std::array<Point, 8> ring;
    for (std::size_t i = 0; i < ring.size(); ++i) {
        ring[i] = centre + unitAt(0.3 + static_cast<double>(i) * std::numbers::pi / 4) * radius;
    }
    return ring;
}

} // namespace

CompiledScene::CompiledScene(Scene scene) : scene_(std::move(scene)) {
    requireValidDomain(scene_.domain);
    Bindings bindings{scene_.variables};
    for (const Parameter& parameter : scene_.parameters) {
        bindings.values[parameter.name] = parameter.value;
    }
    const Formula formula = parseFormula(scene_.objective);
    objective_ =
        scene_.sense == Sense::Maximise ? formula.bind(bindings).negated() : formula.bind(bindings);
    prettyObjective_ = formula.pretty;
    for (const SceneSet& set : scene_.sets) {
        bounds_ = bounds_.overlap(set.enabled ? set.shape->bounds(bindings) : wholePlane);
    }
    const Setting setting{bindings, frame(), isConfined(), bounds_};
    for (const SceneSet& set : scene_.sets) {
        shapes_.push_back(set.shape->inScene(setting));
        if (set.enabled) {
            enabledShapes_.push_back(shapes_.back());
            statedSets_.push_back({shapes_.back(), shapes_.back()->functions(scene_.domain)});
            enabledIndices_.push_back(static_cast<int>(shapes_.size()) - 1);
        }
    }
    if (!isConfined() && objective_.hasQuotients()) {
        objective_ = walledAroundSets(objective_, enabledShapes_, bounds_);
    }
    feasible_ = std::make_shared<FeasibleSet>(enabledShapes_, scene_.domain);
}

CompiledScenePtr CompiledScene::afterRound(const CompiledScene& last, Point x) const {
    assert(penalty().hasRounds() && last.statedSets_.size() == statedSets_.size());
    const auto next = std::make_shared<CompiledScene>(*this);
    for (std::size_t j = 0; j < statedSets_.size(); ++j) {
        next->statedSets_[j] = penalty().afterRound(statedSets_[j], last.statedSets_[j], x);
    }
    return next;
}

std::string CompiledScene::penaltyFormula() const {
    if (!scene_.convention.sums) {
        return "h = " + penalty().meanFormula(statedSets_);
    }
    return (scene_.sense == Sense::Maximise ? "F = −f " : "F = f ") +
           scene_.convention.lettered(penalty().sumFormula(statedSets_));
}

Jet CompiledScene::hJet(Point p) const {
    Jet sum;
    for (const StatedSet& set : statedSets_) {
        const Jet term = penalty().term(set, p);
        if (!std::isfinite(term.value)) {
            return term;
        }
        sum = sum + term;
    }
    return sum * setShare();
}

void CompiledScene::hRow(PointRow row, std::span<double> out) const {
    penalty().sumTerms(statedSets_, row, out);
    for (double& value : out) {
        value *= setShare();
    }
}

bool CompiledScene::isFeasibleAsTyped(Point p) const {
    const double margin = tolerance::typed * frame().magnitude();
    Verdict worst = Verdict::Holds;
    for (const ShapePtr& shape : enabledShapes_) {
        worst = std::min(worst, shape->judge(p, margin));
    }
    if (worst != Verdict::AtPole) {
        return worst == Verdict::Holds;
    }
    // The two sides of a pole have nothing in common, so one point must satisfy all at once.
    return std::ranges::any_of(ringAround(p, margin), [this](Point near) {
        return frame().contains(near) && allContain(enabledShapes_, near, 0);
    });
}

std::vector<int> CompiledScene::setsAt(Point p) const {
    const double radius = tolerance::samePlace * sizeAt(p);
    const auto ring = ringAround(p, radius);
    std::vector<int> sets;
    std::ranges::copy_if(enabledIndices_, std::back_inserter(sets), [&](int set) {
        return !std::ranges::all_of(ring, [&](Point q) { return shapes_[set]->contains(q, 0); });
    });
    return sets;
}

std::optional<Point> CompiledScene::project(Point p, const Progress& progress) const {
    return feasible_->project(p, progress);
}

Outline CompiledScene::thinFeasibleParts(const Box& view, const Progress& progress) const {
    const double tolerance = feasibilityTolerance(view);
    const double nudge = std::max(1e-7 * view.diagonal(), 100 * tolerance);
    const auto isFeasible = [&](Point p) { return allContain(enabledShapes_, p, tolerance); };
    std::vector<Edge> stretches = feasibleEdges(enabledShapes_, view, progress);
    std::vector<Point> points;
    for (const Edge& edge : stretches) {
        if (edge.isPoint() && view.contains(edge.at(0).point)) {
            points.push_back(edge.at(0).point);
        }
    }
    std::erase_if(stretches, std::mem_fn(&Edge::isPoint));

    Outline thin;
    for (const Edge& edge : stretches) {
        const CurvePoint middle = edge.at(edge.range().middle());
        const Point side = leftOf(middle.tangent) * nudge;
        if (!isFeasible(middle.point + side) && !isFeasible(middle.point - side)) {
            Polyline line;
            for (const double t :
                 edge.samples(std::max(view.diagonal() / 200, edge.range().length() / 4000))) {
                line.push_back(edge.at(t).point);
            }
            std::ranges::move(clipPolyline(line, view), std::back_inserter(thin.curves));
        }
    }
    // Each of the sets that meet at a point reports it, and it may be the corner of something more.
    const EdgeList boundary(std::move(stretches));
    const auto pixel = [&](Point p) {
        return std::pair(std::round(p.x / nudge), std::round(p.y / nudge));
    };
    std::ranges::sort(points, {}, pixel);
    const auto samePixel = [&pixel](Point a, Point b) { return pixel(a) == pixel(b); };
    points.erase(std::unique(points.begin(), points.end(), samePixel), points.end());
    for (const Point p : points) {
        const auto foot = boundary.nearest(p);
        if ((!foot || distance(foot->point, p) > nudge) && !isFeasible(p + Point{nudge, nudge})) {
            thin.points.push_back(p);
        }
    }
    return thin;
}

} // namespace lambdascope
