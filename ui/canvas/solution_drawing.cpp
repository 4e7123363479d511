#include "ui/canvas/solution_drawing.h"

#include "ui/canvas/optimality_drawing.h"
#include "ui/canvas/rival_drawing.h"
#include "ui/paint/markup.h"
#include "ui/paint/polyline.h"

#include <algorithm>

namespace lambdascope {
namespace {

using Label = LabelPlacer::Label;

/// Not where the picture is about something else.
bool marksProjection(const PlanePicture& picture) {
    return picture.rivals.empty() && !picture.rounds && !showsCone(picture) &&
           !picture.layers.ellipse;
}

/// Whether Π ever stands apart from x*. That holds for every λ, so the legend stands still.
bool projectionStrays(const Analysis& analysis) {
    const Box& domain = analysis.scene->frame();
    const auto strays = [&](const PathPoint& point) {
        return point.projection && analysis.optimum && point.measures.dist2Feasible > 0.0 &&
               distance(*point.projection, analysis.optimum->x) > domain.shortSide() / 40;
    };
    return std::ranges::any_of(analysis.branches, [&](const PathBranch& branch) {
        return std::ranges::any_of(branch, strays);
    });
}

class SolutionDrawing {
public:
    SolutionDrawing(Marks& marks, const PlanePicture& picture)
        : marks_(marks), ink_(marks.ink()), theme_(ink_.theme()), map_(marks.map()),
          picture_(picture) {}

    void draw() {
        if (showsCone(picture_)) {
            drawCone(marks_, picture_);
        }
        if (picture_.snapshot && picture_.layers.ellipse) {
            drawCurvatureEllipse(marks_, picture_.snapshot->minimiser);
        }
        if (picture_.analysis && picture_.layers.path) {
            drawPath(*picture_.analysis);
            drawRivalPaths(marks_, picture_);
        }
        for (const Trail& trail : picture_.trails) {
            drawTrail(trail);
        }
        if (picture_.analysis) {
            drawWayDown();
            drawForces();
            drawOptimum();
            drawRivalPoints(marks_, picture_);
            drawMinimisers();
        }
        drawUsersPoints();
    }

private:
    QString inLetters(const QString& markup) const {
        return lettered(markup, picture_.scene->scene());
    }

    /// Where F has no minimiser: an arrow out of the picture, or into the pole that swallows it.
    void drawWayDown() {
        const Analysis& analysis = *picture_.analysis;
        if (!analysis.escapesAt(picture_.lambda) ||
            (picture_.snapshot && !analysis.isPathLocal())) {
            return;
        }
        const Box room = map_.view().scaled(0.94);
        const Point from =
            room.scaled(0.5).clamp(analysis.optimum ? analysis.optimum->x : room.centre());
        const Point way = analysis.escape->towards - from;
        const QPointF tip =
            map_(from + way * clipLine(from, way, {0, 1}, room).value_or(Range{}).high);
        const QPointF tail = tip - marks_.along(way, 0.8 * marks_.arrowReach());
        marks_.arrow(tail, tip, {theme_.text, 2.6});
        const QString falls = analysis.escape->isCertain ? " falls without end" : " keeps falling";
        marks_.label({fieldName(FieldKind::Penalised, *picture_.scene) + falls, (tail + tip) / 2,
                      theme_.text, 13.5, tail - tip, 10});
    }

    void drawPath(const Analysis& analysis) {
        for (const PathJump& jump : analysis.jumps) {
            const QPolygonF leap({map_(jump.from), map_(jump.to)});
            marks_.line(leap, {theme_.lambda, 1.8, Dash::Dashed});
            if (!marks_.areClose(leap[0], leap[1], 30)) {
                const QString text = inLetters("jump at λ = ") + numberMarkup(jump.lambda);
                const QPointF middle = (leap[0] + leap[1]) / 2;
                const bool isOneOfFew = analysis.jumps.size() <= 3;
                marks_.label({text, middle, theme_.lambda, 12.5, {0, -1}, 6, isOneOfFew});
            }
        }
        for (const PathBranch& branch : analysis.branches) {
            // An audience is not shown the points that failed their check, nor crosses on them.
            Polyline points = branchPoints(branch);
            for (std::size_t i = 0; i < points.size() && !picture_.isBesideControls; ++i) {
                points[i] = branch[i].verified ? points[i] : Point{NAN, NAN};
            }
            marks_.line(map_(points), {theme_.lambda, 2.6});
        }
        drawPathMarks(analysis);
    }

