#pragma once

#include "core/plane/descent/kink_descent.h"

namespace lambdascope {

/// A local minimum of F = f + λh.
struct Well {
    double lambda = 0;
    Point x;
    double f = 0;
    double h = 0;
    double value = 0;    ///< F. Infinite if the descent found no point at which f is defined.
    int evaluations = 0; ///< What finding it cost.
    Point residual = {}; ///< ∇F, or at a kink the subgradient that comes closest to vanishing.
    /// With kinks: the sets that hold it on their boundaries, and how stiffly.
    std::vector<Hold> holds = {};
    double stiffness = 0;
    double wallSlope = 0; ///< The most that F rises for each unit of length beyond a kink.
};

/// Local minimisation of f + λh, and the tolerances that go with a scene's scale.
class Penalised {
public:
    /// `fScale` is a modest size for differences of f, and `reach` the length of a first step.
    Penalised(CompiledScenePtr scene, double fScale, double reach)
        : scene_(std::move(scene)), fScale_(fScale), reach_(reach),
          isConfined_(scene_->isConfined()) {}

    /// The same tolerances for a scene that differs only in h.
    Penalised forScene(CompiledScenePtr scene) const { return {std::move(scene), fScale_, reach_}; }

    /// The same, but with descents that end at the frame.
    Penalised withinFrame() const;

    const CompiledScene& scene() const { return *scene_; }
    double fScale() const { return fScale_; }
    double size() const { return scene_->frame().diagonal(); }

    double valueAt(Point p, double lambda) const {
        return scene_->penalty().at(lambda)(scene_->f(p), scene_->h(p));
    }

    Well descendFrom(Point start, double lambda, std::optional<double> reach = {}) const;

    /// The same well at another λ.
    Well follow(const Well& well, double lambda) const;

    /// Whether a descent over the whole plane has found no floor: it has run out of sight, or into
    /// a pole.
    bool isAstray(const Well& well) const;
    bool isInPole(Point x) const;

    /// Values of this size that are closer than this count as equal.
    double tieTolerance(double value) const { return tolerance::tie * (std::abs(value) + fScale_); }
    bool ties(double a, double b) const { return std::abs(a - b) <= tieTolerance(b); }
    bool samePlace(Point a, Point b) const {
        return distance(a, b) <= tolerance::samePlace * scene_->sizeAt(a);
    }

    /// Whether two minima at one λ are the same, or lie on one level floor.
    bool sameWell(const Well& a, const Well& b) const;

    /// The check of optimality: the gradient vanishes but for what presses on the domain's sides,
    /// no point on two small rings around is lower, and F is not falling into a pole.
    bool verify(const Well& well) const;

    /// Whether x is the tip of a cone such as √(x² + y²). No two gradients span the subdifferential
    /// there, so the check takes a dense ring in place of the gradient.
    bool isAtTip(Point x) const;

    /// Whether F rises on leaving the well in some direction, as it does not on a plateau.
    bool hasWalls(const Well& well) const;

    /// The force of each of the scene's sets, and zero for those that are off.
    std::vector<Point> pullsAt(const Well& well) const;

    /// ∇²F, if F is smooth at the well and curves upwards by more than rounding in every direction.
    std::optional<Symmetric> curvatureAt(const Well& well) const;

private:
    Jet jetAt(Point p, PenalisedSum sum) const;
    Well descendWithin(const Box& box, Point start, double lambda, double reach) const;
    /// The rounding in a barrier's term, even where its logarithms are near zero.
    double termNoise(PenalisedSum sum) const;
    /// The curvature of the penalty term near p, which turns rounding in p into gradient.
    double stiffnessAt(Point p, PenalisedSum sum) const;
    /// Whether the well is a point on the floor of a narrow valley that goes on falling.
    bool fallsFurther(const Well& well, double slack) const;
    Range riseAround(const Well& well, double radius, int directions) const;

    CompiledScenePtr scene_;
    double fScale_;
    double reach_;
    bool isConfined_;
};

} // namespace lambdascope
