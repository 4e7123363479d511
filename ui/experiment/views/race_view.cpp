#include "ui/experiment/views/race_view.h"

#include "ui/experiment/views/race_table.h"
#include "ui/sheet/figure.h"
#include "ui/widgets/parts.h"

#include <QCheckBox>
#include <QComboBox>
#include <QVBoxLayout>

namespace lambdascope {
namespace {

/// Numbers that change at every frame cannot be read.
constexpr int tableIntervalMs = 250;

/// The table gives way to the plots: it has at most this share of the height, and in a view that is
/// lower than this it must be asked for.
constexpr double tableShare = 0.3;
constexpr int leastHeightForTable = 600;

/// Why runs broke off: the first few, a line each.
QString faultsText(const RaceResult& race) {
    QStringList faults;
    for (const Run& run : race.runs) {
        if (run.status == RunStatus::Diverged || run.status == RunStatus::Failed) {
            faults.append(QString::fromStdString(run.label) + ": " +
                          QString::fromStdString(run.message));
        }
    }
    faults.removeDuplicates();
    return faults.mid(0, 3).join('\n');
}

/// Whether Π was measured at fewer than half of a finished run's checkpoints.
bool lacksProjections(const Run& run) {
    const auto measured = std::ranges::count_if(
        run.trace, [](const Checkpoint& point) { return point.dist2Feasible.has_value(); });
    return run.status != RunStatus::Running && 2 * measured < std::ssize(run.trace);
}

} // namespace

RaceView::RaceView(const Session& session, const PathTracer& tracer)
    : ResultView("race", tr("Race")), session_(session), tracer_(tracer),
      switches_(new QWidget(this)), measure_(new QComboBox), scale_(new QComboBox),
      showTable_(new QCheckBox(tr("Table"))), note_(makeTextLabel({}, "warning")),
      faults_(makeTextLabel({}, "warning")), table_(new RaceTable) {
    measure_->addItems({tr("seconds"), tr("passes"), tr("projections")});
    scale_->addItems({tr("linear"), tr("logarithmic")});
    describe(*measure_, "raceMeasure", tr("What the x axis counts"),
             tr("A method's own seconds, its passes of n loss gradients, or its projections onto "
                "single sets, with each full projection at its cost in those"));
    describe(*scale_, "raceScale", tr("Scale of the x axis"));
    setAxis({});
    auto* row = new QHBoxLayout(switches_);
    row->setContentsMargins(0, 0, 14, 0);
    row->addWidget(makeTextLabel(tr("Against"), "muted"));
    row->addWidget(measure_);
    row->addWidget(scale_);
    describe(*showTable_, "showTable", tr("Show the table"),
             tr("Each method's status, error and times. Untick it to give the plots more room."));
    showTable_->setChecked(true);
    row->addSpacing(8);
    row->addWidget(showTable_);
    auto* tableHolder = new QWidget;
    (new QVBoxLayout(tableHolder))->addWidget(table_);
    tableHolder->layout()->setContentsMargins({});
    connect(showTable_, &QCheckBox::toggled, table_, &QWidget::setVisible);
    connect(showTable_, &QCheckBox::toggled, this, &RaceView::refresh);
    connect(showTable_, &QCheckBox::clicked, this, [this] { isTableChosen_ = true; });

    note_->setObjectName("raceNote");
    faults_->setObjectName("raceFaults");
    note_->setContentsMargins(14, 4, 14, 0);
    faults_->setContentsMargins(note_->contentsMargins());
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(note_);
    layout->addWidget(faults_);
    layout->addWidget(figure(), 1);
    layout->addWidget(tableHolder);
    hideWhilePresenting(tableHolder);

    connect(measure_, &QComboBox::currentIndexChanged, this, &RaceView::refresh);
    connect(scale_, &QComboBox::currentIndexChanged, this, &RaceView::refresh);
    connect(&session.race(), &RaceRunner::resultChanged, this, &RaceView::refresh);
    connect(&session.race(), &RaceRunner::stateChanged, this, &RaceView::refreshExtras);
    connect(&tracer, &PathTracer::pointChanged, this, &RaceView::refresh);
}

RaceAxis RaceView::axis() const {
    return {static_cast<TraceAxis>(measure_->currentIndex()),
            static_cast<Scale>(scale_->currentIndex())};
}

void RaceView::setAxis(RaceAxis axis) {
    measure_->setCurrentIndex(std::clamp(static_cast<int>(axis.measure), 0, measure_->count() - 1));
    scale_->setCurrentIndex(std::clamp(static_cast<int>(axis.scale), 0, scale_->count() - 1));
}

void RaceView::setFigureStyle(const FigureStyle& style) {
    ResultView::setFigureStyle(style);
    refresh();
}

std::optional<Floor> RaceView::sliderFloor() const {
    const DataPointPtr& point = tracer_.point();
    if (!session_.experiment().lineup.lambda || !point || !point->measures.dist2Optimum ||
        !session_.resultIsCurrent()) {
        return std::nullopt;
    }
    return Floor{point->measures.lambda, *point->measures.dist2Optimum};
}

std::optional<Sheet> RaceView::makeSheet() const {
    const std::optional<SavedResult>& result = session_.race().result();
    return result ? std::optional(raceSheet(*result, axis(), sliderFloor())) : std::nullopt;
}

Sheet RaceView::makeEmptySheet() const {
    return emptyRaceSheet(axis());
}

/// Where the legend would take the plots' room, the table has the same looks.
bool RaceView::hasOwnKey() const {
    constexpr int pixelsForEachEntry = 70;
    const std::optional<SavedResult>& result = session_.race().result();
    return result && showTable_->isChecked() &&
           (height() < leastHeightForTable ||
            height() < pixelsForEachEntry * std::ssize(result->race.settings.entries));
}

void RaceView::resizeEvent(QResizeEvent* /*event*/) {
    if (!isTableChosen_) {
        showTable_->setChecked(height() >= leastHeightForTable);
    }
    table_->setRoom(static_cast<int>(tableShare * height()));
    refresh();
}

void RaceView::refreshExtras() {
    const std::optional<SavedResult>& result = session_.race().result();
    QString note;
    if (session_.resultIsAhead()) {
        note = tr("x* is still being sought. Until it is found, only f and h are shown.");
    } else if (result && session_.solved() && !session_.resultIsCurrent()) {
        note = tr("These curves are of an earlier problem (%1). Press Run to race on the new one.")
                   .arg(QString::fromStdString(result->problem.title()));
    } else if (result && !result->race.optimum) {
        note = session_.solved() && session_.solved()->exact.optimum
                   ? tr("This race began before x* was found. Run it again to measure against x*.")
                   : tr("No point could be proved to be x*, so only f and h are shown.");
    } else if (result && std::ranges::any_of(result->race.runs, lacksProjections)) {
        note = tr("Π is dear here, so the two plots that need it leave points out.");
    }
    setTextOrHide(*note_, note);
    setTextOrHide(*faults_, result ? faultsText(result->race) : QString());

    if (session_.race().state() != RaceState::Running || !sinceTable_.isValid() ||
        sinceTable_.hasExpired(tableIntervalMs)) {
        static const RaceResult noRace;
        table_->showRace(result ? result->race : noRace,
                         session_.race().state() == RaceState::Paused,
                         *figure()->figureStyle().theme);
        sinceTable_.start();
    }
}

} // namespace lambdascope
