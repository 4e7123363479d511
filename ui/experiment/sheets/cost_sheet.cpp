#include "ui/experiment/sheets/cost_sheet.h"

#include "core/base/numbers.h"
#include "ui/experiment/sheets/captions.h"
#include "ui/paint/markup.h"

#include <array>

namespace lambdascope {

Sheet costSheet(const ProblemRecord& problem, const CostInputs& inputs, double delta) {
    Chart chart{"How many times lower the penalty's bound on the cost is",
                {"accuracy δ"},
                {"projections ÷ penalty"}};
    for (const double accuracy : logSpaced(finestDelta, coarsestDelta, 111)) {
        const std::vector<CostRow> table = costTable(inputs, accuracy);
        chart.series.resize(table.size());
        for (int i = 0; i < std::ssize(table); ++i) {
            Series& series = chart.series[i];
            series.label = QString::fromStdString(table[i].method);
            series.look = distinctLook(i);
            series.x.push_back(accuracy);
            series.y.push_back(table[i].constrained.seconds / table[i].penalty.seconds);
        }
    }
    chart.levels = {{1, "equal: above this line the theory favours the penalty", 5}};
    chart.cursor = delta;

    Sheet sheet = gridSheet({std::move(chart)}, 1);
    sheet.title = problemTitle("Worst-case cost", problem);
    sheet.caption = problemCaption(problem) +
                    QString(" Measured: c_{∇} = %1, c_{Π} = %2, C_{Π} = %3. The penalty uses "
                            "λ = 1/√δ; constant factors are dropped. The line marks δ = %4.")
                        .arg(durationText(inputs.gradientCost), durationText(inputs.setCost),
                             durationText(inputs.projectionCost), numberMarkup(delta, 3));
    if (const Loss* const loss = problem.spec.data.options.loss; !loss->greatestCurvature) {
        sheet.caption += " Caution: this loss has no global L, so the bounds do not apply. The "
                         "curvature of the best constant model stands in.";
    }
    return sheet;
}

QString durationText(double seconds) {
    struct Unit {
        double seconds;
        const char* name;
    };
    constexpr std::array<Unit, 8> units{{{1e-9, "ns"},
                                         {1e-6, "µs"},
                                         {1e-3, "ms"},
                                         {1, "s"},
                                         {60, "min"},
                                         {3600, "h"},
                                         {86400, "days"},
                                         {31557600, "years"}}};
    Unit handiest = units.front();
    for (const Unit& unit : units) {
        if (seconds >= unit.seconds) {
            handiest = unit;
        }
    }
    return plainText(numberMarkup(seconds / handiest.seconds, 3)) + ' ' + handiest.name;
}

} // namespace lambdascope
