#pragma once

#include "ui/explore/session/scene_document.h"
#include "ui/jobs/job.h"

#include <map>

class QWidget;

namespace lambdascope {

/// New, open, save and the gallery, with a prompt wherever work would be lost.
class SceneFiles : public QObject {
    Q_OBJECT

public:
    /// `shown` gives the scene with the λ and the view that are on the screen, which is what is
    /// saved.
    SceneFiles(SceneDocument& document, std::function<Scene()> shown, QWidget* dialogParent);

    void startNew();
    /// A file or, where there is none of that name, a gallery scene.
    void open(const QString& path);
    /// Starts a new document with a problem that was read from text.
    void startWith(const Scene& problem);
    void save(const std::function<void()>& then = {});
    void saveAs(const std::function<void()>& then = {});

    /// Changes to a gallery scene are set aside when another comes up, and return with it: a
    /// lecturer with a clicker cannot answer a prompt.
    void showGalleryScene(const QString& name, const std::function<void()>& then = {});

    /// Asks about the document and then each scene set aside.
    void confirmClose(const std::function<void()>& proceed);

    QString documentName() const;

signals:
    void fileUsed(const QString& path);

private:
    void confirmReplace(const std::function<void()>& proceed);
    void loadFromGallery(const QString& name);
    void write(const QString& path, const std::function<void()>& then);

    SceneDocument& document_;
    std::function<Scene()> shown_;
    QWidget* dialogParent_;
    std::map<QString, Scene> setAside_;
    Job reading_;
    Job writing_;
};

} // namespace lambdascope
