#include "ui/experiment/experiment_commands.h"

#include "core/data/experiment/examples.h"
#include "core/data/formats/format.h"
#include "core/data/loading/samples.h"
#include "core/solver/race/curves.h"
#include "ui/experiment/reproduce_dialog.h"
#include "ui/import/constraints_dialog.h"
#include "ui/import/paper_data_dialog.h"
#include "ui/import/shapes_dialog.h"
#include "ui/paint/markup.h"
#include "ui/widgets/parts.h"
#include "ui/widgets/prompts.h"

#include <QMenu>

namespace lambdascope {
namespace {

QString resultFilters() {
    return ExperimentCommands::tr("Results (*.json);;All files (*)");
}

QString stemOf(const DataSpec& data) {
    return fileStem(fromPath(std::filesystem::path(data.source).stem()), "experiment");
}

} // namespace

ExperimentCommands::ExperimentCommands(Session& session, ExperimentFiles& files,
                                       const PathTracer& tracer, QWidget* window)
    : QObject(window), session_(session), files_(files), tracer_(tracer), window_(window),
      dataMenu_(new QMenu(tr("&Data"), window)),
      constraintsMenu_(new QMenu(tr("&Constraints"), window)),
      examplesMenu_(new QMenu(tr("&Examples"), window)),
      weightsMenu_(new QMenu(tr("Export &weights"), window)),
      predictionsMenu_(new QMenu(tr("Export &predictions"), window)),
      separator_(makeSeparator(this)) {
    save_ = addCommand(
        "saveResult", tr("&Save…"),
        tr("Save the set-up and its race, with all that is needed to run it again"),
        [this] { saveResult(session_.document().value()); }, QKeySequence::Save);
    save_->setIconText(tr("Save"));
    overlay_ = addCommand(
        "overlayResults", tr("O&verlay results…"),
        tr("Draw saved results of this problem together with the race on show"),
        [this] {
            askFilesToOpen(window_, tr("Overlay results"), resultFilters(),
                           [this](const QStringList& paths) { files_.overlay(paths); });
        },
        QKeySequence("Ctrl+Shift+O"));
    overlay_->setIconText(tr("Overlay"));
    score_ = addCommand(
        "scoreWithSavedModel", tr("Score rows with a saved &model…"),
        tr("Predict for a file of new rows, by weights that were exported"), [this] {
            askFileToOpen(window_, tr("The saved model"), tr("CSV (*.csv);;All files (*)"),
                          [this](const QString& path) { scoreNewRows(path); });
        });
    reproduce_ = addCommand("reproduce", tr("Reproduce the p&aper…"),
                            tr("Run the paper's nine races into figures and result files"),
                            [this] { reproduce(); });
    reproduce_->setIconText(tr("Reproduce"));
    weightsMenu_->setObjectName("weightsMenu");
    weightsMenu_->setAccessibleName(
        tr("Save the weights, with all that is needed to score a new row"));
    predictionsMenu_->setObjectName("predictionsMenu");
    predictionsMenu_->setAccessibleName(tr("Save each row's prediction, or score new rows"));
    fillDataMenu();
    fillExamplesMenu();
    fillConstraintsMenu();

    connect(weightsMenu_, &QMenu::aboutToShow, this, &ExperimentCommands::fillWeightsMenu);
    connect(predictionsMenu_, &QMenu::aboutToShow, this, &ExperimentCommands::fillPredictionsMenu);
    connect(&files, &ExperimentFiles::dataFound, this, [this](const QString& path) {
        importData({toPath(path).string()}, ImportDialog::Purpose::Open);
    });
    connect(&files, &ExperimentFiles::modelFound, this, &ExperimentCommands::modelOpened);
    connect(&session, &Session::dataNeeded, this, &ExperimentCommands::locateData);
    connect(&session, &Session::problemChanged, this, &ExperimentCommands::enableWhatApplies);
    connect(&session.race(), &RaceRunner::stateChanged, this,
            &ExperimentCommands::enableWhatApplies);
    connect(&files, &ExperimentFiles::changed, this, &ExperimentCommands::enableWhatApplies);
    enableWhatApplies();
}

QAction* ExperimentCommands::addCommand(const QString& objectName, const QString& text,
                                        const QString& help, std::function<void()> perform,
                                        const QKeySequence& shortcut) {
    QAction* const action = makeAction(this, objectName, text, help, shortcut);
    connect(action, &QAction::triggered, this, std::move(perform));
    return action;
}

void ExperimentCommands::fillDataMenu() {
    dataMenu_->setObjectName("dataMenu");
    dataMenu_->setAccessibleName(tr("Open a data set, or choose a sample"));
    dataMenu_->menuAction()->setIconText(tr("Change"));
    dataMenu_->addAction(addCommand(
        "openData", tr("From a &file…"), tr("A LIBSVM file or a table, plain or compressed"),
        [this] {
            askFileToOpen(window_, tr("Open data"), ImportDialog::fileFilters(),
                          [this](const QString& path) { open(path); });
        },
        QKeySequence("Ctrl+Shift+D")));
    dataMenu_->addAction(addCommand("getPaperData", tr("&Get the paper's data…"),
                                    tr("a1a, mushrooms and madelon, from the LIBSVM collection"),
                                    [this] { getPaperData(); }));
    dataMenu_->addSeparator();
    for (const Sample& sample : builtInSamples()) {
        const QString name = QString::fromStdString(sample.name);
        dataMenu_->addAction(addCommand(name, QString::fromStdString(sample.title),
                                        tr("Generated by the program, as %1").arg(name),
                                        [this, name] { open(name); }));
    }
    dataMenu_->addSeparator();
    review_ = addCommand("importOptions", tr("Preview and &options…"),
                         tr("See the rows, and change the label, the columns or the scaling"),
                         [this] { reviewData(); });
    testFile_ = addCommand("testFile", tr("&Held-out rows from a file…"),
                           tr("Judge the model on the rows of a second file with the same columns"),
                           [this] { chooseTestFile(); });
    dataMenu_->addActions({review_, testFile_});
}

void ExperimentCommands::fillExamplesMenu() {
    examplesMenu_->setToolTipsVisible(true);
    examples_ =
        addCommand("examples", tr("Examples ▾"), tr("Open a ready experiment on synthetic data"),
                   [this] { examplesMenu_->popup(QCursor::pos()); });
    for (const Example& example : builtInExamples()) {
        const QString summary = QString::fromStdString(example.summary);
        const auto open = [this, &example, summary] {
            files_.markConstraintsSaved(example.experiment.problem.constraints.text);
            session_.setExperiment(example.experiment);
            emit example.isARace ? raceOpened() : modelOpened();
            emit noticed(summary);
        };
        examplesMenu_->addAction(addCommand("example_" + QString::fromStdString(example.name),
                                            QString::fromStdString(example.title), summary,
                                            [this, open] { confirmClose(open); }));
    }
}

void ExperimentCommands::fillConstraintsMenu() {
    constraintsMenu_->setObjectName("constraintsMenu");
    constraintsMenu_->setAccessibleName(tr("Write, open or save constraints"));
    constraintsMenu_->menuAction()->setIconText(tr("Your own"));
    constraintsMenu_->addAction(addCommand(
        "writeConstraints", tr("&Write or open…"),
        tr("Type constraints by feature name, such as age >= 0, or read them from a file"),
        [this] { writeConstraints(); }, QKeySequence("Ctrl+K")));
    constraintsMenu_->addAction(addCommand(
        "chooseShapes", tr("&Curves, surfaces and fairness…"),
        tr("Choose columns to make into curves or a lattice, to be monotone, or to be fair"),
        [this] { chooseShapes(); }, QKeySequence("Ctrl+Shift+K")));
    constraintsMenu_->addAction(addCommand(
        "saveConstraints", tr("&Save all…"),
        tr("Save the constraints in use, the random ones too, as a constraint file"), [this] {
            askFileToSave(window_, tr("Save constraints"),
                          tr("Constraints (*.csv *.txt);;All files (*)"),
                          suggestedName("-constraints.csv"),
                          [this](const QString& path) { files_.saveConstraints(path); });
        }));
}

std::vector<std::pair<QString, Vector>> ExperimentCommands::exportableWeights() const {
    std::vector<std::pair<QString, Vector>> offers;
    const auto& solved = session_.solved();
    if (const Vector* const best = solved ? solved->bestWeights() : nullptr) {
        offers.emplace_back(solved->exact.optimum
                                ? tr("The exact answer x*")
                                : tr("The best feasible point found (uncertified)"),
                            *best);
    }
    if (const DataPointPtr& point = tracer_.point(); point && solved->record.m > 0) {
        const QString lambda = plainText(numberMarkup(point->measures.lambda));
        offers.emplace_back(tr("The minimiser at λ = %1").arg(lambda), point->fit.x);
    }
    if (session_.resultIsCurrent()) {
        for (const RunGroup& group : groupRuns(session_.race().result()->race)) {
            if (const Run& run = *group.runs.front(); run.x.size() > 0) {
                offers.emplace_back(QString::fromStdString(run.label).replace('&', "&&"), run.x);
            }
        }
    }
    return offers;
}

void ExperimentCommands::fillWeightsMenu() {
    weightsMenu_->clear();
    for (const auto& [name, x] : exportableWeights()) {
        weightsMenu_->addAction(name + "…", this, [this, weights = x] {
            askFileToSave(
                window_, tr("Export weights"), tr("CSV (*.csv)"), suggestedName("-weights.csv"),
                [this, weights](const QString& path) { files_.saveWeights(path, weights); });
        });
    }
}

void ExperimentCommands::fillPredictionsMenu() {
    predictionsMenu_->clear();

    const auto offer = [this](const QString& heading, const std::shared_ptr<const Dataset>& rows) {
        predictionsMenu_->addSeparator();
        for (const auto& [name, x] : exportableWeights()) {
            predictionsMenu_->addAction(
                heading + ": " + name + "…", this, [this, rows, weights = x] {
                    askFileToSave(window_, tr("Export predictions"), tr("CSV (*.csv)"),
                                  suggestedName("-predictions.csv"),
                                  [this, rows, weights](const QString& path) {
                                      files_.savePredictions(path, weights, rows);
                                  });
                });
        }
    };
    if (const auto& solved = session_.solved()) {
        if (solved->data.heldOut) {
            offer(tr("Held-out rows"), solved->data.heldOut);
        }
        offer(tr("Training rows"), solved->data.dataset);
    }
    predictionsMenu_->addSeparator();
    for (const auto& [name, x] : exportableWeights()) {
        predictionsMenu_->addAction(tr("New rows from a file: %1…").arg(name), this,
                                    [this, weights = x] { scoreNewRows(weights); });
    }
}

void ExperimentCommands::scoreNewRows(const std::variant<QString, Vector>& model) {
    askFileToOpen(window_, tr("The rows to score"), ImportDialog::fileFilters(),
                  [this, model](const QString& rows) {
                      askFileToSave(window_, tr("Save the scored rows"), tr("CSV (*.csv)"),
                                    stemOf({toPath(rows).string()}) + "-scored.csv",
                                    [this, model, rows](const QString& path) {
                                        files_.scoreFile(path, rows, model);
                                    });
                  });
}

void ExperimentCommands::enableWhatApplies() {
    const bool hasProblem = session_.solved() != nullptr;
    const bool isIdle = session_.race().state() == RaceState::Idle;
    review_->setEnabled(hasProblem);
    testFile_->setEnabled(hasProblem);
    for (const QMenu* menu : exportMenus()) {
        menu->menuAction()->setEnabled(hasProblem);
    }
    for (QAction* action : constraintsMenu_->actions()) {
        action->setEnabled(hasProblem);
    }
    save_->setEnabled(hasProblem || session_.race().result().has_value());
    overlay_->setEnabled(isIdle);
    reproduce_->setEnabled(isIdle);
}

WorkspaceActions ExperimentCommands::windowActions(const QList<QAction*>& controls) const {
    return {.file = {save_, overlay_, weightsMenu_->menuAction(), predictionsMenu_->menuAction(),
                     score_},
            .edit = {},
            .own = controls + QList<QAction*>{separator_, examplesMenu_->menuAction(),
                                              dataMenu_->menuAction(),
                                              constraintsMenu_->menuAction(), reproduce_},
            .toolBar = {examples_, save_, overlay_, reproduce_}};
}

QString ExperimentCommands::suggestedName(const QString& ending) const {
    return stemOf(session_.experiment().problem.data) + ending;
}

void ExperimentCommands::open(const QString& path) {
    const std::string name = path.toStdString();
    if (isSampleName(name)) {
        const DataSpec spec = sampleSpec(name);
        session_.setData(spec);
        if (spec.options != ImportOptions()) {
            emit modelOpened();
        }
    } else {
        confirmDiscard([this, path] { files_.open(path); });
    }
}

void ExperimentCommands::importData(const DataSpec& spec, ImportDialog::Purpose purpose) {
    const auto& solved = session_.solved();
    auto* dialog = new ImportDialog(spec, window_, purpose,
                                    solved ? std::optional(solved->data) : std::nullopt);
    connect(dialog, &ImportDialog::imported, this, [this](const LoadedData& data) {
        if (data.report.format->isTable() &&
            data.spec.source != session_.experiment().problem.data.source) {
            emit modelOpened();
        }
        session_.setData(data.spec, data);
        if (!isSampleName(data.spec.source)) {
            emit fileUsed(fromPath(data.spec.source));
        }
    });
    dialog->open();
}

void ExperimentCommands::reviewData() {
    importData(session_.experiment().problem.data, ImportDialog::Purpose::Review);
}

void ExperimentCommands::locateData() {
    const QString name = QString::fromStdString(session_.experiment().problem.data.title());
    askFileToOpen(window_, tr("Locate %1").arg(name), ImportDialog::fileFilters(),
                  [this](const QString& path) { session_.locateData(toPath(path)); });
}

void ExperimentCommands::chooseTestFile() {
    askFileToOpen(window_, tr("Held-out rows"), ImportDialog::fileFilters(),
                  [this](const QString& path) {
                      DataSpec spec = session_.experiment().problem.data;
                      spec.options.testFile = toPath(path).string();
                      spec.options.holdout = 0;
                      session_.setData(spec);
                  });
}

void ExperimentCommands::getPaperData() {
    auto* dialog = new PaperDataDialog(PaperDataDialog::libsvmCollection(), window_);
    connect(dialog, &PaperDataDialog::openRequested, this,
            [this](const DataSpec& spec) { importData(spec, ImportDialog::Purpose::Review); });
    dialog->open();
}

void ExperimentCommands::writeConstraints() {
    auto* dialog = new ConstraintsDialog(session_.writtenConstraints(),
                                         session_.solved()->data.dataset, window_);
    connect(dialog, &ConstraintsDialog::constraintsChosen, this,
            [this](const ConstraintText& constraints) { session_.setConstraints(constraints); });
    connect(dialog, &ConstraintsDialog::edited, &files_, &ExperimentFiles::setDraft);
    connect(dialog, &QDialog::finished, this, [this] { files_.setDraft({}); });
    dialog->open();
}

void ExperimentCommands::chooseShapes() {
    auto* dialog =
        new ShapesDialog(session_.experiment().problem, session_.solved()->data, window_);
    connect(dialog, &ShapesDialog::shapesChosen, this, [this](const ProblemSpec& spec) {
        session_.setProblem(spec);
        emit modelOpened();
    });
    dialog->open();
}

void ExperimentCommands::saveResult(SavedResult result, std::function<void()> then) {
    const ProblemRecord& problem = result.problem;
    const QString name = stemOf(problem.spec.data) + QString("-m%1.json").arg(problem.m);
    const QString title = result.race.runs.empty() ? tr("Save the set-up") : tr("Save the race");
    askFileToSave(window_, title, resultFilters(), name,
                  [this, result = std::move(result), then = std::move(then)](const QString& path) {
                      files_.saveResult(path, result, then);
                  });
}

void ExperimentCommands::confirmDiscard(const std::function<void()>& proceed) {
    if (!files_.holdsCostlyResult()) {
        proceed();
        return;
    }
    askToSave(
        window_, tr("This race took more than a minute. Save its result?"),
        [this, proceed] { saveResult(session_.race().result().value(), proceed); }, proceed);
}

void ExperimentCommands::confirmClose(const std::function<void()>& proceed) {
    const auto save = [this, proceed] {
        askFileToSave(window_, tr("Save constraints"), tr("Constraints (*.txt);;All files (*)"),
                      suggestedName("-constraints.txt"), [this, proceed](const QString& path) {
                          files_.saveTypedConstraints(path, proceed);
                      });
    };
    confirmDiscard([this, save, proceed] {
        if (files_.holdsTypedConstraints()) {
            askToSave(window_, tr("Save the constraints that you typed?"), save, proceed);
        } else {
            proceed();
        }
    });
}

void ExperimentCommands::reproduce() {
    const std::filesystem::path source = session_.experiment().problem.data.source;
    auto* dialog = new ReproduceDialog(fromPath(source.parent_path()), window_);
    connect(dialog, &ReproduceDialog::openRequested, this, &ExperimentCommands::open);
    dialog->open();
}

} // namespace lambdascope
