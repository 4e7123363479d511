#pragma once

#include "core/plane/scene/scene.h"

#include <QObject>
#include <QUndoStack>

namespace lambdascope {

/// The scene being edited, with its history. Neither the view nor λ is part of the history.
class SceneDocument : public QObject {
    Q_OBJECT

public:
    SceneDocument();
    ~SceneDocument() override;

    const Scene& scene() const { return scene_; }
    QUndoStack& history() { return history_; }
    bool isModified() const { return !history_.isClean(); }

    /// Starts afresh with another scene. If it was edited from `original`, Undo goes back to that.
    void load(Scene scene, const Scene* original = nullptr);
    /// Tells late news of one scene from the next.
    int loadCount() const { return loadCount_; }

    /// One step of undo, named such as "Move a set". The parameters follow the formulas.
    void edit(const QString& name, Scene scene);

    /// Like edit, but joins the last step if that has the same name and has not been finished.
    /// A drag, or a burst of typing, is so one step.
    void editGradually(const QString& name, Scene scene);
    void finishEdit() { ++gesture_; }

    const SceneView& view() const { return scene_.view; }
    /// That is no edit: nothing is solved again, and there is nothing to undo or to be asked about.
    void changeView(const std::function<void(SceneView&)>& change);

    /// Moves a domain that follows the problem. That is no edit, and no step of undo.
    void setFittedDomain(const Box& domain);
    /// Whether the change being announced is only that.
    bool isRefitting() const { return isRefitting_; }

signals:
    /// Emitted before `changed` when the scene is a different one, not an edit.
    void loaded();
    void changed();
    /// Emitted by changeView, and after `changed` when a scene is loaded.
    void viewChanged();
    void statusChanged();
    /// A parameter has started or stopped playing. Meanwhile the frame should stand still.
    void playingChanged(bool playing);

private:
    class Step;

    Scene inPresentView(Scene scene) const;

    Scene scene_;
    QUndoStack history_;
    bool isRefitting_ = false;
    int gesture_ = 0;
    int loadCount_ = 0;
};

} // namespace lambdascope
