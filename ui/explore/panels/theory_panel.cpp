#include "ui/explore/panels/theory_panel.h"

#include "ui/explore/panels/multiplier_panel.h"
#include "ui/explore/panels/readout.h"
#include "ui/explore/sheets/explore_sheet.h"
#include "ui/figures/rate_charts.h"
#include "ui/paint/markup.h"
#include "ui/sheet/figure.h"
#include "ui/widgets/bounds_list.h"

#include <QTabBar>
#include <QVBoxLayout>

namespace lambdascope {

TheoryPanel::TheoryPanel(ExploreSession& session)
    : session_(session), solver_(session.solver()), tabs_(new QTabBar), rates_(new Figure),
      bounds_(new BoundsList), multipliers_(new MultiplierPanel(session)), readout_(new Readout) {
    tabs_->setObjectName("theoryTabs");
    tabs_->setAccessibleName(tr("What stands beside the picture"));
    tabs_->setExpanding(false);
    tabs_->setTabToolTip(tabs_->addTab(tr("Rates")),
                         tr("How fast the minimiser nears the optimum as λ grows"));
    tabs_->setTabToolTip(tabs_->addTab(tr("Bounds")),
                         tr("The theorems, checked with live numbers"));
    tabs_->setTabToolTip(tabs_->addTab(tr("Steps")),
                         tr("A watched method's error, step size and sets touched"));
    tabs_->setTabToolTip(tabs_->addTab(tr("Multipliers")),
                         tr("How hard each set pushes at x*, and the method of multipliers"));
    tabs_->setTabToolTip(tabs_->addTab(tr("Curvature")),
                         tr("Why not a huge λ: the condition number grows with it"));
    tabs_->setTabToolTip(tabs_->addTab(tr("Table")),
                         tr("The table that books print, for a growing weight or for rounds"));
    tabs_->setUsesScrollButtons(false);
    rates_->setObjectName("rates");
    rates_->setAccessibleName(tr("Rate plots"));
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(tabs_);
    column->addSpacing(4);
    column->addWidget(multipliers_);
    column->addWidget(bounds_, 1);
    column->addWidget(rates_, 1);
    column->addSpacing(4);
    column->addWidget(readout_);

    connect(tabs_, &QTabBar::currentChanged, this, &TheoryPanel::readTab);
    connect(bounds_, &BoundsList::overlaidChanged, this, &TheoryPanel::readTicks);
    connect(&session.document(), &SceneDocument::loaded, this, &TheoryPanel::resetViews);
    connect(&session.document(), &SceneDocument::viewChanged, this, &TheoryPanel::arrange);
    connect(&solver_, &SceneSolver::analysisChanged, this, &TheoryPanel::showAnalysis);
    connect(&solver_, &SceneSolver::answerChanged, this, &TheoryPanel::showAnswer);
    connect(&session, &ExploreSession::shownChanged, this, [this] {
        if (plotsFollowLambda()) {
            showAnalysis();
        }
    });
    arrange();
}

void TheoryPanel::readTab(int index) {
    session_.document().changeView([index](SceneView& view) {
        view.showTab(static_cast<SideTab>(index));
        view.layers.probe = view.tab == SideTab::Bounds;
    });
}

void TheoryPanel::readTicks() {
    session_.document().changeView([this](SceneView& view) {
        view.bounds.clear();
        for (const QString& key : bounds_->ticked()) {
            view.bounds.push_back(key.toStdString());
        }
    });
}

void TheoryPanel::setFigureStyle(const FigureStyle& style) {
    rates_->setFigureStyle(style);
    bounds_->setFigureStyle(style);
    readout_->setFigureStyle(style);
    multipliers_->setFigureStyle(style);
}

void TheoryPanel::setPresenting(bool presenting) {
    presenting_ = presenting;
    multipliers_->setPresenting(presenting);
    arrange();
}

void TheoryPanel::resetViews() {
    rates_->resetViews();
}

QList<QAction*> TheoryPanel::menuActions() const {
    return multipliers_->menuActions();
}

std::map<QString, View> TheoryPanel::chartZooms() const {
    return rates_->chartZooms();
}

/// Under the list of bounds there is room for one plot: that of the bound last ticked.
void TheoryPanel::arrange() {
    const SceneView& view = session_.document().view();
    QStringList ticked;
    std::ranges::transform(view.bounds, std::back_inserter(ticked), &QString::fromStdString);
    bounds_->setTicked(ticked);
    const QSignalBlocker quiet(tabs_);
    tabs_->setCurrentIndex(static_cast<int>(view.tab));
    tabs_->setHidden(presenting_);
    readout_->setHidden(presenting_ && !view.presentsNumbers);
    multipliers_->setHidden(view.tab != SideTab::Multipliers && view.tab != SideTab::Table);
    bounds_->setHidden(view.tab != SideTab::Bounds);
    rates_->setVisible(bounds_->isHidden() || !bounds_->overlaid().isEmpty());
    showAnalysis();
    showBounds();
}

void TheoryPanel::showAnalysis() {
    std::vector<Plot> plots = sceneSidePlots(session_.shown());
    if (!bounds_->isHidden()) {
        plots = {plots[rateChartOf(bounds_->lastOverlaidQuantity())]};
    }
    rates_->setSheet({{{std::move(plots)}}});
}

bool TheoryPanel::plotsFollowLambda() const {
    const SideTab tab = session_.document().view().tab;
    return tab == SideTab::Steps || tab == SideTab::Multipliers || tab == SideTab::Table;
}

void TheoryPanel::showAnswer() {
    if (!plotsFollowLambda()) {
        rates_->setCursorAt(solver_.answer().lambda);
    }
    readout_->setAnswer(solver_.answer());
    showBounds();
}

void TheoryPanel::showBounds() {
    const SceneAnswer& answer = solver_.answer();
    if (bounds_->isHidden()) {
        return;
    }
    if (!answer.snapshot) {
        bounds_->setSections({});
        return;
    }
    const auto isEstimate = [](QChar symbol) { return symbol != 'B'; };
    std::vector<BoundsList::Section> sections{
        {answer.analysis->scene->scene().sense == Sense::Maximise
             ? tr("For the minimum of −f: constants over the picture")
             : tr("Constants, estimated over the picture"),
         constantLines(answer.analysis->constants, isEstimate)},
        {lettered(tr("At the minimiser x_{λ}^{*}, λ = %1").arg(numberMarkup(answer.lambda)),
                  answer.analysis->scene->scene(), answer.analysis.get()),
         {tr("Tick a bound to plot it.")},
         answer.snapshot->bounds,
         true}};
    if (answer.probe) {
        const QString excess = tr("Drag it on the canvas. Its excess is ε = F(x) − Opt_{λ} = %1.")
                                   .arg(numberMarkup(answer.probe->excess));
        sections.push_back({tr("At the probe x"), {excess}, answer.probe->bounds});
    }
    bounds_->setSections(sections);
}

} // namespace lambdascope
