#pragma once

#include "core/plane/analysis/analysis.h"
#include "core/plane/shapes/registry.h"

namespace lambdascope::test {

/// A scene on [−3, 3]² with typed constraints.
inline Scene typedScene(const std::string& objective, const std::vector<std::string>& constraints) {
    Scene scene;
    scene.objective = objective;
    for (const std::string& text : constraints) {
        scene.sets.push_back({makeShape("formula", {std::string(text)})});
    }
    return scene;
}

inline Analysis analyseFully(const Scene& scene) {
    return analyse(compile(scene), Effort::Full);
}

inline bool hasFinding(const Analysis& analysis, Finding::Kind kind) {
    return std::ranges::count(analysis.findings, kind, &Finding::kind) > 0;
}

} // namespace lambdascope::test
