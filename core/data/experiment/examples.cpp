#include "core/data/experiment/examples.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace lambdascope {
namespace {

/// A table with an intercept, and no constraints but these.
Experiment modelOf(std::string sample, std::string constraints) {
    Experiment experiment;
    ProblemSpec& problem = experiment.problem;
    problem.data.source = std::move(sample);
    problem.data.options.scaling = Scaling::Standard;
    problem.data.options.intercept = true;
    problem.random.count = 0;
    problem.constraints = {std::move(constraints), "", Units::Original};
    return experiment;
}

void makeLattice(Experiment& experiment, const std::vector<std::string>& columns, Index knots) {
    ImportOptions& options = experiment.problem.data.options;
    options.use = columns;
    options.lattices = {columns};
    options.knots = knots;
}

Example papersRace() {
    Experiment experiment;
    experiment.problem.random.count = 100;
    return {"race", "The paper's race", "Its six methods under 100 random constraints. Press Run.",
            experiment, true};
}

Example monotoneSurface() {
    Experiment experiment = modelOf("sample:loans", "decreasing(income)\nincreasing(debt)\n");
    makeLattice(experiment, {"income", "debt"}, 12);
    experiment.problem.data.options.holdout = 0.5;
    experiment.lineup.setLambda(0.01);
    return {"surface", "A monotone surface",
            "Risk must fall with income and rise with debt. Drag λ to iron the surface.",
            experiment};
}

Example fairClassifier() {
    Experiment experiment = modelOf("sample:hiring", "fair(group) <= 0.05\n");
    experiment.problem.data.options.holdout = 0.3;
    experiment.lineup.setLambda(0.01);
    return {"fair", "A fair classifier",
            "Two groups must score alike on average. Drag λ to close the gap.", experiment};
}

Example bigLattice() {
    const std::vector<std::string> columns{"heat", "noise", "vibration", "load",
                                           "age",  "dust",  "leak",      "play",
                                           "rust", "drift", "friction",  "current"};
    Experiment experiment =
        modelOf("sample:wear", fmt::format("increasing({})\n", fmt::join(columns, ", ")));
    makeLattice(experiment, columns, 2);
    experiment.problem.data.options.scaling = Scaling::None;
    experiment.problem.data.options.intercept = false;
    experiment.lineup = Lineup::of({{"decoupling"},
                                    {"increasing-svrg"},
                                    {"penalty-sgd"},
                                    {"projected-svrg"},
                                    {"epapd"},
                                    {"s-ppg"}});
    experiment.limits.budget = {BudgetUnit::Seconds, 1};
    return {"lattice", "A big lattice",
            "Twelve monotone columns make 24,576 constraints. Press Run.", experiment, true};
}

} // namespace

const std::vector<Example>& builtInExamples() {
    static const std::vector<Example> examples{papersRace(), monotoneSurface(), fairClassifier(),
                                               bigLattice()};
    return examples;
}

} // namespace lambdascope