    /// A dot at each power of ten that has room, and a cross at each point that failed its check.
    void drawPathMarks(const Analysis& analysis) {
        std::optional<QPointF> lastDot;

        for (const PathBranch& branch : analysis.branches) {
            for (const PathPoint& point : branch) {
                const double power = std::log10(point.measures.lambda);
                const QPointF pixel = map_(point.x);
                if (!point.verified && !picture_.isBesideControls) {
                    continue;
                }
                if (!point.verified) {
                    marks_.point(point.x, Marker::Cross, 4, theme_.warning, {theme_.paper, 0.8});
                } else if (std::abs(power - std::round(power)) < 1e-9 &&
                           !(lastDot && marks_.areClose(*lastDot, pixel, 7))) {
                    lastDot = pixel;
                    marks_.point(point.x, Marker::Circle, 3.4, theme_.lambda, {theme_.paper, 0.8});
                    if (!isBesideMinimisers(pixel)) {
                        const QString text =
                            inLetters("λ = ") + numberMarkup(point.measures.lambda);
                        marks_.label({text, pixel, theme_.lambda, 12, {1, 0}, 6, false, 1, false});
                    }
                }
            }
        }
    }

    bool isBesideMinimisers(QPointF pixel) const {
        const std::optional<SceneOptimum>& optimum = picture_.analysis->optimum;
        return (optimum && marks_.areClose(map_(optimum->x), pixel, 16)) ||
               (picture_.snapshot &&
                marks_.areClose(map_(picture_.snapshot->minimiser.x), pixel, 12));
    }

    bool isInCone(Point point) const {
        return showsCone(picture_) && length(map_(point) - map_(picture_.analysis->optimum->x)) <
                                          2.5 * marks_.arrowReach();
    }

    void drawForces() {
        // Within the cone they would be taken for its own arrows.
        if (!picture_.snapshot || isInCone(picture_.snapshot->minimiser.x)) {
            return;
        }
        const Snapshot& snapshot = *picture_.snapshot;
        // One scale serves every λ, so the arrows grow towards their full length at x*.
        const double largest = std::max(norm(snapshot.objectiveForce), norm(snapshot.penaltyForce));
        const double atOptimum = norm(picture_.analysis->multipliers.descent);
        double full = std::isfinite(atOptimum) ? std::max(largest, atOptimum) : largest;
        for (const Point pull : picture_.layers.pulls ? snapshot.pulls : std::vector<Point>()) {
            full = std::max(full, norm(pull) / 1.6);
        }
        // Where nothing pulls, what is left of ∇f is rounding error.
        if (!(full > 0) || (norm(snapshot.penaltyForce) == 0 && largest < 1e-9)) {
            return;
        }
        const QPointF from = map_(snapshot.minimiser.x);
        const auto tip = [&](Point force) {
            return from + marks_.along(force, marks_.arrowReach() * norm(force) / full);
        };
        for (std::size_t set = 0; picture_.layers.pulls && set < snapshot.pulls.size(); ++set) {
            marks_.arrow(from, tip(snapshot.pulls[set]),
                         {theme_.setColour(static_cast<int>(set)), 1.5, Dash::Dashed});
        }
        if (picture_.layers.forces) {
            marks_.arrow(from, tip(snapshot.objectiveForce), {theme_.text, 1.9},
                         picture_.scene->scene().sense == Sense::Maximise ? "∇f" : "−∇f");
            marks_.arrow(from, tip(snapshot.penaltyForce), {theme_.feasible, 1.9},
                         inLetters(picture_.scene->penalty().forceName()));
        }
    }

