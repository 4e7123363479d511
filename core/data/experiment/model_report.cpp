#include "core/data/experiment/model_report.h"

#include "core/data/constraints/shape_rules.h"
#include "core/data/experiment/lattice_slice.h"

#include <algorithm>

namespace lambdascope {
namespace {

std::vector<BindingConstraint> bindingConstraints(const Constraints& constraints,
                                                  const Vector& multipliers) {
    std::vector<BindingConstraint> binding;
    auto rule = constraints.rules.begin();
    for (Index set = 0; set < multipliers.size();) {
        while (rule != constraints.rules.end() && rule->first < set) {
            ++rule;
        }
        const bool startsRule = rule != constraints.rules.end() && rule->first == set;
        BindingConstraint each{
            .name = {}, .firstSet = set, .setCount = startsRule ? rule->count : 1};
        for (; set < each.firstSet + each.setCount; ++set) {
            // An equality's multiplier has the sign of the side from which it is pressed.
            each.multiplier += std::abs(multipliers[set]) / constraints.length(set);
            each.bindingSets += multipliers[set] != 0 ? 1 : 0;
        }
        if (each.bindingSets > 0) {
            each.name = startsRule ? rule->text : constraints.name(each.firstSet);
            binding.push_back(std::move(each));
        }
    }
    std::ranges::stable_sort(binding, std::greater(), &BindingConstraint::multiplier);
    return binding;
}

std::optional<ExactOptimum> unconstrainedOptimum(const SolvedProblem& solved,
                                                 const Progress& progress) {

    const ProblemSpec plain{.data = solved.data.spec, .random = {.count = 0}};
    DataProblem problem = solved.problem;
    problem.constraints = buildProblem(plain, solved.data, progress).constraints;
    return solveExactly(problem, progress).optimum;
}

} // namespace

Fit assessFit(const SolvedProblem& solved, const Vector& x) {
    const auto measure = [&](const Dataset& rows) {
        const Vector scores = rowScores(rows, x);
        Metrics metrics = measureScores(rows, scores);
        for (const ConstraintRule& rule : solved.problem.constraints->rules) {
            if (rule.kind == RuleKind::Fair) {
                metrics.fairness.push_back(measureGroups(rows, scores, groupsUnder(rule, rows)));
            }
        }
        return metrics;
    };
    const Dataset& training = *solved.data.dataset;
    Fit fit{x, training.originalWeights(x).weights, solved.problem.objective->value(x),
            measure(training)};
    if (solved.data.heldOut) {
        fit.heldOut = measure(*solved.data.heldOut);
    }
    const Constraints& constraints = *solved.problem.constraints;
    for (const ConstraintRule& rule : constraints.rules) {
        if (rule.kind != RuleKind::Fair) {
            const BindingConstraint sets{
                .name = {}, .firstSet = rule.first, .setCount = rule.count};
            fit.worstBreak = std::max(fit.worstBreak, violationOf(sets, constraints, x));
        }
    }
    return fit;
}

std::vector<FairConstraint> fairConstraints(const SolvedProblem& solved) {
    const Constraints& constraints = *solved.problem.constraints;

    std::vector<FairConstraint> all;
    for (const ConstraintRule& rule : constraints.rules) {
        if (rule.kind == RuleKind::Fair) {
            const double tolerance =
                constraints.linear.offsets[rule.first] * constraints.length(rule.first);
            all.push_back(
                {rule.subject, groupsUnder(rule, *solved.data.dataset).values, tolerance});
        }
    }
    return all;
}

double violationOf(const BindingConstraint& constraint, const Constraints& constraints,
                   const Vector& x) {
    const LinearConstraints& linear = constraints.linear;
    if (constraint.firstSet >= linear.count()) {
        Vector nearest = x;
        constraints.project(constraint.firstSet, nearest);
        return (x - nearest).norm();
    }
    double most = 0;
    for (Index j = constraint.firstSet; j < constraint.firstSet + constraint.setCount; ++j) {
        const double excess = linear.excess(j, dot(linear.normals.row(j), x));
        most = std::max(most, std::abs(excess) * constraints.length(j));
    }
    return most;
}

ModelReport reportModel(const SolvedProblem& solved, const Progress& progress) {
    ModelReport report;
    if (const Vector* const best = solved.bestWeights()) {
        report.best = assessFit(solved, *best);
    }
    if (const std::optional<ExactOptimum>& optimum = solved.exact.optimum) {
        report.isCertified = true;
        report.binding = bindingConstraints(*solved.problem.constraints, optimum->multipliers);
    }
    if (solved.record.m == 0) {
        report.unconstrained = report.best;
    } else if (const std::optional<ExactOptimum> free = unconstrainedOptimum(solved, progress)) {
        report.unconstrained = assessFit(solved, free->x);
    }
    const Dataset& training = *solved.data.dataset;
    const double total = training.totalWeight();
    report.featureMeans = Vector::Zero(training.features.cols());
    for (Index i = 0; i < training.features.rows(); ++i) {
        addScaled(training.features.row(i), training.weight(i) / total, report.featureMeans);
    }
    const std::optional<Fit>& fit = report.best ? report.best : report.unconstrained;
    for (const Lattice& lattice : training.lattices) {
        const bool isDrawn = fit && lattice.axes.size() == 1 && !training.loss->hasClasses();
        report.curveData.push_back(isDrawn
                                       ? curveData(training, lattice, report.featureMeans, fit->x)
                                       : std::vector<Point>());
    }
    report.trainingMajority = majorityRate(training, training);
    if (solved.data.heldOut) {
        report.heldOutMajority = majorityRate(*solved.data.heldOut, training);
    }
    return report;
}

} // namespace lambdascope
