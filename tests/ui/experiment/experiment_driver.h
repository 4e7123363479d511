#pragma once

#include "tests/support/widgets.h"
#include "ui/experiment/experiment_workspace.h"
#include "ui/experiment/session/session.h"
#include "ui/sheet/figure.h"

#include <QTemporaryDir>

namespace lambdascope::test {

/// A shown Experiment workspace, worked through its widgets as a user would.
/// Whatever waits throws if it waits in vain.
class ExperimentDriver {
public:
    /// Returns once the sample is solved.
    ExperimentDriver();

    static void waitUntil(const std::function<bool()>& condition);
    void waitForProblem();
    void waitForRace();

    void enter(const QString& box, const QString& text) const;
    void choose(const QString& comboBox, int index) const;
    void click(const QString& button) const;
    void showTab(int index) const;
    void selectMethod(int row) const;
    /// Unticks every method whose row is not given.
    void tickOnly(const QList<int>& rows) const;
    /// Opens the file through the file dialog, and accepts the import dialog.
    void importData(const QString& path);
    /// Runs the ticked methods to the end of a budget in passes.
    void race(double passes);
    /// Returns the file's path once it is written.
    QString saveResult(const QString& name) const;

    /// A label's text, or nothing while it is hidden.
    QString text(const QString& label) const;
    QString cell(const QString& table, int row, int column) const;
    /// The charts of a figure, column by column.
    std::vector<Chart> charts(const QString& figure) const;
    const RaceResult& result() const { return workspace.session().race().result().value().race; }
    QString write(const QString& name, std::string_view content) const;

    QTemporaryDir folder;
    ExperimentWorkspace workspace;
};

} // namespace lambdascope::test
