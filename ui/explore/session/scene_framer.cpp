#include "ui/explore/session/scene_framer.h"

#include "core/plane/analysis/framing.h"

namespace lambdascope {

SceneFramer::SceneFramer(SceneDocument& document) : document_(document) {
    connect(&document_, &SceneDocument::loaded, this, [this] {
        job_.cancel();
        followed_ = document_.scene();
    });
    connect(&document_, &SceneDocument::changed, this, &SceneFramer::follow);
}

void SceneFramer::setHeld(bool held) {
    isHeld_ = held;
    if (held && job_.isBusy()) {
        job_.cancel();
        followed_ = {};
    }
    follow();
}

void SceneFramer::follow() {
    const Scene& scene = document_.scene();
    if (isHeld_ || sameProblem(followed_, scene)) {
        return;
    }
    const bool wasFitted = std::exchange(followed_, scene).fitsDomain;
    if (!scene.fitsDomain) {
        job_.cancel();
        return;
    }
    const auto work = [scene](const Progress& progress) { return framed(scene, progress); };
    job_.start(work, [this, wasFitted](const Scene& fitted) {
        // A frame that is nearly right stays, so that a small edit does not shake the picture.
        const Box& shown = followed_.domain;
        if (wasFitted && shown.contains(fitted.domain.scaled(0.7)) &&
            fitted.domain.scaled(2).contains(shown)) {
            return;
        }
        followed_.domain = fitted.domain;
        document_.setFittedDomain(fitted.domain);
        emit reframed(fitted.lambda);
    });
}

} // namespace lambdascope
