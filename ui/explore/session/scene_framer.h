#pragma once

#include "ui/explore/session/scene_document.h"
#include "ui/jobs/job.h"

namespace lambdascope {

/// Keeps the domain around the action, for as long as the user has set none.
class SceneFramer : public QObject {
    Q_OBJECT

public:
    explicit SceneFramer(SceneDocument& document);

    /// The plane must not move under a drag.
    void setHeld(bool held);
    bool isBusy() const { return job_.isBusy(); }

signals:
    /// The domain has moved, and this λ shows something in it.
    void reframed(double lambda);

private:
    void follow();

    SceneDocument& document_;
    Scene followed_; ///< What the domain was last fitted to.
    bool isHeld_ = false;
    Job job_;
};

} // namespace lambdascope
