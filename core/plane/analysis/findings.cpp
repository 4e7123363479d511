#include "core/base/numbers.h"

#include "core/plane/analysis/framing.h"
#include "core/plane/analysis/stages.h"
#include <fmt/format.h>

namespace lambdascope {
namespace {

using Words = std::optional<std::string>;

std::string findingPoint(Point p) {
    const auto rounded = [p](double value) {
        return formatNumber(std::abs(value) < tolerance::resolved * norm(p) ? 0 : value);
    };
    return fmt::format("({}, {})", rounded(p.x), rounded(p.y));
}

/// "at λ = 3" or "between λ = 0.01 and 3", for the points of the path that pass a test.
template <typename Test>
Words whereOnPath(const Analysis& analysis, const Test& test) {
    std::optional<Range> lambdas;
    for (const PathBranch& branch : analysis.branches) {
        for (const PathPoint& point : branch) {
            if (test(point)) {
                lambdas = {lambdas ? lambdas->low : point.measures.lambda, point.measures.lambda};
            }
        }
    }
    if (!lambdas) {
        return std::nullopt;
    }
    const std::string first = formatNumber(lambdas->low, 3);
    return lambdas->length() == 0
               ? "at λ = " + first
               : fmt::format("between λ = {} and {}", first, formatNumber(lambdas->high, 3));
}

Words emptyIntersection(const Analysis& analysis, bool meetsDomain) {
    const CompiledScene& scene = *analysis.scene;
    if (meetsDomain) {
        return std::nullopt;
    }
    const bool hasPath = !analysis.branches.empty();
    for (const ShapePtr& shape : scene.enabledShapes()) {
        if (shape->isEmpty()) {
            return fmt::format("No point was found that satisfies {}, so the intersection is empty "
                               "and there is no x*.{}",
                               shape->label(scene.scene().variables),
                               scene.penalty().isPapers() ? " That set adds nothing to h." : "");
        }
    }
    if (const std::optional<Point> nearest = scene.project(scene.domain().centre())) {
        return fmt::format("The intersection is empty within the domain, so there is no x*. The "
                           "sets meet outside it, at {}: widen the domain.",
                           findingPoint(*nearest));
    }
    return fmt::format(
        "The intersection is empty: no point lies in every set, so there is no x*.{}",
        hasPath ? " As λ grows, the path heads for the best compromise, where h is least." : "");
}

Words undefinedPlaces(const Analysis& analysis, const Survey& survey, bool meetsDomain) {
    if (survey.undefinedShare == 1 && analysis.branches.empty()) {
        return std::nullopt; // That is the obstacle.
    }
    if (meetsDomain && !analysis.optimum) {
        return "f is undefined at every feasible point of the domain, so there is no x*.";
    }
    if (survey.undefinedShare == 0) {
        return std::nullopt;
    }
    const std::string share =
        survey.undefinedShare < 0.02
            ? "in places"
            : fmt::format("on about {:.0f}% of the domain", 100 * survey.undefinedShare);
    return fmt::format("f is undefined {}. Minima are sought only where it is defined.", share);
}

Words domainEdge(const Analysis& analysis) {
    const auto isOnEdge = [&](const PathPoint& point) {
        return analysis.scene->isOnDomainEdge(point.x);
    };
    const Words where = whereOnPath(analysis, isOnEdge);
    const std::string outcome =
        "Beyond it there may be better values, and the theorems, which know "
        "of no domain, need not hold there.";
    if (analysis.optimum && analysis.optimum->isHeldByDomain) {
        return "x* sits on the domain's edge. " + outcome;
    }
    return where ? Words(fmt::format("The minimiser sits on the domain's edge {}. {}", *where,
                                     outcome))
                 : std::nullopt;
}

/// It looks beyond the domain only where that is in doubt, and not in a draft.
Words noOptimum(const Analysis& analysis, const Progress& progress) {
    const Scene& scene = analysis.scene->scene();
    if (analysis.effort == Effort::Draft || !analysis.optimum ||
        !(scene.fitsDomain || analysis.optimum->isHeldByDomain)) {
        return std::nullopt;
    }
    const bool maximises = scene.sense == Sense::Maximise;
    const std::string rest = "x* is only the best point within the domain.";
    switch (overviewOf(scene, progress).outcome) {
    case Overview::Outcome::Unbounded:
        return fmt::format("f is unbounded {} on the feasible set, so the problem has no {}. {}",
                           maximises ? "above" : "below", maximises ? "maximum" : "minimum", rest);
    case Overview::Outcome::NotAttained:
        return fmt::format(
            "f keeps {} far from the origin, and seems to have no {} on the feasible set. {}",
            maximises ? "rising" : "falling", maximises ? "maximum" : "minimum", rest);
    default:
        return std::nullopt;
    }
}

Words notUnique(const Analysis& analysis) {
    if (!analysis.optimum || analysis.optimum->others.empty()) {
        return std::nullopt;
    }
    const std::vector<Point>& others = analysis.optimum->others;
    return fmt::format("x* is not unique: {} {} just as good. Distances are measured to the one "
                       "that the path approaches.",
                       findingPoint(others.front()),
                       others.size() == 1 ? "is" : "and other points are");
}

Words noActiveConstraint(const Analysis& analysis) {
    if (analysis.scene->enabledShapes().empty()) {
        return "No constraint is active, since no set is switched on: h is zero and λ changes "
               "nothing.";
    }
    if (!analysis.optimum || analysis.branches.empty()) {
        return std::nullopt;
    }
    const Multipliers& multipliers = analysis.multipliers;
    const Approach approach = analysis.scene->penalty().approach();
    if (approach == Approach::FromInside) {
        return multipliers.active.empty() && multipliers.isBalanced
                   ? Words("No constraint is active at x*, but a barrier pushes at any distance, "
                           "so the path only approaches it.")
                   : std::nullopt;
    }
    const bool pushes = approach == Approach::Lands && !multipliers.active.empty() &&
                        (!multipliers.isBalanced || multipliers.active.front().push != Point{});
    if (pushes || analysis.branches.back().back().measures.h != 0) {
        return std::nullopt;
    }
    if (analysis.scene->setsThrough(analysis.optimum->x) > 0) {
        return analysis.jumps.empty()
                   ? "x* is on a set's boundary, but needs no force to stay there: it is an "
                     "optimum of f itself, so λ changes nothing."
                   : "x* is on a set's boundary, but needs no force to stay there: it is a local "
                     "optimum of f itself, which the path reaches exactly at its last jump.";
    }
    return analysis.jumps.empty() ? "No constraint is active: the minimiser of f is already "
                                    "feasible, so λ changes nothing."
                                  : "No constraint is active at x*: it is a local minimum of f, "
                                    "which the path reaches exactly at its last jump.";
}

Words notRegular(const Analysis& analysis) {
    if (analysis.constants.regularity != 0.0) {
        return std::nullopt;
    }
    return "The sets are not linearly regular (γ = 0): their boundaries touch without crossing. "
           "The bounds that need γ do not apply, and the path may converge more slowly.";
}

Words noLanding(const Analysis& analysis) {
    if (analysis.scene->penalty().approach() != Approach::Lands || analysis.exactFrom ||
        !analysis.optimum || analysis.branches.empty()) {
        return std::nullopt;
    }
    return "The exact penalty does not land here: no finite pulls of the sets balance ∇f at x*, so "
           "the path only approaches it.";
}

Words unverified(const Analysis& analysis) {
    const Words where =
        whereOnPath(analysis, [](const PathPoint& point) { return !point.verified; });
    return where ? Words(fmt::format("The check of optimality fails {}. f may fall without bound "
                                     "there, or have no lowest point{}.",
                                     *where,
                                     analysis.scene->penalty().isBarrier()
                                         ? ", or the interior may be thinner than rounding"
                                         : ""))
                 : std::nullopt;
}

Words tooFine(const Analysis& analysis) {
    for (const ShapePtr& shape : analysis.scene->enabledShapes()) {
        if (shape->isTooFineFor(analysis.scene->domain())) {
            return fmt::format("The set {} is too fine for this domain, so x* and Π may miss parts "
                               "of it. Narrow the domain.",
                               shape->label(analysis.scene->scene().variables));
        }
    }
    return std::nullopt;
}

} // namespace

std::string describeObstacle(const Analysis& analysis, const Survey& survey, bool meetsDomain) {
    const CompiledScene& scene = *analysis.scene;
    if (survey.undefinedShare == 1 || scene.enabledShapes().empty()) {
        return "f is undefined throughout the domain, so there is nothing to minimise.";
    }
    if (!scene.penalty().isBarrier()) {
        return "Wherever f is defined in the domain, a constraint's formula is not, so there is "
               "nothing to minimise.";
    }
    const std::string need = "The barrier has no path: it needs an interior";
    for (const StatedSet& set : scene.statedSets()) {
        const std::string label = set.shape->label(scene.scene().variables);
        if (std::ranges::all_of(set.functions.alternatives, &SetAlternative::isEquation)) {
            return fmt::format("{}, and the equality {} has none.", need, label);
        }
        if (!set.shape->outline(scene.domain()).isSolid()) {
            return fmt::format("{}, and the set “{}” has none.", need, label);
        }
    }
    return fmt::format("{}, and no point of the domain {}.", need,
                       !meetsDomain                ? "is feasible"
                       : survey.undefinedShare > 0 ? "at which f is defined satisfies every "
                                                     "constraint strictly"
                                                   : "satisfies every constraint strictly");
}

std::vector<Finding> describeFindings(const Analysis& analysis, const Survey& survey,
                                      bool meetsDomain, const Progress& progress) {
    std::vector<Finding> findings;
    const auto add = [&findings](Finding::Kind kind, Words words) {
        if (words) {
            findings.push_back({kind, std::move(*words)});
        }
    };
    for (const std::string& remark : analysis.scene->scene().remarks) {
        add(Finding::Kind::Remark, remark);
    }
    add(survey.undefinedShare == 1 ? Finding::Kind::Undefined : Finding::Kind::NoPath,
        analysis.obstacle.empty() ? Words() : analysis.obstacle);
    add(Finding::Kind::Unbounded, noOptimum(analysis, progress));
    add(Finding::Kind::EmptyIntersection, emptyIntersection(analysis, meetsDomain));
    add(Finding::Kind::Unverified, unverified(analysis));
    add(Finding::Kind::TooFine, tooFine(analysis));
    add(Finding::Kind::Undefined, undefinedPlaces(analysis, survey, meetsDomain));
    add(Finding::Kind::OnDomainEdge, domainEdge(analysis));
    add(Finding::Kind::NotUnique, notUnique(analysis));
    add(Finding::Kind::NoActiveConstraint, noActiveConstraint(analysis));
    add(Finding::Kind::NoLanding, noLanding(analysis));
    add(Finding::Kind::NotRegular, notRegular(analysis));
    return findings;
}

} // namespace lambdascope
