#pragma once

#include "core/plane/descent/multipliers.h"
#include "core/solver/theory/bounds.h"

namespace lambdascope {

/// The path runs over this range of λ, unless the problem's scale calls for another.
inline constexpr Range usualLambdas{1e-2, 1e6};

enum class Effort {
    Draft, ///< A coarser search, quick enough for each step of a drag. Its points are as precise.
    Full,
};

/// The constrained minimiser x* within the domain.
struct SceneOptimum {
    Point x;
    double f = 0;
    std::vector<Point> others;   ///< Equally good points; a sample of them where they form a curve.
    bool isHeldByDomain = false; ///< Whether it is on the domain's edge.
};

/// The global minimiser xλ* at `measures.lambda`.
struct PathPoint {
    Point x;
    std::optional<Point> projection;
    Measures measures;
    bool verified = false; ///< Whether it passed the check of optimality.
    /// ∇²F, where F is smooth and curves upwards in every direction.
    std::optional<Symmetric> curvature = {};
    /// The penalty's estimate of the multiplier of each of the analysis's `estimatedSets`.
    std::vector<std::optional<double>> estimates = {};

    std::optional<double> conditionNumber() const {
        return curvature ? std::optional(curvature->spectralNorm() / curvature->leastEigenvalue())
                         : std::nullopt;
    }
};

/// A stretch of the path along which xλ* moves continuously, in order of λ.
using PathBranch = std::vector<PathPoint>;

/// At `lambda` two wells are equally deep, and xλ* leaves one for the other.
struct PathJump {
    double lambda = 0;
    Point from;
    Point to;
};

/// Something about a scene that the picture alone would not tell.
struct Finding {
    enum class Kind {
        EmptyIntersection, ///< Everywhere, or only within the domain.
        OnDomainEdge,
        Undefined,
        NotUnique,
        NoActiveConstraint,
        NotRegular,
        Unverified,
        TooFine,
        Unbounded,
        NoPath,
        NoLanding,
        Remark, ///< On how the text of the problem was read.
    };

    Kind kind;
    std::string text; ///< Whole sentences of plain text.
};

/// All that is shown for one λ.
struct Snapshot {
    PathPoint minimiser;
    std::vector<Point> otherMinima; ///< Local minima of f + λh, best first.
    /// −∇f. At a kink of f, the subgradient that comes closest to balancing the penalty.
    Point objectiveForce;
    Point penaltyForce; ///< −λ∇h.
    /// Its share of that force, such as −(λ/m)(x − Πⱼx), for each of the scene's sets, and zero for
    /// those that are off.
    std::vector<Point> pulls;
    std::vector<Bound> bounds;

    /// Sets the pulls, and the penalty's force as their sum.
    void setPulls(std::vector<Point> each);
};

/// What the theorems say of a point that need not be the minimiser.
struct ProbeReading {
    std::optional<Point> projection;
    Measures measures;
    double excess = 0; ///< ε = F(point) − F(xλ*).
    std::vector<Bound> bounds;
};

class MinimaTable;

/// The solution of a scene for every λ. Its queries may come from any thread.
struct Analysis {
    CompiledScenePtr scene;
    Effort effort = Effort::Full;
    Range lambdas = usualLambdas; ///< From one power of ten to another.
    std::optional<SceneOptimum> optimum;
    /// Holds every power of ten in the range. Jump k leads from branch k to branch k + 1, and both
    /// have a point at its λ. Empty only if there is an obstacle.
    std::vector<PathBranch> branches;
    std::vector<PathJump> jumps;
    /// Why there is no path, in whole sentences: f is defined nowhere, or a barrier has no
    /// interior.
    std::string obstacle;
    Multipliers multipliers;
    /// With the exact penalty, the least λ from which xλ* = x*.
    std::optional<double> exactFrom;
    Constants constants; ///< Estimates over the domain, for the paper's penalty only.
    std::vector<Finding> findings;
    std::shared_ptr<const MinimaTable> minima; ///< Where `at` starts from.

    /// The measures of all the branches, in order of λ.
    std::vector<Measures> pathMeasures() const;

    /// The few sets that push hardest at x*, by their places in the scene, in order.
    std::vector<int> estimatedSets() const;

    /// A round λ at which xλ* is well on its way, but plainly not yet at x*.
    double tellingLambda() const;
    /// A view of the domain's shape that the path fills.
    Box pathView() const;
    /// A closer view to open with, if the path is a speck in the domain.
    std::optional<Box> firstView() const;

    /// Solves for any λ > 0. Nothing if there is no path.
    std::optional<Snapshot> at(double lambda) const;
    /// The same minimiser alone, which is quicker.
    std::optional<PathPoint> minimiserAt(double lambda) const;

    ProbeReading probe(Point point, const PathPoint& minimiser) const;
};

/// Without `lambdas`, it finds a range that suits the scene. Throws Cancelled on a stop.
Analysis analyse(CompiledScenePtr scene, Effort effort, const Progress& progress = {},
                 std::optional<Range> lambdas = {});

/// The same problem under another penalty, over the same range of λ.
struct Rival {
    std::shared_ptr<const Analysis> analysis;
    std::optional<PathPoint> minimiser = {}; ///< At the λ on show.

    const Penalty& penalty() const { return analysis->scene->penalty(); }
};

/// One for each of the penalties but the focus's own, in the order of `allPenalties`, with no
/// minimiser yet. It reuses those that are `known` for this focus.
std::vector<Rival> analyseRivals(const Analysis& focus, std::span<const Penalty* const> penalties,
                                 const Progress& progress = {}, std::span<const Rival> known = {});

/// The λ from which xλ* = x*, if one of these penalties has one.
std::optional<double> landingOf(const Analysis& focus, std::span<const Rival> rivals);

} // namespace lambdascope