    void drawOptimum() {
        const std::optional<SceneOptimum>& optimum = picture_.analysis->optimum;
        if (!optimum) {
            return;
        }
        // Where they form a curve, stars that stand apart show it better than a smear.
        std::vector<QPointF> stars{map_(optimum->x)};
        for (const Point other : optimum->others) {
            const auto crowds = [&](QPointF star) {
                return marks_.areClose(star, map_(other), 18);
            };
            if (std::ranges::none_of(stars, crowds)) {
                marks_.point(other, Marker::Star, 4, theme_.optimum, {theme_.text, 0.7});
                stars.push_back(map_(other));
            }
        }
        marks_.point(optimum->x, Marker::Star, 8.5, theme_.optimum, {theme_.text, 1});
        if (!picture_.snapshot) {
            marks_.label({"x^{*}", map_(optimum->x), theme_.text, 15, {-1, -0.5}, 12});
        }
    }

    /// Πx is not marked where it would lie on x itself, or hide the star.
    std::optional<Point> distinctProjection(const PathPoint& point) const {
        if (!marksProjection(picture_) || !point.projection) {
            return std::nullopt;
        }
        const std::optional<SceneOptimum>& optimum = picture_.analysis->optimum;
        const QPointF pixel = map_(*point.projection);
        const bool isCovered = marks_.areClose(pixel, map_(point.x), 7) ||
                               (optimum && marks_.areClose(pixel, map_(optimum->x), 7));
        return isCovered ? std::nullopt : point.projection;
    }

    void drawMinimisers() {
        if (!picture_.snapshot) {
            return;
        }
        const Analysis& analysis = *picture_.analysis;
        const Snapshot& snapshot = *picture_.snapshot;
        const PathPoint& minimiser = snapshot.minimiser;
        for (const Point other :
             picture_.layers.otherMinima ? snapshot.otherMinima : std::vector<Point>()) {
            marks_.point(other, Marker::Circle, 5, Qt::transparent, {theme_.lambda, 1.7});
        }
        if (const std::optional<Point> projection = distinctProjection(minimiser)) {
            marks_.line(QPolygonF({map_(minimiser.x), map_(*projection)}),
                        {theme_.mutedText, 1.1, Dash::Dotted});
            marks_.point(*projection, Marker::Diamond, 4.6, theme_.paper, {theme_.text, 1.3});
        }
        // Close to x* the dot shrinks, and leaves the star's points in sight.
        const bool onStar =
            analysis.optimum && marks_.areClose(map_(analysis.optimum->x), map_(minimiser.x), 7);
        marks_.point(minimiser.x, minimiser.verified ? Marker::Circle : Marker::Cross,
                     onStar ? 4 : 6.5, minimiser.verified ? theme_.lambda : theme_.warning,
                     {theme_.paper, 1.2});
        labelMinimisers(analysis, minimiser);
    }

    /// Points too close to tell apart share one label.
    void labelMinimisers(const Analysis& analysis, const PathPoint& minimiser) {
        std::vector<Label> named;
        const auto name = [&](const QString& markup, Point point, QPointF towards) {
            const auto isSameSpot = [&](const Label& other) {
                return marks_.areClose(other.anchor, map_(point), 7);
            };
            if (const auto shared = std::ranges::find_if(named, isSameSpot);
                shared != named.end()) {
                shared->markup += " ≈ " + markup;
            } else {
                named.push_back({markup, map_(point), theme_.text, 15, towards, 12});
            }
        };
        const QString own = minimiserName(analysis, picture_.rounds.get());
        name(minimiser.verified ? own : own + " (unverified)", minimiser.x, {-1, 0});
        if (const std::optional<Point> projection = distinctProjection(minimiser)) {
            name("Π(" + own + ')', *projection, {1, 0});
        }
        if (analysis.optimum) {
            name("x^{*}", analysis.optimum->x, {-1, -0.5});
        }
        for (const Label& label : named) {
            marks_.label(label);
        }
    }

    void drawTrail(const Trail& trail) {
        const QColor colour = theme_.seriesColour(trail.look.colour);
        const QPolygonF pixels = map_(trail.points);
        ink_.line(pixels, {withAlpha(theme_.paper, 0.7), 3.6});
        marks_.line(pixels, {colour, 2, trail.look.dash});
        if (trail.lastStep) {
            drawStep(*trail.lastStep);
        }
        if (!trail.points.empty()) {
            marks_.point(trail.points.back(), trail.look.marker, 4.6, colour, {theme_.paper, 1});
        }
    }

