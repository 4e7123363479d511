#include "ui/experiment/panels/methods_panel.h"

#include "ui/experiment/panels/form_parts.h"
#include "ui/experiment/panels/options_form.h"
#include "ui/figures/method_looks.h"
#include "ui/widgets/look_icon.h"
#include "ui/widgets/parts.h"

#include <QListWidget>
#include <QMenu>

namespace lambdascope {
namespace {

constexpr int methodRowHeight = 23;

QString methodSummary(const std::string& name) {
    const MethodInfo* const method = findMethod(name);
    return method != nullptr ? QString::fromStdString(method->summary) : QString();
}

} // namespace

MethodsPanel::MethodsPanel(Session& session)
    : session_(session), list_(new QListWidget), summary_(makeTextLabel({}, "muted")),
      options_(new OptionsForm), details_(makeDetails()),
      tune_(makeAction(this, "tune", tr("&Tune"),
                       tr("Search for each ticked method's best step, in the same way for all and "
                          "off the clock"),
                       QKeySequence("Ctrl+T"))) {
    describe(*list_, "methods", tr("Methods"), tr("Tick the methods to race. Space ticks one."));
    list_->setIconSize(lookIconSize);
    list_->setFrameShape(QFrame::NoFrame);
    list_->viewport()->setAutoFillBackground(false);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    summary_->setObjectName("methodSummary");

    QVBoxLayout* const layout = startSection(*this, tr("Methods"), makeAddMenu());
    layout->itemAt(0)->layout()->addWidget(makeButton(tune_));
    layout->addWidget(list_);
    layout->addWidget(summary_);
    layout->addWidget(details_);

    connect(list_, &QListWidget::itemSelectionChanged, this, &MethodsPanel::refreshDetails);
    connect(list_, &QListWidget::itemChanged, this, [this](const QListWidgetItem* item) {
        edit([&](Lineup& lineup) {
            lineup.entries.at(list_->row(item)).isTicked = item->checkState() == Qt::Checked;
        });
    });
    connect(options_, &OptionsForm::optionEdited, this,
            [this](const std::string& key, const std::optional<OptionValue>& value) {
                if (const std::optional<std::size_t> entry = selectedEntry()) {
                    edit([&](Lineup& lineup) { lineup.setOption(*entry, key, value); });
                }
            });
    connect(tune_, &QAction::triggered, &session, &Session::tune);
    connect(&session.race(), &RaceRunner::stateChanged, this, &MethodsPanel::enableTuning);
    for (const Job* job : {&session.problemJob(), &session.tuningJob()}) {
        connect(job, &Job::busyChanged, this, &MethodsPanel::enableTuning);
    }
    connect(&session, &Session::experimentChanged, this, &MethodsPanel::refresh);
    refresh();
}

QMenu* MethodsPanel::makeAddMenu() {
    auto* menu = new QMenu(tr("Add"), this);
    menu->setObjectName("addMethod");
    menu->setAccessibleName(tr("Add a method, or one again with other options"));
    const MethodInfo* previous = nullptr;
    for (const MethodInfo& method : allMethods()) {
        if (previous == nullptr || groupOf(*previous) != groupOf(method)) {
            menu->addSection(QString::fromUtf8(groupOf(method)));
        }
        previous = &method;
        QAction* const action = makeAction(menu, "add_" + QString::fromStdString(method.name),
                                           QString::fromStdString(method.title),
                                           "<span>" + methodSummary(method.name).toHtmlEscaped());
        connect(action, &QAction::triggered, this, [this, &method] { add({method.name}); });
        menu->addAction(action);
    }
    menu->addSeparator();
    menu->addAction(tr("Back to the paper's six"), this,
                    [this] { session_.setLineup(Lineup::of(papersSix())); });
    return menu;
}

QWidget* MethodsPanel::makeDetails() {
    QAction* const copy = makeAction(this, "copyMethod", tr("Add a copy"),
                                     tr("Race this method again, with other options"));
    QAction* const remove = makeAction(this, "removeMethod", tr("Remove"),
                                       tr("Take this method off the list"), QKeySequence::Delete);
    remove->setShortcutContext(Qt::WidgetShortcut);
    list_->addAction(remove);
    connect(remove, &QAction::triggered, this, &MethodsPanel::removeSelected);
    connect(copy, &QAction::triggered, this, [this] {
        if (const std::optional<std::size_t> entry = selectedEntry()) {
            add(session_.experiment().lineup.entries[*entry].choice);
        }
    });

    auto* buttons = new QHBoxLayout;
    buttons->addStretch();
    buttons->addWidget(makeButton(copy));
    buttons->addWidget(makeButton(remove));
    auto* details = new QWidget;
    auto* layout = new QVBoxLayout(details);
    layout->setContentsMargins({});
    layout->setSpacing(2);
    layout->addWidget(options_);
    layout->addLayout(buttons);
    return details;
}

void MethodsPanel::setTheme(const Theme& theme) {
    theme_ = &theme;
    // A pale highlight, on which a method's colour can still be seen.
    QPalette colours;
    colours.setColor(QPalette::Highlight, withAlpha(theme.accent, 0.18));
    colours.setColor(QPalette::HighlightedText, theme.text);
    list_->setPalette(colours);
    drawnMethods_.clear();
    refresh();
}

void MethodsPanel::refresh() {
    const std::vector<LineupEntry>& entries = session_.experiment().lineup.entries;
    const int count = static_cast<int>(entries.size());
    const QSignalBlocker quiet(list_);
    while (list_->count() > count) {
        delete list_->takeItem(list_->count() - 1);
    }
    for (int row = 0; row < count; ++row) {
        QListWidgetItem* const item =
            row < list_->count() ? list_->item(row) : new QListWidgetItem(list_);
        const MethodChoice& choice = entries[row].choice;
        item->setText(QString::fromStdString(choiceLabel(choice)));
        item->setToolTip("<b>" + item->text().toHtmlEscaped() + "</b><br>" +
                         methodSummary(choice.name).toHtmlEscaped());
        item->setCheckState(entries[row].isTicked ? Qt::Checked : Qt::Unchecked);
        item->setSizeHint({0, methodRowHeight});
    }
    list_->setFixedHeight(count * methodRowHeight);
    refreshLooks();
    refreshDetails();
    enableTuning();
}

void MethodsPanel::enableTuning() {
    const bool isIdle = session_.race().state() == RaceState::Idle &&
                        !session_.problemJob().isBusy() && !session_.tuningJob().isBusy();
    tune_->setEnabled(isIdle && session_.solved() && session_.solved()->exact.optimum &&
                      !session_.experiment().lineup.ticked().empty());
}

void MethodsPanel::refreshLooks() {
    std::vector<std::string> rows;
    for (const LineupEntry& entry : session_.experiment().lineup.entries) {
        rows.push_back(entry.isTicked ? entry.choice.name : "");
    }
    if (std::exchange(drawnMethods_, rows) == rows) {
        return;
    }
    std::erase(rows, "");
    const std::vector<Look> looks = methodLooks(rows);
    auto look = looks.begin();
    QPixmap blank(lookIconSize);
    blank.fill(Qt::transparent);
    for (int row = 0; row < list_->count(); ++row) {
        list_->item(row)->setIcon(drawnMethods_[row].empty() ? blank : lookIcon(*look++, *theme_));
    }
}

void MethodsPanel::refreshDetails() {
    const std::optional<std::size_t> entry = selectedEntry();
    details_->setVisible(entry.has_value());
    if (!entry) {
        summary_->setText(tr("Select one to read about it and to set its options."));
        return;
    }
    const MethodChoice& choice = session_.experiment().lineup.entries[*entry].choice;
    const auto& solved = session_.solved();
    summary_->setText(methodSummary(choice.name));
    options_->showChoice(choice, solved ? std::optional(solved->problem.general()) : std::nullopt);
}

std::optional<std::size_t> MethodsPanel::selectedEntry() const {
    const QList<QListWidgetItem*> selected = list_->selectedItems();
    if (selected.isEmpty()) {
        return std::nullopt;
    }
    return list_->row(selected.front());
}

void MethodsPanel::edit(const std::function<void(Lineup&)>& change) {
    Lineup lineup = session_.experiment().lineup;
    change(lineup);
    session_.setLineup(std::move(lineup));
}

void MethodsPanel::add(MethodChoice choice) {
    edit([&](Lineup& lineup) { lineup.add(std::move(choice)); });
    list_->setCurrentRow(list_->count() - 1);
}

void MethodsPanel::removeSelected() {
    if (const std::optional<std::size_t> entry = selectedEntry()) {
        edit([&](Lineup& lineup) {
            lineup.entries.erase(lineup.entries.begin() + static_cast<std::ptrdiff_t>(*entry));
        });
    }
}

} // namespace lambdascope
