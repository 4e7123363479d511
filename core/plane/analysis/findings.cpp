#include "core/base/numbers.h"

#include "core/plane/analysis/overview.h"
#include "core/plane/analysis/stages.h"
#include "core/plane/formula/variables.h"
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

Words emptyIntersection(const Analysis& analysis, bool isFeasible) {
    const CompiledScene& scene = *analysis.scene;
    if (isFeasible) {
        return std::nullopt;
    }
    const bool hasPath = !analysis.branches.empty();
    for (const ShapePtr& shape : scene.enabledShapes()) {
        if (shape->isEmpty()) {
            return fmt::format(
                "No point was found that satisfies {}, so the intersection {} empty and there is "
                "no x*.{}",
                shape->label(scene.scene().variables), analysis.outlook.isCertain ? "is" : "seems",
                scene.penalty().measuresDistance() ? " That set adds nothing to h." : "");
        }
    }
    if (const std::optional<Point> nearest =
            scene.isConfined() ? scene.project(scene.frame().centre()) : std::nullopt) {
        return fmt::format("The intersection is empty within the domain, so there is no x*. The "
                           "sets meet outside it, at {}: widen the domain.",
                           findingPoint(*nearest));
    }
    return fmt::format(
        "{}, so there is no x*.{}",
        analysis.outlook.isCertain
            ? "The intersection is empty: no point lies in every set"
            : "The intersection seems empty: the search found no point that lies in every set",
        hasPath ? " As λ grows, the path heads for the best compromise, where h is least." : "");
}

