#include "ui/experiment/panels/budget_panel.h"

#include "core/data/problem/settings.h"
#include "ui/experiment/panels/form_parts.h"
#include "ui/widgets/parts.h"

#include <QComboBox>

namespace lambdascope {

BudgetPanel::BudgetPanel(Session& session)
    : session_(session), amount_(makeNumberBox("budget", setting::budget)), unit_(new QComboBox),
      target_(makeNumberBox("target", setting::target)),
      repeats_(makeNumberBox("repeats", setting::repeats)),
      seed_(makeNumberBox("methodSeed", setting::methodSeed)) {
    unit_->addItems({tr("Seconds"), tr("Passes")});
    unit_->setFixedWidth(104);
    describe(*unit_, "budgetUnit", tr("Unit of the budget"),
             tr("Seconds of a method's own work, or passes of n loss gradients"));

    QFormLayout* const form = makeForm();
    form->addRow(unit_, amount_);
    addField(*form, target_);
    addField(*form, repeats_);
    addField(*form, seed_);
    startSection(*this, tr("Budget of each method"))->addLayout(form);

    connect(unit_, &QComboBox::activated, this, [this](int unit) {
        edit([=](auto& limits) { limits.budget.unit = static_cast<BudgetUnit>(unit); });
    });
    connect(amount_, &NumberEdit::valueEntered, this,
            [this](double amount) { edit([=](auto& limits) { limits.budget.amount = amount; }); });
    connect(target_, &NumberEdit::valueEntered, this,
            [this](double target) { edit([=](auto& limits) { limits.target = target; }); });
    connect(target_, &NumberEdit::cleared, this,
            [this] { edit([](auto& limits) { limits.target.reset(); }); });
    connect(repeats_, &NumberEdit::valueEntered, this, [this](double repeats) {
        edit([=](auto& limits) { limits.repeats = static_cast<int>(repeats); });
    });
    connect(seed_, &NumberEdit::valueEntered, this, [this](double seed) {
        edit([=](auto& limits) { limits.seed = static_cast<std::uint64_t>(seed); });
    });
    connect(&session, &Session::experimentChanged, this, &BudgetPanel::refresh);
    refresh();
}

void BudgetPanel::refresh() {
    const RaceSettings& limits = session_.experiment().limits;
    unit_->setCurrentIndex(static_cast<int>(limits.budget.unit));
    amount_->setValueOrBlank(limits.budget.amount);
    target_->setValueOrBlank(limits.target);
    repeats_->setValueOrBlank(limits.repeats);
    seed_->setValueOrBlank(static_cast<double>(limits.seed));
}

void BudgetPanel::edit(const std::function<void(RaceSettings&)>& change) {
    RaceSettings limits = session_.experiment().limits;
    change(limits);
    session_.setLimits(std::move(limits));
}

} // namespace lambdascope
