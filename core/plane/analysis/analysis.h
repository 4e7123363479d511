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

/// The constrained minimiser x*, within the domain if there is one.
struct SceneOptimum {
    Point x;
    double f = 0;
    std::vector<Point> others =
        {};                      ///< Equally good points; a sample of them where they form a curve.
    bool isHeldByDomain = false; ///< Whether it is on the domain's edge.
};

/// What has become of the problem itself, whatever the penalty.
struct Outlook {
    enum class Outcome {
        Solved,
        NoFeasiblePoint, ///< None at which f is defined.
        Unbounded,       ///< f falls without bound on the feasible set.
        NotAttained,     ///< f keeps falling as far as it has been followed.
    };

    Outcome outcome = Outcome::Solved;
    /// Where f falls away, a strict local minimum if there is one.
    std::optional<SceneOptimum> optimum = {};
    Point witness = {}; ///< Where f falls away, the lowest feasible point that was reached.
    /// Whether x* is proved global, the intersection proved empty, or the fall seen to have no end.
    bool isCertain = false;

    bool isSolved() const { return outcome == Outcome::Solved; }
    bool fallsAway() const {
        return outcome == Outcome::Unbounded || outcome == Outcome::NotAttained;
    }
};

/// Over the whole plane, F may have no minimiser at a small λ, or at any.
struct Escape {
    double upTo = 0;        ///< From this λ on it has one. It may be infinite.
    Point towards;          ///< A point far down the way, or beside the pole that swallows it.
    bool isCertain = false; ///< Whether F was seen to fall without end.
};

/// The global minimiser xλ* at `measures.lambda`.
struct PathPoint {
    Point x;
    std::optional<Point> projection;
    Measures measures;
    bool verified = false; ///< Whether it passed the check of optimality.
    /// Whether branch and bound has shown that nothing is lower. Only `provedAt` tries.
    bool proved = false;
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
        NoMinimiser, ///< Of F.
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
    std::vector<Point> otherMinima = {}; ///< Local minima of f + λh, best first.
    /// −∇f. At a kink of f, the subgradient that comes closest to balancing the penalty.
    Point objectiveForce = {};
    Point penaltyForce = {}; ///< −λ∇h.
    /// Its share of that force, such as −(λ/m)(x − Πⱼx), for each of the scene's sets, and zero for
    /// those that are off.
    std::vector<Point> pulls = {};
    std::vector<Bound> bounds = {};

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
    Outlook outlook;
    /// The outlook's, or an equally good point that the path approaches.
    std::optional<SceneOptimum> optimum;
    std::optional<Escape> escape;
    /// Holds every power of ten in the range. Jump k leads from branch k to branch k + 1, and both
    /// have a point at its λ. Empty only if there is an obstacle or an escape.
    std::vector<PathBranch> branches;
    std::vector<PathJump> jumps;
    /// Why there is no path, in whole sentences: f is defined nowhere, or a barrier has no
    /// interior.
    std::string obstacle;
    Multipliers multipliers;
    /// With the exact penalty, the least λ from which xλ* = x*.
    std::optional<double> exactFrom;
    Constants constants; ///< Estimates over the frame, for the paper's penalty only.
    std::vector<Finding> findings;
    std::shared_ptr<const MinimaTable> minima; ///< Where `at` starts from.

    bool isOptimumProved() const { return optimum && outlook.isSolved() && outlook.isCertain; }
    /// How far a point can be trusted, in a few words: "proved global", "best found", "local only".
    const char* optimumStanding() const;
    const char* standingOf(const PathPoint& point) const;
    /// Whether F has a minimiser at no λ. The path is then that of a local one, which leads to x*.
    bool isPathLocal() const { return escape && std::isinf(escape->upTo); }
    /// Whether F may have no minimiser at this λ. At the threshold itself, `at` tells.
    bool escapesAt(double lambda) const { return escape && lambda <= escape->upTo * (1 + 1e-6); }

    /// The measures of all the branches, in order of λ.
    std::vector<Measures> pathMeasures() const;

    /// The few sets that push hardest at x*, by their places in the scene, in order.
    std::vector<int> estimatedSets() const;

    /// A round λ at which xλ* is well on its way, but plainly not yet at x*.
    double tellingLambda() const;
    /// A view of the frame's shape that the path fills.
    Box pathView() const;
    /// A closer view to open with, if the path is a speck in the frame.
    std::optional<Box> firstView() const;

    /// Solves for any λ > 0. Nothing if the path has no point there.
    std::optional<Snapshot> at(double lambda) const;
    /// The same, with an attempt to prove the minimiser global, which takes up to a second and may
    /// find a lower one.
    std::optional<Snapshot> provedAt(double lambda, const Progress& progress = {}) const;
    /// The same minimiser alone, which is quicker.
    std::optional<PathPoint> minimiserAt(double lambda) const;

    ProbeReading probe(Point point, const PathPoint& minimiser) const;
};

/// `like` is of the same problem under another penalty, and lends its outlook and its range of λ.
/// Throws Cancelled on a stop.
Analysis analyse(CompiledScenePtr scene, Effort effort, const Progress& progress = {},
                 const Analysis* like = nullptr);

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
