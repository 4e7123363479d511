#include "ui/explore/session/scene_document.h"
#include <QScopedValueRollback>

namespace lambdascope {

class SceneDocument::Step : public QUndoCommand {
public:
    Step(SceneDocument& document, const QString& name, Scene after)
        : QUndoCommand(name), document_(document), gesture_(document.gesture_),
          before_(document.scene_), after_(std::move(after)) {}

    int id() const override { return gesture_; }
    void undo() override {
        document_.finishEdit();
        show(before_);
    }
    void redo() override { show(after_); }

    bool mergeWith(const QUndoCommand* next) override {
        if (next->text() != text()) {
            return false;
        }
        after_ = static_cast<const Step*>(next)->after_;
        before_.view = after_.view;
        setObsolete(after_ == before_);
        return true;
    }

private:
    void show(const Scene& scene) {
        document_.scene_ = document_.inPresentView(scene);
        emit document_.changed();
    }

    SceneDocument& document_;
    int gesture_;
    Scene before_;
    Scene after_;
};

SceneDocument::SceneDocument() {
    history_.setUndoLimit(1000);
    connect(&history_, &QUndoStack::cleanChanged, this, &SceneDocument::statusChanged);
}

SceneDocument::~SceneDocument() {
    // The stack clears itself as it goes, and whoever listens may be half destroyed by then.
    history_.blockSignals(true);
}

void SceneDocument::load(Scene scene, const Scene* original) {
    {
        const QSignalBlocker quiet(this);
        history_.clear();
        scene_ = withUsedParameters(std::move(scene));
        if (original != nullptr) {
            Scene edited = std::exchange(scene_, inPresentView(*original));
            scene_.lambda = edited.lambda;
            edit(tr("the earlier changes"), std::move(edited));
        }
    }
    ++loadCount_;
    emit loaded();
    emit changed();
    emit viewChanged();
    emit statusChanged();
}

Scene SceneDocument::inPresentView(Scene scene) const {
    scene.view = scene_.view;
    return scene;
}

void SceneDocument::changeView(const std::function<void(SceneView&)>& change) {
    const SceneView before = scene_.view;
    change(scene_.view);
    if (scene_.view != before) {
        emit viewChanged();
    }
}

void SceneDocument::setFittedDomain(const Box& domain) {
    const QScopedValueRollback refitting(isRefitting_, true);
    scene_.domain = domain;
    emit changed();
}

void SceneDocument::edit(const QString& name, Scene scene) {
    finishEdit();
    editGradually(name, std::move(scene));
    finishEdit();
}

void SceneDocument::editGradually(const QString& name, Scene scene) {
    scene = inPresentView(withUsedParameters(std::move(scene)));
    if (scene != scene_) {
        scene.remarks.clear();
        history_.push(new Step(*this, name, std::move(scene)));
    }
}

} // namespace lambdascope
