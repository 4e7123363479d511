#pragma once

#include "ui/jobs/job.h"
#include "ui/shell/journal.h"
#include "ui/widgets/workspace.h"

#include <QTimer>

class QStackedWidget;

namespace lambdascope {

/// Keeps a journal of what the window's workspaces hold, and takes up one that another window left:
/// unasked if it tells only where the user was, and after a question if it has unsaved work.
class Recovery : public QObject {
    Q_OBJECT

public:
    /// `stack` holds the workspaces, which are known by their object names.
    explicit Recovery(QStackedWidget& stack);

    /// Offers any work that a crash has left. Unless the user takes it, this calls `instead` or,
    /// if there is none, goes back to where the last window was. Then the journal begins.
    void start(std::function<void()> instead);

    /// For a window that closes in good order.
    void finish();

signals:
    void workspaceWanted(int index);
    /// The journal cannot be written. It is emitted only once.
    void failed(const QString& message);

private:
    using Journals = std::vector<std::shared_ptr<Journal>>;

    void offer(Journals crashed, std::function<void()> otherwise);
    void resume(const JournalEntry& entry);
    void begin(std::shared_ptr<Journal> journal);
    /// Asks the workspaces now. What it returns does the slow part, on any thread.
    std::function<JournalEntry()> gather(bool withUnsaved) const;
    Workspace& workspace(int index) const;

    QStackedWidget& stack_;
    std::shared_ptr<Journal> journal_;
    QTimer ticks_;
    Job writing_;
};

} // namespace lambdascope
