#pragma once

#include "core/plane/scene/compiled_scene.h"
#include "core/solver/model/problem.h"
#include "core/solver/sets/projector.h"

namespace lambdascope {

inline Vector toVector(Point p) {
    return Eigen::Vector2d(p.x, p.y);
}
inline Point toPoint(const Vector& x) {
    return {x[0], x[1]};
}

std::shared_ptr<const Set> asSet(ShapePtr shape);

/// The scene as the methods see it: n = 1, with curvature estimated over the domain. Set j of the
/// problem is the scene's set `enabledIndices()[j]`.
Problem asProblem(const CompiledScenePtr& scene);

/// The true Π of the scene, for convex sets and others alike.
std::unique_ptr<Projector> makeSceneProjector(CompiledScenePtr scene);

} // namespace lambdascope