    /// A step too short to see is drawn ten, a hundred or a thousand times its length, and says
    /// so.
    void drawStep(const PlaneStep& step) {
        const double pixels =
            std::max(length(map_.move(step.objectiveMove)), length(map_.move(step.constraintMove)));
        const double zoom = std::pow(
            10.0, std::clamp(std::ceil(std::log10(ink_.style().px(12) / pixels)), 0.0, 3.0));
        const QPointF middle = map_(step.from + zoom * step.objectiveMove);
        const QPointF end = map_(step.from + zoom * (step.objectiveMove + step.constraintMove));

        const QString times = zoom > 1 ? " ×" + numberMarkup(zoom) : "";
        const QString target = step.set ? "to " + setName(*step.set) : "to the sets";
        const QColor pull = step.set ? theme_.setColour(*step.set) : theme_.feasible;
        marks_.arrow(map_(step.from), middle, {theme_.text, 1.8}, "down f" + times);
        marks_.arrow(middle, end, {pull, 1.8}, target + times);
    }

    void drawUsersPoints() {
        if (picture_.start) {
            marks_.point(*picture_.start, Marker::TriangleDown, 5.5, theme_.paper,
                         {theme_.text, 1.6});
            marks_.label({"start", map_(*picture_.start), theme_.text, 13, {0, -1}, 8});
        }
        if (picture_.probe) {
            if (picture_.probeProjection) {
                ink_.line(map_(*picture_.probe), map_(*picture_.probeProjection),
                          {theme_.accent, 1.2, Dash::Dotted});
            }
            marks_.point(*picture_.probe, Marker::Cross, 5.5, theme_.accent, {theme_.paper, 1});
            marks_.label({"probe x", map_(*picture_.probe), theme_.accent, 13, {1, -1}, 8});
        }
    }

    Marks& marks_;
    const Ink& ink_;
    const Theme& theme_;
    const PlaneMap& map_;
    const PlanePicture& picture_;
};

bool hasUnverifiedPoints(const Analysis& analysis) {
    return std::ranges::any_of(analysis.branches, [](const PathBranch& branch) {
        return !std::ranges::all_of(branch, &PathPoint::verified);
    });
}

} // namespace

void drawSolution(const Ink& ink, const PlaneMap& map, const PlanePicture& picture,
                  LabelPlacer& placer) {
    Marks marks(ink, map, placer);
    SolutionDrawing(marks, picture).draw();
    marks.placeLabels();
}

std::vector<LegendEntry> solutionLegend(const PlanePicture& picture, const Theme& theme) {
    std::vector<LegendEntry> entries;
    if (picture.analysis && picture.layers.path && !picture.analysis->branches.empty()) {
        entries.push_back({"path of " + minimiserName(*picture.analysis, nullptr),
                           {theme.lambda, 2.6},
                           Marker::Circle});
        if (picture.isBesideControls && hasUnverifiedPoints(*picture.analysis)) {
            entries.push_back({"failed its optimality check", {theme.warning, 0}, Marker::Cross});
        }
    }
    if (picture.analysis && marksProjection(picture) &&
        (picture.isBesideControls || projectionStrays(*picture.analysis))) {
        entries.push_back(
            {"Π: nearest feasible point", {theme.text, 0}, Marker::Diamond, theme.paper});
    }
    if (picture.rounds) {
        entries.push_back({"earlier rounds", {theme.accent, 1.6}, Marker::Square});
    }
    // A scene with jumps keeps this entry at every λ, so that the layout stands still in a sweep.
    const bool hasOthers = picture.snapshot && !picture.snapshot->otherMinima.empty();
    if (picture.layers.otherMinima &&
        (hasOthers || (picture.analysis && !picture.analysis->jumps.empty()))) {
        entries.push_back(
            {"other local minima", {theme.lambda, 0}, Marker::Circle, Qt::transparent});
    }
    for (const Trail& trail : picture.trails) {
        entries.push_back({trail.label,
                           {theme.seriesColour(trail.look.colour), 2, trail.look.dash},
                           trail.look.marker});
    }
    return entries;
}

} // namespace lambdascope
