#include "ui/experiment/panels/run_bar.h"

#include "ui/widgets/icons.h"
#include "ui/widgets/parts.h"

#include <QProgressBar>
#include <QPushButton>
#include <QVBoxLayout>

namespace lambdascope {
namespace {

constexpr int progressSteps = 1000;

QPushButton* pushButtonFor(QAction* action) {
    auto* button = new QPushButton;
    button->setObjectName(action->objectName() + "Button");
    button->setMinimumHeight(30);
    const auto mirror = [=] {
        button->setText(action->iconText());
        button->setAccessibleName(action->iconText());
        button->setToolTip(action->toolTip());
        button->setEnabled(action->isEnabled());
        button->setIcon(action->icon());
    };
    mirror();
    QObject::connect(action, &QAction::changed, button, mirror);
    QObject::connect(button, &QPushButton::clicked, action, &QAction::trigger);
    return button;
}

} // namespace

RunBar::RunBar(Session& session)
    : session_(session), run_(makeAction(this, "run", tr("&Run"), tr("Race the ticked methods"),
                                         QKeySequence("Ctrl+R"))),
      pause_(makeAction(this, "pause", tr("&Pause"), tr("Pause or resume the race"),
                        QKeySequence("Ctrl+P"))),
      stop_(makeAction(this, "stop", tr("&Stop"),
                       tr("Stop the race and keep its curves, or cancel other work"),
                       QKeySequence("Ctrl+."))),
      stage_(makeTextLabel({}, "muted")), bar_(new QProgressBar) {
    stop_->setIcon(glyphIcon(Glyph::Stop));
    stage_->setObjectName("stage");
    stage_->setWordWrap(false);
    stage_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    describe(*bar_, "progress", tr("Progress"));
    bar_->setTextVisible(false);
    bar_->setFixedHeight(4);
    bar_->setProperty("role", "thin");
    setProperty("role", "footer");
    setAttribute(Qt::WA_StyledBackground);

    auto* buttons = new QHBoxLayout;
    for (QAction* action : controls()) {
        QPushButton* const button = pushButtonFor(action);
        button->setProperty("role", action == run_ ? "primary" : "");
        buttons->addWidget(button, 1);
    }
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(14, 8, 14, 10);
    layout->setSpacing(5);
    layout->addWidget(stage_);
    layout->addWidget(bar_);
    layout->addLayout(buttons);

    delay_.setSingleShot(true);
    delay_.setInterval(150);
    RaceRunner& race = session.race();
    connect(&delay_, &QTimer::timeout, this, &RunBar::refresh);
    connect(run_, &QAction::triggered, this, &RunBar::runRequested);
    connect(pause_, &QAction::triggered, this,
            [&race] { race.setPaused(race.state() != RaceState::Paused); });
    connect(stop_, &QAction::triggered, this, &RunBar::stop);
    connect(&race, &RaceRunner::stateChanged, this, &RunBar::refresh);
    connect(&race, &RaceRunner::resultChanged, this, &RunBar::refresh);
    refresh();
}

void RunBar::watch(Job& job, const QString& stage) {
    const std::size_t index = watched_.size();
    watched_.push_back({&job, stage});
    connect(&job, &Job::busyChanged, this, [this, index, stage](bool busy) {
        watched_[index].stage = stage;
        watched_[index].fraction = -1;
        if (busy) {
            delay_.start();
        }
        refresh();
    });
    connect(&job, &Job::progressed, this, [this, index](const QString& text, double fraction) {
        watched_[index].stage = text;
        watched_[index].fraction = fraction;
        refresh();
    });
}

void RunBar::refresh() {
    const RaceState state = session_.race().state();
    const bool isPaused = state == RaceState::Paused;
    const auto busy =
        std::ranges::find_if(watched_, [](const Watched& each) { return each.job->isBusy(); });
    const bool showsJob = busy != watched_.end() && !delay_.isActive();

    run_->setEnabled(state == RaceState::Idle);
    pause_->setEnabled(state != RaceState::Idle);
    stop_->setEnabled(state != RaceState::Idle || showsJob);
    if (const QString text = isPaused ? tr("Res&ume") : tr("&Pause");
        pause_->text() != text || pause_->icon().isNull()) {
        pause_->setText(text);
        pause_->setIcon(glyphIcon(isPaused ? Glyph::Play : Glyph::Pause));
    }

    QString stage = tr("Ready");
    double fraction = 0;
    if (state != RaceState::Idle) {
        fraction = session_.race().fractionDone();
        stage = (isPaused ? tr("Paused at %1%") : tr("Racing: %1%")).arg(qRound(100 * fraction));
    } else if (showsJob) {
        fraction = busy->fraction;
        stage = busy->stage + "…";
    }
    stage_->setText(stage);
    bar_->setMaximum(fraction < 0 ? 0 : progressSteps);
    bar_->setValue(qRound(progressSteps * fraction));
}

void RunBar::stop() {
    const bool wasRacing = session_.race().state() != RaceState::Idle;
    session_.stop();
    for (const Watched& each : wasRacing ? std::vector<Watched>() : watched_) {
        each.job->cancel();
    }
}

} // namespace lambdascope
