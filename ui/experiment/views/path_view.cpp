#include "ui/experiment/views/path_view.h"

#include "ui/experiment/panels/form_parts.h"
#include "ui/experiment/sheets/path_sheet.h"
#include "ui/figures/rate_charts.h"
#include "ui/paint/markup.h"
#include "ui/sheet/figure.h"
#include "ui/widgets/bounds_list.h"
#include "ui/widgets/parts.h"

#include <QPushButton>

namespace lambdascope {
namespace {

BoundsList::Section pointSection(const DataPoint& point) {
    const Measures& measures = point.measures;
    BoundsList::Section section{"At λ = " + numberMarkup(measures.lambda)};
    section.lines.append("f(x_{λ}^{*}) = " + numberMarkup(measures.f, 8));
    for (const Quantity quantity : {Quantity::Penalty, Quantity::Dist2Optimum}) {
        if (const std::optional<double> value = measures.of(quantity)) {
            section.lines.append(quantityLabel(quantity) + " = " + numberMarkup(*value));
        }
    }
    section.lines.append("training accuracy " + numberMarkup(100 * point.fit.training.accuracy) +
                         '%');
    if (!point.caveat.empty()) {
        section.lines.append(literalMarkup(asSentence(point.caveat)));
    }
    return section;
}

BoundsList::Section constantsSection(const DataConstants& constants) {
    const auto isEstimate = [&](QChar symbol) {
        return (symbol == u'γ' && constants.regularityIsEstimate) ||
               (symbol == u'G' && constants.leastGradientIsLowerBound);
    };
    BoundsList::Section section{"Constants", constantLines(constants.values, isEstimate)};
    if (constants.regularityIsEstimate) {
        section.lines.append("γ is estimated from the constraints that are active at x^{*}.");
    }
    if (constants.leastGradientIsLowerBound) {
        section.lines.append("G is a proved lower bound on the true G.");
    }
    return section;
}

} // namespace

PathView::PathView(const Session& session, PathTracer& tracer)
    : ResultView("path", tr("λ path")), session_(session), tracer_(tracer), bounds_(new BoundsList),
      retrace_(new QPushButton(tr("Trace the whole path"))) {
    describe(*retrace_, "retrace", retrace_->text(), tr("The path was stopped before its end"));
    auto* side = new QWidget;
    side->setFixedWidth(290);
    auto* column = new QVBoxLayout(side);
    column->setContentsMargins({});
    column->addWidget(retrace_);
    column->addWidget(bounds_);
    hideWhilePresenting(side);

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(figure(), 1);
    layout->addWidget(side);

    tracer.setFollowing(false);
    connect(retrace_, &QPushButton::clicked, &tracer, &PathTracer::trace);
    connect(bounds_, &BoundsList::overlaidChanged, this, &PathView::refresh, Qt::QueuedConnection);
    connect(&tracer, &PathTracer::pathChanged, this, &PathView::refresh);
    connect(&tracer, &PathTracer::pointChanged, this, &PathView::refreshExtras);
    connect(&tracer.pathJob(), &Job::busyChanged, this, &PathView::refreshExtras);
    connect(&session, &Session::experimentChanged, this,
            [this] { figure()->setCursorAt(session_.lambda()); });
    connect(&session, &Session::problemChanged, this, [this] {
        if (isVisible()) {
            tracer_.trace();
        }
    });
}

std::optional<Sheet> PathView::makeSheet() const {
    if (!session_.solved() || tracer_.path().points.empty()) {
        return std::nullopt;
    }
    return pathSheet(session_.solved()->record, tracer_.path(), session_.lambda(),
                     bounds_->overlaid());
}

Sheet PathView::makeEmptySheet() const {
    Sheet sheet = pathSheet({}, {}, session_.lambda());
    sheet.title.clear();
    sheet.columns.front().plots.front().as<Chart>().emptyText =
        session_.missingData().isEmpty() ? "The minimiser of f + λh will appear here, for every λ."
                                         : "The path needs the data, which is not loaded.";
    return sheet;
}

void PathView::refreshExtras() {
    if (!isVisible()) {
        return;
    }
    retrace_->setVisible(session_.solved() && !tracer_.path().isComplete &&
                         !tracer_.pathJob().isBusy());
    const DataPointPtr& point = tracer_.point();
    const std::optional<DataConstants>& constants = tracer_.path().constants;
    std::vector<BoundsList::Section> sections;
    if (point) {
        sections.push_back(pointSection(*point));
    }
    if (point && constants) {
        sections.push_back({"Bounds", {}, exactBounds(constants->values, point->measures), true});
    }
    if (constants) {
        sections.push_back(constantsSection(*constants));
    }
    bounds_->setSections(sections);
}

void PathView::showEvent(QShowEvent* event) {
    tracer_.trace();
    tracer_.setFollowing(true);
    ResultView::showEvent(event);
}

void PathView::hideEvent(QHideEvent* /*event*/) {
    tracer_.setFollowing(false);
}

} // namespace lambdascope
