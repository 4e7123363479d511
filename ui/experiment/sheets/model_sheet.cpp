#include "ui/experiment/sheets/model_sheet.h"

#include "ui/experiment/sheets/captions.h"
#include "ui/experiment/sheets/fit_charts.h"
#include "ui/paint/markup.h"

namespace lambdascope {

Sheet modelSheet(const SolvedProblem& solved, const DataPath& path, const DataPoint& point) {
    const double lambda = point.measures.lambda;
    std::vector<Chart> charts{lossChart(path), accuracyAgainstMajority(path), aucChart(path)};
    for (Chart& chart : charts) {
        chart.cursor = lambda;
    }
    charts.push_back(rocChart(point.fit));
    Sheet sheet = gridSheet(std::move(charts), 2);
    sheet.title = problemTitle("The model at λ = " + numberMarkup(lambda, 3), solved.record);
    sheet.caption = problemCaption(solved.record);
    return sheet;
}

} // namespace lambdascope
