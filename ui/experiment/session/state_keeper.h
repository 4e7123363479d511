#pragma once

#include "core/data/experiment/saved_state.h"
#include "ui/experiment/session/experiment_files.h"
#include "ui/widgets/workspace.h"

namespace lambdascope {

/// Tells the window what the next start should return to, and takes that up again.
class StateKeeper : public QObject {
    Q_OBJECT

public:
    StateKeeper(Session& session, ExperimentFiles& files, QObject* parent);

    WorkspaceState state(bool withUnsaved) const;
    void setTab(int tab);
    int tab() const { return tab_; }

    /// Unless it holds unsaved work, nothing is read or solved before `wake`. Throws InputError.
    void resume(const std::string& text);
    void wake();

private:
    std::optional<ExperimentState> currentState() const;

    Session& session_;
    ExperimentFiles& files_;
    int tab_ = 0;
    /// It stands for the session until that has a problem of its own.
    std::optional<ExperimentState> resumed_;
    bool isAsleep_ = false;
    /// The last answer, which is kept until something changes: a race can be long to write out.
    mutable std::optional<WorkspaceState> answer_;
};

} // namespace lambdascope
