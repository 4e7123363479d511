#include "ui/explore/decks/scene_files.h"

#include "core/base/files.h"
#include "core/plane/analysis/framing.h"
#include "core/plane/shapes/registry.h"
#include "ui/explore/decks/deck_state.h"
#include "ui/widgets/prompts.h"

#include <QFileInfo>

namespace lambdascope {
namespace {

Scene blankScene() {
    Scene scene;
    scene.sets.push_back({makeShape("formula", {"x + y >= 1"})});
    scene.domain = {{-1, -1}, {1.5, 1.5}};
    scene.fitsDomain = true;
    return scene;
}

} // namespace

SceneFiles::SceneFiles(DeckStack& decks, QWidget* dialogParent)
    : decks_(decks), dialogParent_(dialogParent) {
    const auto complain = [this](Job& job, const QString& headline) {
        connect(&job, &Job::failed, this, [this, headline](const QString& message) {
            showError(dialogParent_, headline, message);
        });
    };
    complain(reading_, tr("The file could not be opened."));
    complain(writing_, tr("The file could not be saved."));
    complain(resuming_, tr("What was open last time could not be brought back."));
}

void SceneFiles::startNew() {
    replaceWith(OpenDeck::of(OpenDeck::Kind::Scene, {{}, {blankScene()}}));
}

void SceneFiles::open(const QString& path) {
    const bool isFile = QFileInfo::exists(path) && !QFileInfo(path).isDir();
    if (!isFile && galleryPageOf(path)) {
        showGalleryScene(path);
    } else if (!isFile && findBuiltInDeck(path.toStdString()) != nullptr) {
        showBuiltInDeck(path);
    } else {
        // Reading comes first, so that a bad file never asks the user to give up their work.
        const auto read = [path](const Progress& progress) {
            return OpenDeck::ofFile(path, progress);
        };
        reading_.start(read, [this, path](const OpenDeck& deck) {
            emit fileUsed(path);
            replaceWith(deck);
        });
    }
}

void SceneFiles::startWith(const Scene& problem) {
    const auto frame = [problem](const Progress& progress) { return framed(problem, progress); };
    reading_.start(frame, [this](const Scene& scene) {
        const OpenDeck& front = decks_.front();
        if (front.kind == OpenDeck::Kind::Deck && front.builtInName.isEmpty()) {
            addPages({scene});
            return;
        }
        OpenDeck deck = OpenDeck::of(OpenDeck::Kind::Scene, {{}, {scene}});
        deck.isUnsaved = true;
        replaceWith(deck);
    });
}

void SceneFiles::replaceWith(const OpenDeck& deck) {
    const auto replace = [this, deck] { decks_.open(deck, 1); };
    if (decks_.depth() == 1) {
        confirmGalleryScene(replace);
    } else {
        confirmAbove(1, decks_.depth() - 1, replace);
    }
}

void SceneFiles::showGalleryScene(const QString& name) {
    if (name == decks_.galleryName()) {
        confirmGalleryScene([this] {
            decks_.close(1);
            decks_.revertPage();
        });
        return;
    }
    confirmAbove(1, decks_.depth() - 1, [this, name] {
        decks_.close(1);
        decks_.turnTo(galleryPageOf(name).value());
    });
}

void SceneFiles::showBuiltInDeck(const QString& name) {
    const std::vector<OpenDeck> all = decks_.all();
    const auto kept =
        static_cast<int>(std::ranges::find(all, name, &OpenDeck::builtInName) - all.begin());
    confirmAbove(kept, decks_.depth() - 1,
                 [this, name, kept] { decks_.open(OpenDeck::ofBuiltIn(name), kept); });
}

void SceneFiles::closeFront() {
    const int kept = std::max(1, decks_.depth() - 1);
    confirmAbove(kept, decks_.depth() - 1, [this, kept] { decks_.close(kept); });
}

void SceneFiles::addPages(const std::vector<Scene>& scenes) {
    const int present =
        decks_.front().kind == OpenDeck::Kind::Deck ? decks_.front().pageCount() : 1;
    if (present + std::ssize(scenes) > maxDeckScenes) {
        showError(dialogParent_, tr("Nothing was added."),
                  tr("A deck holds at most %1 scenes.").arg(maxDeckScenes));
        return;
    }
    decks_.makeDeck();
    decks_.insert(scenes);
}

void SceneFiles::addNewPage() {
    addPages({blankScene()});
}

void SceneFiles::addPagesFrom(const QStringList& paths) {
    const auto read = [paths](const Progress& progress) {
        std::vector<Scene> scenes;
        for (const QString& path : paths) {
            std::ranges::copy(readSceneFile(toPath(path), progress).deck.scenes,
                              std::back_inserter(scenes));
        }
        return scenes;
    };
    reading_.start(read, [this](const std::vector<Scene>& scenes) { addPages(scenes); });
}

void SceneFiles::save(const Then& then) {
    if (decks_.front().path.isEmpty()) {
        saveAs(then);
    } else {
        write(decks_.front().path, then);
    }
}

void SceneFiles::saveAs(const Then& then) {
    const OpenDeck& front = decks_.front();
    const bool isDeck = front.kind == OpenDeck::Kind::Deck;
    const QString suggestion = front.path.isEmpty()
                                   ? fileStem(decks_.name(), isDeck ? "deck" : "scene") + ".json"
                                   : front.path;
    askFileToSave(dialogParent_, isDeck ? tr("Save the deck") : tr("Save the scene"),
                  tr("Scenes and decks (*.json)"), suggestion,
                  [this, then](const QString& path) { write(path, then); });
}

void SceneFiles::savePageAs() {
    const Scene scene = decks_.shownFront().currentScene();
    const auto chosen = [this, scene](const QString& path) {
        // A job of its own, so that it cannot take the place of a waiting save of the deck.
        auto* const job = new Job(this);
        connect(job, &Job::failed, &writing_, &Job::failed);
        job->start([path, scene](const Progress&) { writeScene(toPath(path), scene); },
                   [this, job, path] {
                       job->deleteLater();
                       emit fileUsed(path);
                   });
    };
    askFileToSave(dialogParent_, tr("Save this page as a scene"), tr("Scenes (*.json)"),
                  fileStem(QString::fromStdString(scene.title), "scene") + ".json", chosen);
}

void SceneFiles::write(const QString& path, const Then& then) {
    const auto work = [path, open = decks_.shownFront()](const Progress&) {
        writeFileAtomically(toPath(path), open.kind == OpenDeck::Kind::Deck
                                              ? formatDeck(open.deck())
                                              : formatScene(open.currentScene()));
    };
    writing_.startNext(
        work, [this, path, then, revision = decks_.revision(), opening = decks_.openings()] {
            if (opening == decks_.openings()) {
                decks_.markSaved(path, revision);
            }
            emit fileUsed(path);
            if (then) {
                then();
            }
        });
}

void SceneFiles::confirmAbove(int kept, int index, const Then& proceed) {
    const std::vector<OpenDeck> all = decks_.all();
    index = std::min(index, decks_.depth() - 1);
    while (index >= kept && !all[index].isModified()) {
        --index;
    }
    if (index < kept) {
        proceed();
        return;
    }
    decks_.close(index + 1);
    const auto next = [this, kept, index, proceed] { confirmAbove(kept, index - 1, proceed); };
    askToSave(
        dialogParent_, tr("Save the changes to “%1”?").arg(decks_.name()),
        [this, next] { save(next); }, next);
}

void SceneFiles::confirmGalleryScene(const Then& proceed) {
    if (!decks_.isModified()) {
        proceed();
        return;
    }
    const auto discard = [this, proceed] {
        decks_.revertPage();
        proceed();
    };
    askToSave(
        dialogParent_, tr("Save the changes to “%1”?").arg(decks_.name()),
        [this, proceed] { save(proceed); }, discard);
}

void SceneFiles::confirmWholeGallery(const Then& proceed) {
    const std::vector<DeckPage> pages = decks_.all().front().pages;
    const auto edited = std::ranges::find_if(pages, &DeckPage::isEdited);
    if (edited == pages.end()) {
        proceed();
        return;
    }
    decks_.close(1);
    decks_.turnTo(static_cast<int>(edited - pages.begin()));
    confirmGalleryScene([this, proceed] { confirmWholeGallery(proceed); });
}

void SceneFiles::confirmClose(const Then& proceed) {
    confirmAbove(1, decks_.depth() - 1, [this, proceed] { confirmWholeGallery(proceed); });
}

WorkspaceState SceneFiles::state(bool withUnsaved) const {
    if (resuming_.isBusy()) {
        return {};
    }
    const auto all = std::make_shared<const std::vector<OpenDeck>>(decks_.all());
    return {withUnsaved ? unsavedWorkIn(*all) : QString(),
            [all, withUnsaved] { return formatDeckState(*all, withUnsaved); }};
}

void SceneFiles::resume(const std::string& text) {
    resuming_.start([text](const Progress& progress) { return readDeckState(text, progress); },
                    [this](std::vector<OpenDeck> decks) { decks_.restore(std::move(decks)); });
}

} // namespace lambdascope
