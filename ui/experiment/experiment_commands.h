#pragma once

#include "ui/experiment/session/experiment_files.h"
#include "ui/experiment/session/path_tracer.h"
#include "ui/import/import_dialog.h"
#include "ui/widgets/workspace.h"

class QMenu;

namespace lambdascope {

/// The workspace's menu items, and the dialogs that they open.
class ExperimentCommands : public QObject {
    Q_OBJECT

public:
    /// `window` owns it, and is the parent of its dialogs.
    ExperimentCommands(Session& session, ExperimentFiles& files, const PathTracer& tracer,
                       QWidget* window);

    QMenu* dataMenu() const { return dataMenu_; }
    QMenu* constraintsMenu() const { return constraintsMenu_; }
    /// Those that export weights and predictions.
    QList<QMenu*> exportMenus() const { return {weightsMenu_, predictionsMenu_}; }
    /// `controls` go first in the workspace's own menu.
    WorkspaceActions windowActions(const QList<QAction*>& controls) const;

    /// A data set, a result or a sample.
    void open(const QString& path);
    void reviewData();
    void locateData();
    void confirmDiscard(const std::function<void()>& proceed);
    /// As confirmDiscard, but typed constraints would be lost too.
    void confirmClose(const std::function<void()>& proceed);

signals:
    void fileUsed(const QString& path);
    /// The user has opened something whose point is its race, or its model.
    void raceOpened();
    void modelOpened();
    void noticed(const QString& text);

private:
    QAction* addCommand(const QString& objectName, const QString& text, const QString& help,
                        std::function<void()> perform, const QKeySequence& shortcut = {});
    void fillDataMenu();
    void fillExamplesMenu();
    void fillConstraintsMenu();
    /// x*, xλ* and each method's last iterate, as far as they are known, under their names.
    std::vector<std::pair<QString, Vector>> exportableWeights() const;
    void fillWeightsMenu();
    void fillPredictionsMenu();
    void enableWhatApplies();
    QString suggestedName(const QString& ending) const;

    void importData(const DataSpec& spec, ImportDialog::Purpose purpose);
    void chooseTestFile();
    /// Asks for the rows and for the file to write.
    void scoreNewRows(const std::variant<QString, Vector>& model);
    void getPaperData();
    void writeConstraints();
    void chooseShapes();
    void saveResult(SavedResult result, std::function<void()> then = {});
    void reproduce();

    Session& session_;
    ExperimentFiles& files_;
    const PathTracer& tracer_;
    QWidget* window_;
    QMenu* dataMenu_;
    QMenu* constraintsMenu_;
    QMenu* examplesMenu_;
    QMenu* weightsMenu_;
    QMenu* predictionsMenu_;
    QAction* separator_;
    QAction* examples_ = nullptr; ///< The tool bar's way to the menu.
    QAction* review_ = nullptr;
    QAction* testFile_ = nullptr;
    QAction* save_ = nullptr;
    QAction* overlay_ = nullptr;
    QAction* score_ = nullptr;
    QAction* reproduce_ = nullptr;
};

} // namespace lambdascope
