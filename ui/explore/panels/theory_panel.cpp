#include "ui/explore/panels/theory_panel.h"

#include "ui/explore/panels/readout.h"
#include "ui/explore/sheets/explore_sheet.h"
#include "ui/figures/rate_charts.h"
#include "ui/paint/markup.h"
#include "ui/sheet/figure.h"
#include "ui/widgets/bounds_list.h"
#include "ui/widgets/parts.h"

#include <QPushButton>
#include <QTabBar>
#include <QVBoxLayout>

namespace lambdascope {

TheoryPanel::TheoryPanel(ExploreSession& session, QAction* fitDomain)
    : session_(session), solver_(session.solver()), tabs_(new QTabBar), rates_(new Figure),
      bounds_(new BoundsList), findings_(makeTextLabel({}, "warning")),
      fit_(new QPushButton(tr("Fit the domain to the problem"))), readout_(new Readout) {
    fit_->setObjectName("fitDomainButton");
    connect(fit_, &QPushButton::clicked, fitDomain, &QAction::trigger);
    tabs_->setObjectName("theoryTabs");
    tabs_->setAccessibleName(tr("What stands beside the picture"));
    tabs_->setExpanding(false);
    tabs_->setTabToolTip(tabs_->addTab(tr("Rates")),
                         tr("How fast the minimiser nears the optimum as λ grows"));
    tabs_->setTabToolTip(tabs_->addTab(tr("Bounds")),
                         tr("The theorems, checked with live numbers"));
    tabs_->setTabToolTip(tabs_->addTab(tr("Steps")),
                         tr("A watched method's error, step size and sets touched"));
    rates_->setObjectName("rates");
    rates_->setAccessibleName(tr("Rate plots"));
    findings_->setObjectName("findings");
    findings_->setContentsMargins(12, 4, 12, 8);
    // Room for the longest row of the readout.
    setMinimumWidth(414);
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(tabs_);
    column->addSpacing(4);
    column->addWidget(bounds_, 3);
    column->addWidget(rates_, 2);
    column->addWidget(findings_);
    column->addWidget(fit_, 0, Qt::AlignHCenter);
    column->addSpacing(4);
    column->addWidget(readout_);

    connect(tabs_, &QTabBar::currentChanged, this, &TheoryPanel::readTab);
    connect(bounds_, &BoundsList::overlaidChanged, this, &TheoryPanel::readTicks);
    connect(&session.document(), &SceneDocument::loaded, this, &TheoryPanel::resetViews);
    connect(&session.document(), &SceneDocument::viewChanged, this, &TheoryPanel::arrange);
    connect(&solver_, &SceneSolver::analysisChanged, this, &TheoryPanel::showAnalysis);
    connect(&solver_, &SceneSolver::answerChanged, this, &TheoryPanel::showAnswer);
    connect(&session, &ExploreSession::shownChanged, this, [this] {
        if (session_.document().view().tab == SideTab::Steps) {
            showAnalysis();
        }
    });
    arrange();
}

void TheoryPanel::readTab(int index) {
    session_.document().changeView([index](SceneView& view) {
        view.tab = static_cast<SideTab>(index);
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
    findings_->setFont(style.font(13));
}

void TheoryPanel::setPresenting(bool presenting) {
    presenting_ = presenting;
    arrange();
}

void TheoryPanel::resetViews() {
    rates_->resetViews();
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
    bounds_->setHidden(view.tab != SideTab::Bounds);
    rates_->setVisible(bounds_->isHidden() || !bounds_->overlaid().isEmpty());
    showAnalysis();
    showBounds();
}

void TheoryPanel::showAnalysis() {
    const SceneAnswer& answer = solver_.answer();
    std::vector<Chart> charts = sceneSideCharts(session_.shown());
    if (!bounds_->isHidden()) {
        const Quantity quantity = bounds_->lastOverlaidQuantity();
        charts = {charts[rateChartOf(quantity)]};
    }
    rates_->setSheet(gridSheet(std::move(charts), 1));

    QStringList findings;
    bool blamesDomain = false;
    for (const Finding& finding :
         answer.analysis ? answer.analysis->findings : std::vector<Finding>()) {
        findings.append(QString::fromStdString(finding.text));
        blamesDomain = blamesDomain || finding.kind == Finding::Kind::OnDomainEdge ||
                       finding.kind == Finding::Kind::EmptyIntersection;
    }
    setTextOrHide(*findings_, findings.join('\n'));
    fit_->setVisible(blamesDomain && !presenting_ && !answer.analysis->scene->scene().fitsDomain);
}

void TheoryPanel::showAnswer() {
    if (session_.document().view().tab != SideTab::Steps) {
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
             ? tr("For the minimum of −f: constants over the domain")
             : tr("Constants, estimated over the domain"),
         constantLines(answer.analysis->constants, isEstimate)},
        {tr("At the minimiser x_{λ}^{*}, λ = %1").arg(numberMarkup(answer.lambda)),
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
