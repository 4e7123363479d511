#pragma once

#include "core/base/progress.h"
#include "core/solver/model/problem.h"
#include "core/solver/sets/projector.h"
#include "core/solver/stepping/sampler.h"

#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <stdexcept>

namespace lambdascope {

/// What a method is given, apart from its options.
struct MethodSetup {
    Problem problem;
    Vector start = {};      ///< x⁰. Empty for the origin.
    std::uint64_t seed = 1; ///< Of the draws of losses and sets.
    /// Makes Π for the projected methods. If empty, their `projection` option chooses one.
    std::function<std::unique_ptr<Projector>()> makeProjector = {};
    /// Makes the rule for drawing sets. makeMethod sets it from the option `sampling`; if empty,
    /// draws are uniform.
    std::function<std::unique_ptr<Sampler>(const Problem&)> makeSampler = {};
    /// The most bytes that a table of vectors may take. If absent, most of the free memory.
    std::optional<double> memoryLimit = {};
    /// The constants from which to choose steps, in place of the objective's own.
    std::optional<Curvature> curvature = {};
};

/// A method cannot start or go on: it would not fit in memory, or Π found no feasible point.
/// `what()` says so in words for the user.
class MethodFailure : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// What moved x in one step, apart from the gradient of f.
enum class StepKind {
    OneSet,       ///< The pull of one drawn set, with whatever the method remembers of the others.
    EverySet,     ///< The pull of all the sets, each by itself.
    Intersection, ///< The projection Π.
    Momentum,     ///< Catalyst's leap between two rounds.
};

/// One step taken apart: to = from + objectiveMove + constraintMove.
struct ExplainedStep {
    StepKind kind = StepKind::OneSet;
    std::optional<Index> loss; ///< The loss that was drawn, if one was.
    std::optional<Index> set;  ///< The set that was drawn, if one was.
    double size = 0;           ///< η. Zero for a step that takes no gradient of f.
    Vector from;
    Vector objectiveMove; ///< −η∇fᵢ(from) for the drawn loss, or −η∇f(from) where none is drawn.
    Vector constraintMove; ///< The rest. With n > 1 it includes any variance reduction of ∇fᵢ.
    Vector to;
};

/// An optimisation method under way. Its iterates depend on the problem, the start, the options and
/// the seed, and never on how the steps are divided among calls.
class Method {
public:
    static constexpr double noPassLimit = std::numeric_limits<double>::infinity();

    virtual ~Method() = default;

    /// Updates x `count` times, or fewer if passes() reaches `passLimit` first. Allocates nothing.
    /// Long steps check `progress`. After Cancelled or MethodFailure it may only be read.
    virtual void advance(std::int64_t count, const Progress& progress = {},
                         double passLimit = noPassLimit) = 0;

    /// Takes the same step as advance(1), and tells what it was made of.
    virtual ExplainedStep explainStep(const Progress& progress = {}) = 0;

    /// The current iterate, good until the next step. It is not finite after an overflow.
    virtual const Vector& x() = 0;

    /// The current λ, for the methods that have one.
    virtual std::optional<double> lambda() const = 0;

    /// The updates of x so far.
    virtual std::int64_t steps() const = 0;

    /// The loss gradients so far, over n. Random projection, which has none, counts its steps.
    virtual double passes() const = 0;

    /// The projections onto single sets so far, with each Π at its cost in those.
    virtual double projections() const = 0;
};

} // namespace lambdascope
