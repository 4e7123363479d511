#include "ui/explore/session/scene_files.h"

#include "core/io/scene.h"
#include "core/sets/shapes/registry.h"
#include "ui/widgets/prompts.h"

#include "core/plane/framing.h"
#include <QFileInfo>

namespace lambdascope {

SceneFiles::SceneFiles(SceneDocument& document, std::function<Scene()> shown, QWidget* dialogParent)
    : document_(document), shown_(std::move(shown)), dialogParent_(dialogParent) {
    connect(&reading_, &Job::failed, this, [this](const QString& message) {
        showError(dialogParent_, tr("The scene could not be opened."), message);
    });
    connect(&writing_, &Job::failed, this, [this](const QString& message) {
        showError(dialogParent_, tr("The scene could not be saved."), message);
    });
}

QString SceneFiles::documentName() const {
    if (!document_.origin().path.isEmpty()) {
        return QFileInfo(document_.origin().path).fileName();
    }
    const QString title = QString::fromStdString(document_.scene().title);
    return title.isEmpty() ? tr("New scene") : title;
}

void SceneFiles::startNew() {
    confirmReplace([this] {
        Scene scene;
        scene.sets.push_back({makeShape("formula", {"x + y >= 1"})});
        scene.domain = {{-1, -1}, {1.5, 1.5}};
        scene.fitsDomain = true;
        document_.load(std::move(scene), {});
    });
}

void SceneFiles::open(const QString& path) {
    if (!QFileInfo::exists(path) && findGalleryScene(path.toStdString()) != nullptr) {
        showGalleryScene(path);
        return;
    }
    // Reading comes first, so that a bad file never asks the user to give up their work.
    const auto read = [path](const Progress& progress) {
        return std::pair(readScene(toPath(path), progress), isProblemFile(toPath(path)));
    };
    reading_.start(read, [this, path](const std::pair<Scene, bool>& found) {
        confirmReplace([this, path = QFileInfo(path).absoluteFilePath(), found] {
            // Saving must not put JSON in the place of the user's text.
            document_.load(found.first, {found.second ? QString() : path, {}});
            emit fileUsed(path);
        });
    });
}

void SceneFiles::startWith(const Scene& problem) {
    const auto frame = [problem](const Progress& progress) { return framed(problem, progress); };
    reading_.start(frame, [this](const Scene& scene) {
        confirmReplace([this, scene] {
            document_.load(scene, {});
            document_.history().resetClean();
        });
    });
}

void SceneFiles::save(const std::function<void()>& then) {
    if (document_.origin().path.isEmpty()) {
        saveAs(then);
    } else {
        write(document_.origin().path, then);
    }
}

void SceneFiles::saveAs(const std::function<void()>& then) {
    const SceneOrigin& origin = document_.origin();
    const QString suggestion =
        origin.path.isEmpty() ? fileStem(documentName(), "scene") + ".json" : origin.path;
    askFileToSave(dialogParent_, tr("Save the scene"), tr("Scenes (*.json)"), suggestion,
                  [this, then](const QString& path) { write(path, then); });
}

void SceneFiles::write(const QString& path, const std::function<void()>& then) {
    const auto work = [path, scene = shown_()](const Progress&) {
        writeScene(toPath(path), scene);
    };
    writing_.startNext(work,
                       [this, path, then, saved = document_.scene(), load = document_.loadCount()] {
                           if (load == document_.loadCount()) {
                               document_.markSaved(saved, path);
                           }
                           emit fileUsed(path);
                           if (then) {
                               then();
                           }
                       });
}

void SceneFiles::showGalleryScene(const QString& name, const std::function<void()>& then) {
    const auto show = [this, name, then] {
        loadFromGallery(name);
        if (then) {
            then();
        }
    };
    const QString current = document_.origin().galleryName;
    if (current.isEmpty() || current == name) {
        confirmReplace(show);
        return;
    }
    if (document_.isModified()) {
        setAside_[current] = document_.scene();
    }
    show();
}

void SceneFiles::loadFromGallery(const QString& name) {
    document_.load(*findGalleryScene(name.toStdString()), {{}, name});
    if (const auto changed = setAside_.extract(name)) {
        document_.edit(tr("earlier changes"), changed.mapped());
    }
}

void SceneFiles::confirmReplace(const std::function<void()>& proceed) {
    if (!document_.isModified()) {
        proceed();
        return;
    }
    askToSave(
        dialogParent_, tr("Save the changes to “%1”?").arg(documentName()),
        [this, proceed] { save(proceed); }, proceed);
}

void SceneFiles::confirmClose(const std::function<void()>& proceed) {
    confirmReplace([this, proceed] {
        if (setAside_.empty()) {
            proceed();
        } else {
            loadFromGallery(QString(setAside_.begin()->first));
            confirmClose(proceed);
        }
    });
}

} // namespace lambdascope
