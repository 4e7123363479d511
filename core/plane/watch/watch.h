#pragma once

#include "core/plane/scene/compiled_scene.h"
#include "core/solver/methods/registry.h"

namespace lambdascope {

/// One step in the plane, in its two parts.
struct PlaneStep {
    Point from;
    Point objectiveMove;
    Point constraintMove;
    StepKind kind = StepKind::OneSet;
    /// The place in the scene of the set that was drawn, if one was.
    std::optional<int> set;
    std::optional<double> lambda;
    double size = 0; ///< η. Zero for a step that takes no gradient of f.
    /// The different sets that the method has touched so far, and its touches of them in all.
    int setsTouched = 0;
    double touches = 0;

    Point to() const { return from + objectiveMove + constraintMove; }
};

/// Some of one method's steps.
struct Track {
    std::vector<PlaneStep> steps;
    /// Why the method can go no further. Empty while it can.
    std::string ending;
};

/// Several methods, the very ones that run on data, stepping side by side on a scene.
class Watch {
public:
    /// The methods with a fixed λ take `lambda`.
    Watch(CompiledScenePtr scene, std::vector<MethodChoice> choices, Point start, double lambda);

    /// Takes up to `count` more steps of each method, and returns just those.
    std::vector<Track> advance(int count, const Progress& progress = {});

private:
    struct Runner {
        MethodChoice choice;
        std::unique_ptr<Method> method = {};
        std::string ending = {};
        std::vector<bool> isTouched = {};
        int setsTouched = 0;
        double touches = 0;
    };

    PlaneStep step(Runner& runner, const Progress& progress) const;
    void countTouches(Runner& runner, const ExplainedStep& taken) const;

    CompiledScenePtr scene_;
    Point start_;
    std::vector<Runner> runners_;
};

/// The scene's own start or probe, or else a point well inside its domain.
Point startOf(const Scene& scene);
Point probeOf(const Scene& scene);

} // namespace lambdascope
