#pragma once

#include <QLockFile>

#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

namespace lambdascope {

/// What a window had open.
struct JournalEntry {
    struct Part {
        std::string unsaved; ///< As WorkspaceState's.
        std::string text;

        bool operator==(const Part&) const = default;
    };

    /// The name of the workspace that was in front.
    std::string front;
    /// By the workspaces' names.
    std::map<std::string, Part> parts;

    bool operator==(const JournalEntry&) const = default;
};

/// A window's file in the user's data folder. It is locked for as long as this lives, so that one
/// that can be locked was left by a window that has closed or crashed. Any thread may write to it.
class Journal {
public:
    /// A new one, in a file that does not exist yet.
    static std::shared_ptr<Journal> create();
    /// All that windows have left and that can be read, the newest first.
    static std::vector<std::shared_ptr<Journal>> findAbandoned();

    /// Use the two functions above.
    explicit Journal(const QString& path);

    JournalEntry entry() const;

    /// Writes the file if that changes it. A part that `news` lacks stays as it was. Nothing is
    /// written after the last. Throws InputError.
    void write(const JournalEntry& news, bool isLast = false);
    void erase();
    /// Copies the file to `recovered.bak`, in case what it holds cannot be taken up.
    void keepCopy() const;

private:
    bool lockAndRead();

    QString path_;
    QLockFile lock_;
    mutable std::mutex mutex_;
    JournalEntry entry_;
    bool isFinished_ = false;
};

} // namespace lambdascope
