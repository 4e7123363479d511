#include "ui/explore/panels/watch_panel.h"

#include "ui/canvas/plane_picture.h"
#include "ui/explore/sheets/watch_charts.h"
#include "ui/paint/markup.h"
#include "ui/widgets/appearance.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/look_icon.h"
#include "ui/widgets/number_edit.h"
#include "ui/widgets/parts.h"

#include <QComboBox>
#include <QGridLayout>
#include <QMenu>

namespace lambdascope {
namespace {

QLabel* makeTrailSample(const Look& look, double density) {
    auto* label = new QLabel;
    label->setPixmap(lookIcon(look, currentTheme()).pixmap(lookIconSize, density));
    return label;
}

QString stepStory(const PlaneStep& step) {
    QString story;
    switch (step.kind) {
    case StepKind::OneSet:
        story = step.set ? plainText("drew " + setName(*step.set)) : "went down f";
        break;
    case StepKind::EverySet:
        story = "used every set";
        break;
    case StepKind::Intersection:
        story = "projected with Π";
        break;
    case StepKind::Momentum:
        story = "leapt by momentum";
        break;
    }
    return step.lambda ? story + " at λ = " + plainText(numberMarkup(*step.lambda, 3)) : story;
}

} // namespace

WatchPanel::WatchPanel(WatchSession& session)
    : session_(session), methods_(new QMenu(this)),
      play_(makeAction(this, "playMethods", tr("&Play the methods"),
                       tr("Play or pause the methods"), QKeySequence("Ctrl+R"))),
      step_(makeAction(this, "stepMethods", tr("Take one s&tep"), tr("Take one step"),
                       QKeySequence("Ctrl+T"))),
      reset_(makeAction(this, "resetMethods", tr("Bac&k to the start"), tr("Back to the start"),
                        QKeySequence("Ctrl+B"))),
      rows_(new QGridLayout), story_(makeTextLabel({}, "muted")) {
    story_->setObjectName("stepStory");
    fillMethodMenu();
    QToolButton* const pick = makeButton(
        makeAction(this, "pickMethods", tr("Choose ▾"), tr("Tick the methods to watch")));
    pick->setMenu(methods_);
    rows_->setVerticalSpacing(3);
    rows_->setColumnStretch(1, 1);

    auto* header = new QHBoxLayout;
    header->addWidget(makeHeading(tr("Watch a method")), 1);
    header->addWidget(pick);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addLayout(header);
    column->addLayout(rows_);
    column->addLayout(makeTransport());
    column->addWidget(story_);

    connect(&session_, &WatchSession::tracksChanged, this, &WatchPanel::describeStep);
}

void WatchPanel::fillMethodMenu() {
    QMenu* group = nullptr;
    for (const MethodInfo& method : allMethods()) {
        const QString heading = QString::fromStdString(std::string(groupOf(method)));
        if (group == nullptr || group->title() != heading) {
            group = methods_->addMenu(heading);
            group->setToolTipsVisible(true);
        }
        const QString name = QString::fromStdString(method.name);
        QAction* const action =
            makeAction(methods_, "watch_" + name, QString::fromStdString(method.title),
                       htmlText(literalMarkup(QString::fromStdString(method.summary))));
        action->setCheckable(true);
        group->addAction(action);
        connect(action, &QAction::triggered, this,
                [this, &method](bool watched) { toggleMethod(method.name, watched); });
        ticks_[method.name] = action;
    }
}

QLayout* WatchPanel::makeTransport() {
    auto* row = new QHBoxLayout;
    row->setSpacing(0);
    play_->setCheckable(true);
    for (const auto& [action, glyph] :
         {std::pair(play_, Glyph::Play), {step_, Glyph::Step}, {reset_, Glyph::Rewind}}) {
        action->setIcon(glyphIcon(glyph));
        QToolButton* const button = makeButton(action);
        button->setToolButtonStyle(Qt::ToolButtonIconOnly);
        row->addWidget(button);
        connect(action, &QAction::triggered, this, &WatchPanel::used);
    }
    connect(play_, &QAction::triggered, &session_, &WatchSession::setPlaying);
    connect(step_, &QAction::triggered, this, [this] { session_.step(); });
    connect(reset_, &QAction::triggered, this, [this] {
        session_.setPlaying(false);
        session_.rewind();
    });
    connect(&session_, &WatchSession::playingChanged, this, [this](bool playing) {
        play_->setChecked(playing);
        play_->setIcon(glyphIcon(playing ? Glyph::Pause : Glyph::Play));
    });

    auto* speed = new QComboBox;
    describe(*speed, "watchSpeed", tr("Speed"), tr("How many steps to take each second"));
    connect(speed, &QComboBox::currentIndexChanged, this,
            [this, speed] { session_.setStepsPerSecond(speed->currentData().toInt()); });
    for (const int rate : {2, 10, 60, 600}) {
        speed->addItem(tr("%1 steps/s").arg(rate), rate);
    }
    speed->setCurrentIndex(1);
    row->addStretch();
    row->addWidget(speed);
    return row;
}

void WatchPanel::toggleMethod(const std::string& name, bool watched) {
    std::vector<MethodChoice> choices = session_.choices();
    std::erase_if(choices, [&name](const MethodChoice& choice) { return choice.name == name; });
    if (watched) {
        choices.push_back({name});
    }
    session_.setChoices(std::move(choices));
    rebuildRows();
    emit used();
}

void WatchPanel::rebuildRows() {
    while (const std::unique_ptr<QLayoutItem> item{rows_->takeAt(0)}) {
        delete item->widget();
    }
    const std::vector<MethodChoice>& choices = session_.choices();
    const std::vector<Look> looks = watchedLooks(choices);
    for (int row = 0; row < std::ssize(choices); ++row) {
        const MethodInfo& method = checkChoice(choices[row]);
        QLabel* const title = makeTextLabel(QString::fromStdString(method.title));
        title->setToolTip(htmlText(literalMarkup(QString::fromStdString(method.summary))));
        rows_->addWidget(makeTrailSample(looks[row], devicePixelRatioF()), row, 0);
        rows_->addWidget(title, row, 1);
        if (method.option(stepKey) != nullptr) {
            rows_->addWidget(makeStepBox(row), row, 2);
        }
    }
    for (const auto& [name, tick] : ticks_) {
        tick->setChecked(std::ranges::count(choices, name, &MethodChoice::name) > 0);
    }
    for (QAction* action : transport()) {
        action->setEnabled(!choices.empty());
    }
}

QWidget* WatchPanel::makeStepBox(std::size_t index) {
    const MethodChoice& choice = session_.choices()[index];
    const OptionInfo& option = *checkChoice(choice).option(stepKey);
    auto* box = new NumberEdit;
    box->setFixedWidth(76);
    box->setRange(option.least, option.most);
    box->setPlaceholderText(tr("auto step"));
    const auto chosen = choice.options.find(stepKey);
    box->setValueOrBlank(chosen == choice.options.end()
                             ? std::nullopt
                             : std::optional(std::get<double>(chosen->second)));
    describe(*box, QString::fromStdString("step_" + choice.name), tr("Step size"),
             QString::fromStdString(option.help));

    const auto setOptions = [this, index](MethodOptions options) {
        std::vector<MethodChoice> choices = session_.choices();
        choices[index].options = std::move(options);
        session_.setChoices(std::move(choices));
    };
    connect(box, &NumberEdit::valueEntered, this, [setOptions](double step) {
        setOptions({{stepKey, step}});
    });
    connect(box, &NumberEdit::cleared, this, [setOptions] { setOptions({}); });
    return box;
}

void WatchPanel::describeStep() {
    QStringList lines;
    for (std::size_t i = 0; i < session_.tracks().size(); ++i) {
        const Track& track = session_.tracks()[i];
        const QString title = QString::fromStdString(checkChoice(session_.choices()[i]).title);
        if (!track.ending.empty()) {
            lines.append(tr("%1 stopped: %2.").arg(title, QString::fromStdString(track.ending)));
        } else if (!track.steps.empty()) {
            const PlaneStep& step = track.steps.back();
            lines.append(tr("%1 %2. It has touched %3 of the %4 sets.")
                             .arg(title, stepStory(step))
                             .arg(step.setsTouched)
                             .arg(session_.setCount()));
        }
    }
    if (session_.stepCount() > 0) {
        lines.prepend(tr("Step %1").arg(session_.stepCount()));
    }
    setTextOrHide(*story_, lines.join('\n'));
}

} // namespace lambdascope
