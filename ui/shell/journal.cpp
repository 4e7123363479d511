#include "ui/shell/journal.h"

#include "core/base/files.h"
#include "core/text/json_field.h"
#include "ui/widgets/prompts.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

namespace lambdascope {
namespace {

constexpr std::string_view journalFormat = "lambdascope-window";
constexpr int journalVersion = 1;
constexpr std::size_t maxJournalBytes = std::size_t{1} << 30U;

QDir journalFolder() {
    return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) +
           "/lambdascope/windows";
}

std::string formatJournal(const JournalEntry& entry) {
    Json json{{"format", journalFormat}, {"version", journalVersion}, {"front", entry.front}};
    json["workspaces"] = Json::array();
    for (const auto& [name, part] : entry.parts) {
        json["workspaces"].push_back(
            {{"name", name}, {"unsaved", part.unsaved}, {"text", part.text}});
    }
    return formatJson(json);
}

JournalEntry readJournal(const std::filesystem::path& path) {
    const std::string name = path.string();
    const Json json = parseJson(readFile(path, maxJournalBytes), name);
    requireFormat(json, journalFormat, journalVersion, name);
    const JsonField root(json, name);
    JournalEntry entry{root["front"].text(), {}};
    for (const JsonField& part : root["workspaces"].items()) {
        entry.parts[part["name"].text()] = {part["unsaved"].text(), part["text"].text()};
    }
    return entry;
}

} // namespace

Journal::Journal(const QString& path) : path_(path), lock_(path + ".lock") {
    // A lock goes stale when its process has gone, and never by age.
    lock_.setStaleLockTime(0);
}

std::shared_ptr<Journal> Journal::create() {
    return std::make_shared<Journal>(
        journalFolder().filePath(QUuid::createUuid().toString(QUuid::Id128) + ".json"));
}

std::vector<std::shared_ptr<Journal>> Journal::findAbandoned() {
    std::vector<std::shared_ptr<Journal>> found;
    for (const QFileInfo& file :
         journalFolder().entryInfoList({"*.json"}, QDir::Files, QDir::Time)) {
        if (auto journal = std::make_shared<Journal>(file.filePath()); journal->lockAndRead()) {
            found.push_back(std::move(journal));
        }
    }
    return found;
}

bool Journal::lockAndRead() {
    if (!lock_.tryLock(0)) {
        return false;
    }
    try {
        entry_ = readJournal(toPath(path_));
        return true;
    } catch (const InputError&) {
        // It may be a newer release's, so it is left where it is.
        return false;
    }
}

JournalEntry Journal::entry() const {
    const std::lock_guard guard(mutex_);
    return entry_;
}

void Journal::write(const JournalEntry& news, bool isLast) {
    const std::lock_guard guard(mutex_);
    JournalEntry entry = news;
    entry.parts.insert(entry_.parts.begin(), entry_.parts.end());
    if (std::exchange(isFinished_, isFinished_ || isLast) ||
        (entry == entry_ && QFileInfo::exists(path_))) {
        return;
    }
    const QString folder = QFileInfo(path_).path();
    if (!QFileInfo::exists(folder) && QDir().mkpath(folder)) {
        // It holds the user's work, which is for no one else to read.
        QFile::setPermissions(folder, QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
    }
    if (!lock_.isLocked() && !lock_.tryLock(0)) {
        throw InputError(toPath(folder).string(), "cannot write in this folder");
    }
    writeFileAtomically(toPath(path_), formatJournal(entry));
    entry_ = std::move(entry);
}

void Journal::keepCopy() const {
    const QString copy = journalFolder().filePath("recovered.bak");
    QFile::remove(copy);
    QFile::copy(path_, copy);
}

void Journal::erase() {
    const std::lock_guard guard(mutex_);
    isFinished_ = true;
    QFile::remove(path_);
}

} // namespace lambdascope