Words undefinedPlaces(const Analysis& analysis, const Survey& survey, bool isFeasible) {
    if (survey.undefinedShare == 1 && analysis.branches.empty()) {
        return std::nullopt; // That is the obstacle.
    }
    const bool isConfined = analysis.scene->isConfined();
    if (isFeasible && !analysis.optimum && !analysis.outlook.fallsAway()) {
        return fmt::format("f is undefined at every feasible point {}, so there is no x*.",
                           isConfined ? "of the domain" : "that was found");
    }
    if (survey.undefinedShare == 0 || !isConfined) {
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

/// With a domain, it looks beyond only where the edge holds x*, and not in a draft.
Words noOptimum(const Analysis& analysis, const Progress& progress) {
    const CompiledScene& scene = *analysis.scene;
    const bool looksBeyond =
        analysis.effort == Effort::Full && analysis.optimum && analysis.optimum->isHeldByDomain;
    const Outlook outlook =
        looksBeyond ? overviewOf(scene.scene(), progress).outlook : analysis.outlook;
    if (!outlook.fallsAway()) {
        return std::nullopt;
    }
    const bool maximises = scene.scene().sense == Sense::Maximise;
    const char* const extreme = maximises ? "maximum" : "minimum";
    std::string text =
        outlook.isCertain
            ? fmt::format("f is unbounded {} on the feasible set, so the problem has no {}. It is "
                          "{} at {}.",
                          maximises ? "above" : "below", extreme,
                          formatNumber(scene.asTyped(scene.f(outlook.witness)), 3),
                          findingPoint(outlook.witness))
            : fmt::format(
                  "f keeps {} on the way to {}, and seems to have no {} on the feasible set.",
                  maximises ? "rising" : "falling", findingPoint(outlook.witness), extreme);
    if (scene.isConfined()) {
        return text + " x* is only the best point within the domain.";
    }
    if (analysis.optimum) {
        text += fmt::format(" x* is only a local {}.", extreme);
        const auto isNegative = [](Point p) { return p.x < 0 || p.y < 0; };
        if (isNegative(outlook.witness) && !isNegative(analysis.optimum->x)) {
            const Variables& names = scene.scene().variables;
            text += fmt::format(" If the variables cannot be negative, add {}, {} ≥ 0.",
                                typedName(names.x), typedName(names.y));
        }
    }
    return text;
}

Words noMinimiser(const Analysis& analysis) {
    if (!analysis.escape || analysis.outlook.fallsAway()) {
        return std::nullopt;
    }
    const Escape& escape = *analysis.escape;
    const bool isPole = analysis.minima->penalised().isInPole(escape.towards);
    const Point way = unit(escape.towards - analysis.scene->frame().centre());
    return fmt::format(
        "{} + {} {} no minimiser {}: it falls {} {}.{}",
        analysis.scene->scene().sense == Sense::Maximise ? "−f" : "f",
        analysis.scene->penalty().termName(), escape.isCertain ? "has" : "seems to have",
        analysis.isPathLocal() ? "at any λ" : "below λ = " + formatNumber(escape.upTo, 4),
        isPole             ? "into a pole at"
        : escape.isCertain ? "without end in the direction"
                           : "out of sight in the direction",
        findingPoint(isPole ? escape.towards
                            : Point{std::round(way.x * 100), std::round(way.y * 100)} / 100),
        analysis.isPathLocal() && !analysis.branches.empty()
            ? " The path is that of a local minimiser."
            : "");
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

/// What follows for λ when x* is a minimum of f itself. That it changes nothing needs a proof.
std::string whatLambdaChanges(const Analysis& analysis, const Progress& progress) {
    const Penalised& penalised = analysis.minima->penalised();
    const std::vector<Well>& free = analysis.minima->wells(0);
    const double f = analysis.optimum->f;
    const double work = SearchBudget::of(analysis.effort).proofWork / 4;
    bool isLocal = !analysis.jumps.empty() || analysis.escape ||
                   (!free.empty() && free.front().f < f - 1e3 * penalised.tieTolerance(f));
    MinimiserProof proof;
    if (!isLocal) {
        proof = proveMinimiser(penalised, {0, analysis.optimum->x, f, 0, f}, work, progress);
        isLocal = proof.best.value < f;
    }
    if (isLocal) {
        return fmt::format("it is a local optimum of f itself, which the path reaches exactly{}.",
                           analysis.jumps.empty() ? "" : " at its last jump");
    }
    return proof.isProved
               ? "it is an optimum of f itself, so λ changes nothing."
               : "it is the best point of f itself that was found, so λ seems to change nothing.";
}

Words noActiveConstraint(const Analysis& analysis, const Progress& progress) {
    if (analysis.scene->enabledShapes().empty()) {
        return "No constraint is active, since no set is switched on: h is zero and λ changes "
               "nothing.";
    }
    if (!analysis.optimum || analysis.branches.empty()) {
        return std::nullopt;
    }
    const Multipliers& multipliers = analysis.multipliers;
    const Penalty& penalty = analysis.scene->penalty();
    if (!penalty.vanishesOnSets()) {
        return multipliers.active.empty() && multipliers.isBalanced
                   ? Words("No constraint is active at x*, but a barrier pushes at any distance, "
                           "so the path only approaches it.")
                   : std::nullopt;
    }
    const bool pushes = penalty.hasKinks() && !multipliers.active.empty() &&
                        (!multipliers.isBalanced || multipliers.active.front().push != Point{});
    if (pushes || analysis.branches.back().back().measures.h != 0) {
        return std::nullopt;
    }
    const bool isOnBoundary = analysis.scene->setsThrough(analysis.optimum->x) > 0;
    return (isOnBoundary ? "x* is on a set's boundary, but needs no force to stay there: "
                         : "No constraint is active at x*: ") +
           whatLambdaChanges(analysis, progress);
}

Words notRegular(const Analysis& analysis) {
    if (analysis.constants.regularity != 0.0) {
        return std::nullopt;
    }
    return "The sets are not linearly regular (γ = 0): their boundaries touch without crossing. "
           "The bounds that need γ do not apply, and the path may converge more slowly.";
}

Words noLanding(const Analysis& analysis) {
    if (!analysis.scene->penalty().hasKinks() || analysis.exactFrom || !analysis.optimum ||
        analysis.branches.empty()) {
        return std::nullopt;
    }
    return fmt::format("The {} penalty does not land here: no finite pulls of the sets balance ∇f "
                       "at x*, so the path only approaches it.",
                       analysis.scene->penalty().name());
}

Words unverified(const Analysis& analysis) {
    const Words where =
        whereOnPath(analysis, [](const PathPoint& point) { return !point.verified; });
    return where ? Words(fmt::format("The check of optimality fails {}. f may fall without bound "
                                     "there, or have no lowest point{}.",
                                     *where,
                                     analysis.scene->penalty().vanishesOnSets()
                                         ? ""
                                         : ", or the interior may be thinner than rounding"))
                 : std::nullopt;
}

Words tooFine(const Analysis& analysis) {
    const bool isConfined = analysis.scene->isConfined();
    for (const ShapePtr& shape : analysis.scene->enabledShapes()) {
        if (shape->isTooFineFor(analysis.scene->frame())) {
            return fmt::format(
                "The set {} is too fine for this {}, so x* and Π may miss parts of it. {}",
                shape->label(analysis.scene->scene().variables), isConfined ? "domain" : "frame",
                isConfined ? "Narrow the domain." : "Set a narrow domain.");
        }
    }
    return std::nullopt;
}

} // namespace

std::string describeObstacle(const Analysis& analysis, const Survey& survey, bool isFeasible) {
    const CompiledScene& scene = *analysis.scene;
    if (survey.undefinedShare == 1 || scene.enabledShapes().empty()) {
        return fmt::format("f is undefined {}, so there is nothing to minimise.",
                           scene.isConfined() ? "throughout the domain"
                                              : "wherever the search has looked");
    }
    if (scene.penalty().vanishesOnSets()) {
        return "Wherever f was found to be defined, a constraint's formula is not, so there is "
               "nothing to minimise.";
    }
    const std::string need = "The barrier has no path: it needs an interior";
    for (const StatedSet& set : scene.statedSets()) {
        const std::string label = set.shape->label(scene.scene().variables);
        if (std::ranges::all_of(set.functions.alternatives, &SetAlternative::isEquation)) {
            return fmt::format("{}, and the equality {} has none.", need, label);
        }
        if (!set.shape->outline(scene.frame()).isSolid()) {
            return fmt::format("{}, and the set “{}” has none.", need, label);
        }
    }
    return fmt::format(
        "{}, and no point {} {}.", need, scene.isConfined() ? "of the domain" : "was found that",
        !isFeasible                 ? "is feasible"
        : survey.undefinedShare > 0 ? "has a value of f and satisfies every constraint strictly"
                                    : "satisfies every constraint strictly");
}

std::vector<Finding> describeFindings(const Analysis& analysis, const Survey& survey,
                                      bool isFeasible, const Progress& progress) {
    std::vector<Finding> findings;
    const auto add = [&](Finding::Kind kind, Words words) {
        if (words) {
            const Convention& convention = analysis.scene->scene().convention;
            findings.push_back(
                {kind, kind == Finding::Kind::Remark ? *words : convention.lettered(*words)});
        }
    };
    for (const std::string& remark : analysis.scene->scene().remarks) {
        add(Finding::Kind::Remark, remark);
    }
    add(survey.undefinedShare == 1 ? Finding::Kind::Undefined : Finding::Kind::NoPath,
        analysis.obstacle.empty() ? Words() : analysis.obstacle);
    add(Finding::Kind::Unbounded, noOptimum(analysis, progress));
    add(Finding::Kind::NoMinimiser, noMinimiser(analysis));
    add(Finding::Kind::EmptyIntersection, emptyIntersection(analysis, isFeasible));
    add(Finding::Kind::Unverified, unverified(analysis));
    add(Finding::Kind::TooFine, tooFine(analysis));
    add(Finding::Kind::Undefined, undefinedPlaces(analysis, survey, isFeasible));
    add(Finding::Kind::OnDomainEdge, domainEdge(analysis));
    add(Finding::Kind::NotUnique, notUnique(analysis));
    add(Finding::Kind::NoActiveConstraint, noActiveConstraint(analysis, progress));
    add(Finding::Kind::NoLanding, noLanding(analysis));
    add(Finding::Kind::NotRegular, notRegular(analysis));
    return findings;
}

} // namespace lambdascope
