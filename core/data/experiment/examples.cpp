#include "core/data/experiment/examples.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace lambdascope {
namespace {

/// A table as `fit` takes it, with no constraints but these.
Experiment modelOf(std::string sample, std::string constraints) {
    Experiment experiment;
    experiment.problem = modelSpec(std::move(sample));
    experiment.problem.constraints.text = std::move(constraints);
    return experiment;
}

void makeLattice(Experiment& experiment, const std::vector<std::string>& columns, Index knots) {
    ImportOptions& options = experiment.problem.data.options;
    options.use = columns;
    options.lattices = {columns};
    options.knots.count = knots;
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

Example monotoneCurve() {
    Experiment experiment = modelOf("sample:dose", "increasing(dose)\n");
    makeLattice(experiment, {"dose"}, 40);
    experiment.problem.data.options.label = "response";
    experiment.problem.l2 = 1e-6;
    experiment.lineup.setLambda(0.01);
    return {"curve", "A monotone curve",
            "The response must rise with the dose. Drag λ to calm a jagged fit.", experiment};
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
    experiment.problem.data.options = {};
    makeLattice(experiment, columns, 2);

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
    static const std::vector<Example> examples{papersRace(), monotoneCurve(), monotoneSurface(),
                                               fairClassifier(), bigLattice()};
    return examples;
}

} // namespace lambdascope
