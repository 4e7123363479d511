#include "ui/experiment/experiment_workspace.h"

#include "ui/experiment/experiment_commands.h"
#include "ui/experiment/panels/budget_panel.h"
#include "ui/experiment/panels/constraints_panel.h"
#include "ui/experiment/panels/data_panel.h"
#include "ui/experiment/panels/methods_panel.h"
#include "ui/experiment/panels/problem_notices.h"
#include "ui/experiment/panels/run_bar.h"
#include "ui/experiment/session/state_keeper.h"
#include "ui/experiment/views/cost_view.h"
#include "ui/experiment/views/model_view.h"
#include "ui/experiment/views/path_view.h"
#include "ui/experiment/views/race_view.h"
#include "ui/paint/markup.h"
#include "ui/widgets/lambda_slider.h"
#include "ui/widgets/parts.h"
#include "ui/widgets/prompts.h"

#include <QApplication>
#include <QHBoxLayout>
#include <QLineEdit>
#include <QSettings>
#include <QTabBar>
#include <QTabWidget>

namespace lambdascope {
namespace {

enum ExperimentTab { RaceTab, PathTab, CostTab, ModelTab };

constexpr int experimentSideWidth = 296;

QWidget* makeBackground(const char* role) {
    auto* widget = new QWidget;
    widget->setProperty("role", role);
    widget->setAttribute(Qt::WA_StyledBackground);
    auto* layout = new QVBoxLayout(widget);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    return widget;
}

} // namespace

ExperimentWorkspace::ExperimentWorkspace(QWidget* parent)
    : Workspace(parent), session_(new Session(this)),
      tracer_(new PathTracer(*session_, PathPurpose::Model, this)),
      theoryTracer_(new PathTracer(*session_, PathPurpose::Theory, this)),
      meter_(new CostMeter(*session_, this)), files_(new ExperimentFiles(*session_, this)),
      keeper_(new StateKeeper(*session_, *files_, this)),
      commands_(new ExperimentCommands(*session_, *files_, *tracer_, this)) {
    setObjectName("experiment");
    side_ = makeSide();
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(side_);
    layout->addWidget(makeResults(), 1);
    // Here as well as in the menus, so that their shortcuts work while presenting.
    addActions(runBar_->controls());
    connectSession();
    ExperimentWorkspace::setFigureStyle({});
}

ExperimentWorkspace::~ExperimentWorkspace() {
    // The widgets go first: a box that loses the focus as it goes still talks to the session.
    while (auto* const child = findChild<QWidget*>({}, Qt::FindDirectChildrenOnly)) {
        delete child;
    }
}

QWidget* ExperimentWorkspace::makeSide() {
    auto* dataPanel = new DataPanel(*session_, commands_->dataMenu());
    connect(dataPanel, &DataPanel::reviewRequested, commands_, &ExperimentCommands::reviewData);
    connect(dataPanel, &DataPanel::locateRequested, commands_, &ExperimentCommands::locateData);
    constraints_ = new ConstraintsPanel(*session_, commands_->constraintsMenu());
    budget_ = new BudgetPanel(*session_);
    methods_ = new MethodsPanel(*session_);

    auto* sections = new QWidget;
    auto* column = new QVBoxLayout(sections);
    column->setContentsMargins(14, 8, 14, 8);
    column->setSpacing(12);
    column->addWidget(dataPanel);
    column->addWidget(constraints_);
    column->addWidget(budget_);
    // Last, so that a method's options move nothing when they appear.
    column->addWidget(methods_);
    column->addStretch();

    runBar_ = new RunBar(*session_);
    runBar_->watch(files_->readingJob(), tr("Reading"));
    runBar_->watch(files_->scoringJob(), tr("Scoring"));
    runBar_->watch(session_->problemJob(), tr("SettingInfo up the problem"));
    runBar_->watch(session_->tuningJob(), tr("Tuning the steps"));
    runBar_->watch(meter_->job(), tr("Measuring the costs"));
    for (PathTracer* tracer : {tracer_, theoryTracer_}) {
        runBar_->watch(tracer->pathJob(), tr("Tracing the λ path"));
        runBar_->watch(tracer->pointJob(), tr("Finding the minimiser at this λ"));
    }
    connect(runBar_, &RunBar::runRequested, this, &ExperimentWorkspace::run);

    QWidget* const side = makeBackground("panel");
    side->setFixedWidth(experimentSideWidth);
    side->layout()->addWidget(makeSidePanel(sections));
    side->layout()->addWidget(runBar_);
    return side;
}

QWidget* ExperimentWorkspace::makeResults() {
    raceView_ = new RaceView(*session_, *tracer_);
    views_ = {raceView_, new PathView(*session_, *theoryTracer_), new CostView(*session_, *meter_),
              new ModelView(*session_, *tracer_, commands_->exportMenus())};
    tabs_ = new QTabWidget;
    tabs_->setObjectName("experimentTabs");
    tabs_->tabBar()->setAccessibleName(tr("Views of the experiment"));
    tabs_->addTab(views_[RaceTab], tr("Race"));
    tabs_->addTab(views_[PathTab], tr("λ path"));
    tabs_->addTab(views_[CostTab], tr("Cost"));
    tabs_->addTab(views_[ModelTab], tr("Model"));
    tabs_->setTabToolTip(ModelTab,
                         tr("The weights, the constraints that bind, and how well it predicts"));
    tabs_->setTabToolTip(RaceTab, tr("The methods side by side"));
    tabs_->setTabToolTip(PathTab, tr("The exact minimiser of f + λh for every λ, and its bounds"));
    tabs_->setTabToolTip(CostTab, tr("When the theory prefers the penalty to projections"));
    tabs_->setCornerWidget(raceView_->axisSwitches());
    connect(tabs_, &QTabWidget::currentChanged, this, &ExperimentWorkspace::showControlsOfTab);
    connect(tabs_, &QTabWidget::currentChanged, keeper_, &StateKeeper::setTab);

    slider_ = new LambdaSlider;
    setFocusProxy(tabs_);
    QWidget* const results = makeBackground("paper");
    results->layout()->setContentsMargins(4, 4, 0, 0);
    results->layout()->addWidget(makeNotices());
    results->layout()->addWidget(tabs_);
    results->layout()->addWidget(slider_);
    return results;
}

QWidget* ExperimentWorkspace::makeNotices() {
    auto* notices = new ProblemNotices(*session_);
    for (const Job* job : {&tracer_->pathJob(), &tracer_->pointJob(), &theoryTracer_->pathJob(),
                           &theoryTracer_->pointJob(), &meter_->job()}) {
        notices->watch(*job);
    }
    return notices;
}

void ExperimentWorkspace::connectSession() {
    const auto report = [this](const QString& headline, const QString& detail) {
        showError(this, headline, detail);
    };
    connect(session_, &Session::failed, this, report);
    connect(files_, &ExperimentFiles::failed, this, report);
    connect(session_, &Session::noticed, this, &Workspace::statusChanged);
    connect(files_, &ExperimentFiles::noticed, this, &Workspace::statusChanged);
    connect(files_, &ExperimentFiles::fileUsed, this, &Workspace::fileUsed);
    connect(commands_, &ExperimentCommands::fileUsed, this, &Workspace::fileUsed);
    connect(files_, &ExperimentFiles::changed, this, &Workspace::documentChanged);
    connect(session_, &Session::problemChanged, this, &Workspace::documentChanged);

    connect(commands_, &ExperimentCommands::modelOpened, this,
            [this] { tabs_->setCurrentIndex(ModelTab); });
    connect(commands_, &ExperimentCommands::raceOpened, this,
            [this] { tabs_->setCurrentIndex(RaceTab); });
    connect(commands_, &ExperimentCommands::noticed, this, &Workspace::statusChanged);
    connect(session_, &Session::problemChanged, this, [this] {
        if (const auto& solved = session_->solved()) {
            const QSignalBlocker quiet(slider_);
            slider_->setRange(lambdaRangeOf(*solved));
        }
    });
    connect(slider_, &LambdaSlider::lambdaChanged, session_, &Session::setLambda);
    connect(tracer_, &PathTracer::pointChanged, this, &ExperimentWorkspace::showFloor);
    connect(session_, &Session::experimentChanged, this, [this] {
        const QSignalBlocker quiet(slider_);
        slider_->setLambda(session_->lambda());
    });
}

/// The cost view has a slider of its own, for δ, and a model has no use for the controls of a race.
void ExperimentWorkspace::showControlsOfTab() {
    raceView_->axisSwitches()->setVisible(tabs_->currentIndex() == RaceTab &&
                                          !tabs_->tabBar()->isHidden());
    slider_->setVisible(tabs_->currentIndex() != CostTab);
    const bool isRacing = tabs_->currentIndex() != ModelTab;
    constraints_->setRacing(isRacing);
    budget_->setVisible(isRacing);
    methods_->setVisible(isRacing);
}

void ExperimentWorkspace::run() {
    // A shortcut moves no focus, so a number that was just typed has not been read yet.
    if (auto* box = qobject_cast<QLineEdit*>(QApplication::focusWidget())) {
        emit box->editingFinished();
    }
    commands_->confirmDiscard([this] {
        tabs_->setCurrentIndex(RaceTab);
        session_->run();
    });
}

void ExperimentWorkspace::showFloor() {
    const DataPointPtr& point = tracer_->point();
    if (tabs_->currentIndex() == ModelTab || !session_->experiment().lineup.lambda || !point ||
        !point->measures.dist2Optimum) {
        return;
    }
    emit statusChanged(tr("With λ fixed at %1, a method levels off at ‖x − x*‖² = %2.")
                           .arg(plainText(numberMarkup(point->measures.lambda)),
                                plainText(numberMarkup(*point->measures.dist2Optimum, 3))));
}

WorkspaceActions ExperimentWorkspace::windowActions() const {
    return commands_->windowActions(runBar_->controls()
                                    << methods_->tuneAction() << slider_->playAction());
}

QString ExperimentWorkspace::documentName() const {
    return files_->resultName().isEmpty()
               ? QString::fromStdString(session_->experiment().problem.data.title())
               : files_->resultName();
}

bool ExperimentWorkspace::isModified() const {
    return files_->holdsCostlyResult() || files_->holdsTypedConstraints();
}

void ExperimentWorkspace::openFile(const QString& path) {
    commands_->open(path);
}

void ExperimentWorkspace::confirmDiscard(std::function<void()> proceed) {
    commands_->confirmClose(proceed);
}

std::vector<Exportable> ExperimentWorkspace::exportables() const {
    std::vector<Exportable> figures;
    std::vector<ResultView*> views = views_;
    std::stable_partition(views.begin(), views.end(),
                          [this](const QWidget* view) { return view == tabs_->currentWidget(); });
    for (const ResultView* view : views) {
        for (const std::optional<Exportable>& figure : {view->exportable(), view->animation()}) {
            if (figure) {
                figures.push_back(*figure);
            }
        }
    }
    if (const auto& solved = session_->solved()) {
        for (Exportable& figure : figures) {
            figure.inputs = inputFiles(solved->record.spec);
        }
    }
    return figures;
}

void ExperimentWorkspace::setFigureStyle(const FigureStyle& style) {
    for (ResultView* view : views_) {
        view->setFigureStyle(style);
    }
    slider_->setFigureStyle(style);
    methods_->setTheme(*style.theme);
}

void ExperimentWorkspace::setPresenting(bool presenting) {
    setSideFolded(presenting);
    tabs_->tabBar()->setHidden(presenting);
    for (ResultView* view : views_) {
        view->setPresenting(presenting);
    }
    showControlsOfTab();
}

void ExperimentWorkspace::turnPage(int direction) {
    tabs_->setCurrentIndex((tabs_->currentIndex() + direction + tabs_->count()) % tabs_->count());
}

void ExperimentWorkspace::setSideFolded(bool folded) {
    side_->setHidden(folded);
}

WorkspaceState ExperimentWorkspace::state(bool withUnsaved) const {
    return keeper_->state(withUnsaved);
}

void ExperimentWorkspace::resume(const std::string& text) {
    keeper_->resume(text);
    tabs_->setCurrentIndex(keeper_->tab());
    if (isVisible()) {
        keeper_->wake();
    }
}

void ExperimentWorkspace::saveLayout(QSettings& settings) const {
    settings.setValue("experiment/measure", static_cast<int>(raceView_->axis().measure));
    settings.setValue("experiment/scale", static_cast<int>(raceView_->axis().scale));
}

void ExperimentWorkspace::restoreLayout(const QSettings& settings) {
    const auto read = [&]<typename Enum>(const char* key, Enum usual) {
        return static_cast<Enum>(settings.value(key, static_cast<int>(usual)).toInt());
    };
    raceView_->setAxis({read("experiment/measure", RaceAxis().measure),
                        read("experiment/scale", RaceAxis().scale)});
}

void ExperimentWorkspace::showEvent(QShowEvent* /*event*/) {
    keeper_->wake();
    session_->prepare();
}

} // namespace lambdascope
