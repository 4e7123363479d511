#pragma once

#include "core/base/progress.h"
#include "core/plane/scene/scene.h"
#include "core/plane/scene/tolerances.h"

namespace lambdascope {

class FeasibleSet;

/// A scene's f, h and Π, ready to evaluate from any thread. Making one takes microseconds: formula
/// sets are traced, and the intersection is worked out, when they are first needed.
class CompiledScene {
public:
    /// Throws FormulaError for a mistake in the objective, and InputError for a bad domain.
    explicit CompiledScene(Scene scene);

    const Scene& scene() const { return scene_; }
    /// Sets the scale of the search and of the picture. It limits the problem only if `isConfined`.
    const Box& frame() const { return scene_.domain; }
    bool isConfined() const { return !scene_.fitsDomain; }
    /// The frame's largest coordinate and its diagonal, or their like for a point far outside it.
    double magnitudeAt(Point p) const { return frame().including(p).magnitude(); }
    double sizeAt(Point p) const {
        return std::max(frame().diagonal(), distance(p, frame().centre()));
    }
    const Penalty& penalty() const { return *scene_.penalty; }
    /// What is minimised: the negative of a function that is to be maximised. With no domain, a
    /// pole that has the feasible set on one side is a wall.
    const Expression& objective() const { return objective_; }
    /// The objective for a title, with ^{…} markup.
    const std::string& prettyObjective() const { return prettyObjective_; }

    /// Each of the scene's sets, on or off, with the parameters filled in. Take outlines, handles
    /// and projections from these, and labels and fields from the scene's own.
    const std::vector<ShapePtr>& shapes() const { return shapes_; }
    /// The m sets that are switched on, and their places in the scene.
    const std::vector<ShapePtr>& enabledShapes() const { return enabledShapes_; }
    const std::vector<int>& enabledIndices() const { return enabledIndices_; }
    /// The same m sets with their functions, and one of them by its place in the scene.
    const std::vector<StatedSet>& statedSets() const { return statedSets_; }
    const StatedSet& statedSet(int set) const { return statedSets_[enabledPlace(set)]; }

    /// The scene as the next round of the method of multipliers sees it, after a round on `last`
    /// has ended at x. Only h differs.
    std::shared_ptr<const CompiledScene> afterRound(const CompiledScene& last, Point x) const;
    /// By the set's place in the scene.
    Point shiftOf(int set) const { return statedSet(set).shift; }
    /// Whether the paper's theorems and rates are about its h.
    bool hasTheorems() const { return penalty().hasTheorems() && !scene_.convention.sums; }
    /// Markup for F in the scene's own letters, or with the mean, for h.
    std::string penaltyFormula() const;
    /// A value of `f` with the sign that the user gave it.
    double asTyped(double f) const { return scene_.sense == Sense::Maximise ? 0 - f : f; }
    /// A box that plainly holds the feasible set. It may be endless.
    const Box& bounds() const { return bounds_; }

    /// The share of each set in h: 1/m for the mean, and 1 for the sum.
    double setShare() const {
        return scene_.convention.sums
                   ? 1
                   : 1 / std::max(static_cast<double>(enabledShapes_.size()), 1.0);
    }

    /// Not finite where f is undefined.
    double f(Point p) const { return fJet(p).value; }
    Point gradient(Point p) const { return fJet(p).gradient; }
    Jet fJet(Point p) const {
        return objective_.jet(p, tolerance::rootSlack * frame().magnitude());
    }
    /// Infinite outside a barrier, and where a g that it needs is undefined.
    double h(Point p) const { return hJet(p).value; }
    Jet hJet(Point p) const;

    void fRow(PointRow row, std::span<double> out) const { objective_.values(row, out); }
    void hRow(PointRow row, std::span<double> out) const;

    bool isOnFrameEdge(Point p) const {
        return frame().depth(p) <= tolerance::onEdge * frame().magnitude();
    }
    bool isOnDomainEdge(Point p) const { return isConfined() && isOnFrameEdge(p); }

    /// Whether p satisfies every constraint as it was typed, but for rounding.
    bool isFeasibleAsTyped(Point p) const;
    /// The places in the scene of the sets that have their boundary at a feasible point.
    std::vector<int> setsAt(Point p) const;
    int setsThrough(Point p) const { return static_cast<int>(setsAt(p).size()); }

    /// Πp, a nearest point of the intersection, or nothing if that is empty.
    std::optional<Point> project(Point p, const Progress& progress = {}) const;

    /// The parts of the intersection that have no area: only `curves` and `points` are filled.
    Outline thinFeasibleParts(const Box& view, const Progress& progress = {}) const;

private:
    std::size_t enabledPlace(int set) const {
        return std::ranges::lower_bound(enabledIndices_, set) - enabledIndices_.begin();
    }

    Scene scene_;
    Box bounds_ = wholePlane;
    Expression objective_;
    std::string prettyObjective_;
    std::vector<ShapePtr> shapes_;
    std::vector<ShapePtr> enabledShapes_;
    std::vector<int> enabledIndices_;
    std::vector<StatedSet> statedSets_;
    std::shared_ptr<const FeasibleSet> feasible_;
};

using CompiledScenePtr = std::shared_ptr<const CompiledScene>;

inline CompiledScenePtr compile(Scene scene) {
    return std::make_shared<const CompiledScene>(std::move(scene));
}

} // namespace lambdascope
