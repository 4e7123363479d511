#include "ui/explore/panels/penalty_panel.h"

#include "ui/widgets/parts.h"

#include <QComboBox>

#include <QMenu>
#include <QSettings>
#include <QToolButton>
#include <QVBoxLayout>

namespace lambdascope {

namespace {

constexpr const char* conventionKey = "explore/weight";

/// The paper's name for the weight goes with the mean, and any other with the sum.
Convention conventionOf(const WeightName* weight) {
    return weight == nullptr ? Convention() : Convention{weight != Convention().weight, weight};
}

} // namespace

Convention rememberedConvention() {
    return conventionOf(findWeightName(QSettings().value(conventionKey).toString().toStdString()));
}

PenaltyPanel::PenaltyPanel(SceneDocument& document)
    : document_(document), focus_(new QComboBox), convention_(new QComboBox),
      next_(makeAction(this, "nextPenalty", tr("&Next penalty"),
                       tr("Put the next penalty in focus"), Qt::Key_F3)),
      all_(makeAction(this, "allPenalties", tr("&All the penalties"),
                      tr("Lay the other penalties beside this one"), Qt::Key_F4)) {
    describe(*focus_, "penalty", tr("The penalty in focus"));

    all_->setCheckable(true);
    describe(*convention_, "convention", tr("Convention"),
             tr("The paper takes the mean over the sets, and textbooks the sum. Pasted problems "
                "follow the last choice"));
    convention_->setPlaceholderText(tr("The scene's own convention"));
    for (const WeightName& weight : weightNames) {
        convention_->addItem((conventionOf(&weight).sums ? tr("A textbook's: the sum, weight %1")
                                                         : tr("The paper's: the mean, weight %1"))
                                 .arg(weight.letter));
    }

    auto* menu = new QMenu(this);
    menu->setToolTipsVisible(true);
    for (const Penalty* penalty : allPenalties()) {
        focus_->addItem(tr(penalty->title()));
        focus_->setItemData(focus_->count() - 1, tr(penalty->help()), Qt::ToolTipRole);
        menu->addAction(beside_.emplace_back(makeBesideAction(*penalty)));
    }
    menu->addSeparator();
    menu->addAction(all_);
    QToolButton* const compare = makeButton(makeAction(this, "comparePenalties", tr("Compare ▾"),
                                                       tr("Tick the penalties to lay beside it")));
    compare->setMenu(menu);

    auto* header = new QHBoxLayout;
    header->setSpacing(4);
    header->addWidget(makeHeading(tr("Penalty")), 1);

    header->addWidget(compare);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addLayout(header);
    column->addWidget(focus_);
    column->addWidget(convention_);

    connect(convention_, &QComboBox::activated, this, &PenaltyPanel::chooseConvention);

    connect(focus_, &QComboBox::currentIndexChanged, this, &PenaltyPanel::focusOn);
    connect(next_, &QAction::triggered, this,
            [this] { focusOn((focus_->currentIndex() + 1) % focus_->count()); });
    connect(all_, &QAction::triggered, this, [this](bool on) {
        document_.changeView([on](SceneView& view) {
            view.beside.clear();
            if (on) {
                view.beside.assign(allPenalties().begin(), allPenalties().end());
            }
        });
    });
    connect(&document_, &SceneDocument::changed, this, &PenaltyPanel::showScene);
    connect(&document_, &SceneDocument::viewChanged, this, &PenaltyPanel::showScene);
}

QAction* PenaltyPanel::makeBesideAction(const Penalty& penalty) {
    QAction* const action = makeAction(this, "beside_" + QString::fromStdString(penalty.name()),
                                       tr(penalty.title()), tr(penalty.help()));
    action->setCheckable(true);
    connect(action, &QAction::triggered, this, [this, &penalty](bool on) {
        document_.changeView([&](SceneView& view) {
            std::erase(view.beside, &penalty);
            if (on) {
                view.beside.push_back(&penalty);
            }
        });
    });
    return action;
}

void PenaltyPanel::focusOn(int index) {
    Scene scene = document_.scene();
    const Penalty* const former = std::exchange(scene.penalty, allPenalties()[index]);
    // Focusing on one of those that are compared swaps their places.
    document_.changeView([&](SceneView& view) {
        if (std::ranges::count(view.beside, scene.penalty) > 0 &&
            std::ranges::count(view.beside, former) == 0) {
            view.beside.push_back(former);
        }
    });
    document_.edit(tr("the change of penalty"), std::move(scene));
}

void PenaltyPanel::chooseConvention(int index) {
    const WeightName& weight = weightNames[index];
    QSettings().setValue(conventionKey, weight.word);
    document_.edit(tr("the change of convention"),
                   withConvention(document_.scene(), conventionOf(&weight)));
}

void PenaltyPanel::showScene() {
    const Penalty* const focus = document_.scene().penalty;
    const QSignalBlocker quiet(focus_);
    for (int i = 0; i < focus_->count(); ++i) {
        const Penalty* const penalty = allPenalties()[i];
        beside_[i]->setEnabled(penalty != focus);
        beside_[i]->setChecked(penalty == focus ||
                               std::ranges::count(document_.view().beside, penalty) > 0);
        if (penalty == focus) {
            focus_->setCurrentIndex(i);
        }
    }
    all_->setChecked(std::ranges::all_of(beside_, &QAction::isChecked));
    const Convention& convention = document_.scene().convention;
    const auto place = static_cast<int>(convention.weight - weightNames.data());
    convention_->setCurrentIndex(conventionOf(convention.weight) == convention ? place : -1);
    focus_->setToolTip(tr(focus->help()));
}

} // namespace lambdascope
