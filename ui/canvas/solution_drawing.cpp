#include "ui/canvas/solution_drawing.h"

#include "ui/paint/markup.h"
#include "ui/paint/polyline.h"

#include <algorithm>

namespace lambdascope {
namespace {

using Label = LabelPlacer::Label;

/// Marks are drawn first and labels last, in order of importance, so that labels avoid every mark.
class SolutionDrawing {
public:
    SolutionDrawing(const Ink& ink, const PlaneMap& map, const PlanePicture& picture,
                    LabelPlacer& placer)
        : ink_(ink), theme_(ink.theme()), map_(map), picture_(picture), placer_(placer) {}

    void draw() {
        if (picture_.analysis && picture_.layers.path) {
            drawPath(*picture_.analysis);
        }
        for (const Trail& trail : picture_.trails) {
            drawTrail(trail);
        }
        if (picture_.analysis && picture_.snapshot) {
            drawForces(*picture_.snapshot);
            drawMinimisers(*picture_.analysis, *picture_.snapshot);
        }
        drawUsersPoints();

        std::ranges::stable_sort(labels_, std::greater(), &Label::typeSize);
        for (const Label& label : labels_) {
            placer_.place(label);
        }
    }

private:
    void mark(Point point, Marker shape, double radius, const QColor& fill, const Stroke& edge) {
        ink_.marker(map_(point), shape, radius, fill, edge);
        placer_.avoid(map_(point), radius);
    }

    bool areClose(QPointF a, QPointF b, double pixels) const {
        return length(a - b) < ink_.style().px(pixels);
    }

    void drawPath(const Analysis& analysis) {
        for (const PathJump& jump : analysis.jumps) {
            const QPolygonF leap({map_(jump.from), map_(jump.to)});
            ink_.line(leap, {theme_.lambda, 1.8, Dash::Dashed});
            placer_.avoid(leap);
            if (!areClose(leap[0], leap[1], 30)) {
                const QString text = "jump at λ = " + numberMarkup(jump.lambda);
                const QPointF middle = (leap[0] + leap[1]) / 2;
                const bool isOneOfFew = analysis.jumps.size() <= 3;
                labels_.push_back({text, middle, theme_.lambda, 12.5, {0, -1}, 6, isOneOfFew});
            }
        }
        for (const PathBranch& branch : analysis.branches) {
            const QPolygonF pixels = branchPixels(branch, map_);
            ink_.line(pixels, {theme_.lambda, 2.6});
            placer_.avoid(pixels);
        }
        drawPathMarks(analysis);
    }

    /// A dot at each power of ten that has room, and a cross at each point that failed its check.
    void drawPathMarks(const Analysis& analysis) {
        std::optional<QPointF> lastDot;
        QString prefix = "λ = ";
        for (const PathBranch& branch : analysis.branches) {
            for (const PathPoint& point : branch) {
                const double power = std::log10(point.measures.lambda);
                const QPointF pixel = map_(point.x);
                if (!point.verified) {
                    mark(point.x, Marker::Cross, 4, theme_.warning, {theme_.paper, 0.8});
                } else if (std::abs(power - std::round(power)) < 1e-9 &&
                           !(lastDot && areClose(*lastDot, pixel, 7))) {
                    lastDot = pixel;
                    mark(point.x, Marker::Circle, 3.4, theme_.lambda, {theme_.paper, 0.8});
                    if (!isBesideMinimisers(pixel)) {
                        const QString text =
                            std::exchange(prefix, {}) + numberMarkup(point.measures.lambda);
                        labels_.push_back({text, pixel, theme_.lambda, 12, {1, 0}, 7, false});
                    }
                }
            }
        }
    }

    bool isBesideMinimisers(QPointF pixel) const {
        const std::optional<SceneOptimum>& optimum = picture_.analysis->optimum;
        return (optimum && areClose(map_(optimum->x), pixel, 16)) ||
               (picture_.snapshot && areClose(map_(picture_.snapshot->minimiser.x), pixel, 12));
    }

    void drawArrow(QPointF from, QPointF to, const Stroke& stroke, const QString& markup) {
        ink_.arrow(from, to, stroke);
        placer_.avoid(QPolygonF({from, to}));
        if (!markup.isEmpty() && !areClose(from, to, 11)) {
            labels_.push_back({markup, to, stroke.colour, 13.5, to - from, 4, false});
        }
    }

    void drawForces(const Snapshot& snapshot) {
        // One scale serves every λ, so the arrows grow towards their full length at x*.
        const double largest = std::max(norm(snapshot.objectiveForce), norm(snapshot.penaltyForce));
        double full =
            std::max(largest, std::sqrt(picture_.analysis->constants.optimumGradient2.value_or(0)));
        for (const Point pull : picture_.layers.pulls ? snapshot.pulls : std::vector<Point>()) {
            full = std::max(full, norm(pull) / 1.6);
        }
        // Where nothing pulls, what is left of ∇f is rounding error.
        if (!(full > 0) || (norm(snapshot.penaltyForce) == 0 && largest < 1e-9)) {
            return;
        }
        const QPointF from = map_(snapshot.minimiser.x);
        const double reach = std::min(ink_.style().px(105), ink_.box().height() / 5);
        const auto tip = [&](Point force) {
            const QPointF way = map_.move(unit(force));
            return from + way * (norm(force) * reach / full / length(way));
        };
        for (std::size_t set = 0; picture_.layers.pulls && set < snapshot.pulls.size(); ++set) {
            drawArrow(from, tip(snapshot.pulls[set]),
                      {theme_.setColour(static_cast<int>(set)), 1.5, Dash::Dashed}, {});
        }
        if (picture_.layers.forces) {
            drawArrow(from, tip(snapshot.objectiveForce), {theme_.text, 1.9},
                      picture_.scene->scene().sense == Sense::Maximise ? "∇f" : "−∇f");
            drawArrow(from, tip(snapshot.penaltyForce), {theme_.feasible, 1.9}, "−λ∇h");
        }
    }

    void drawMinimisers(const Analysis& analysis, const Snapshot& snapshot) {
        const PathPoint& minimiser = snapshot.minimiser;
        for (const Point other :
             picture_.layers.otherMinima ? snapshot.otherMinima : std::vector<Point>()) {
            mark(other, Marker::Circle, 5, Qt::transparent, {theme_.lambda, 1.7});
        }
        if (minimiser.projection) {
            ink_.line(map_(minimiser.x), map_(*minimiser.projection),
                      {theme_.mutedText, 1.1, Dash::Dotted});
        }
        if (analysis.optimum) {
            for (const Point other : analysis.optimum->others) {
                mark(other, Marker::Star, 4, theme_.optimum, {theme_.text, 0.7});
            }
            mark(analysis.optimum->x, Marker::Star, 8.5, theme_.optimum, {theme_.text, 1});
        }
        if (minimiser.projection) {
            mark(*minimiser.projection, Marker::Diamond, 4.6, theme_.paper, {theme_.text, 1.3});
        }
        // Close to x* the dot shrinks, and leaves the star's points in sight.
        const bool onStar =
            analysis.optimum && areClose(map_(analysis.optimum->x), map_(minimiser.x), 7);
        mark(minimiser.x, minimiser.verified ? Marker::Circle : Marker::Cross, onStar ? 4 : 6.5,
             minimiser.verified ? theme_.lambda : theme_.warning, {theme_.paper, 1.2});
        labelMinimisers(analysis, minimiser);
    }

    /// Points too close to tell apart share one label.
    void labelMinimisers(const Analysis& analysis, const PathPoint& minimiser) {
        std::vector<Label> named;
        const auto name = [&](const QString& markup, Point point, QPointF towards) {
            const auto isSameSpot = [&](const Label& other) {
                return areClose(other.anchor, map_(point), 7);
            };
            if (const auto shared = std::ranges::find_if(named, isSameSpot);
                shared != named.end()) {
                shared->markup += " ≈ " + markup;
            } else {
                named.push_back({markup, map_(point), theme_.text, 16, towards, 12});
            }
        };
        name(minimiser.verified ? "x_{λ}^{*}" : "x_{λ}^{*} (unverified)", minimiser.x, {-1, 0});
        if (minimiser.projection) {
            name("Π(x_{λ}^{*})", *minimiser.projection, {1, 0});
        }
        if (analysis.optimum) {
            name("x^{*}", analysis.optimum->x, {-1, -0.5});
        }
        // Each label stands on the far side from its nearest neighbour, or it might seem to name
        // that.
        for (Label& label : named) {
            double nearest = ink_.style().px(24);
            for (const Label& other : named) {
                const QPointF away = label.anchor - other.anchor;
                if (&other != &label && length(away) < nearest) {
                    nearest = length(away);
                    label.towards = away;
                    label.insistence = 12;
                }
            }
        }
        labels_.insert(labels_.end(), named.begin(), named.end());
    }

    void drawTrail(const Trail& trail) {
        const QColor colour = theme_.seriesColour(trail.look.colour);
        const QPolygonF pixels = map_(trail.points);
        ink_.line(pixels, {withAlpha(colour, trail.lastStep ? 0.6 : 0.9), 1.6, trail.look.dash});
        if (trail.lastStep) {
            drawStep(*trail.lastStep);
        }
        if (!trail.points.empty()) {
            mark(trail.points.back(), trail.look.marker, 4.6, colour, {theme_.paper, 1});
        }
    }

    /// A step too short to see is drawn ten, a hundred or a thousand times its length, and says so.
    void drawStep(const PlaneStep& step) {
        const double pixels =
            std::max(length(map_.move(step.objectiveMove)), length(map_.move(step.constraintMove)));
        const double zoom = std::pow(
            10.0, std::clamp(std::ceil(std::log10(ink_.style().px(12) / pixels)), 0.0, 3.0));
        const QPointF middle = map_(step.from + zoom * step.objectiveMove);
        const QPointF end = map_(step.from + zoom * (step.objectiveMove + step.constraintMove));

        const QString times = zoom > 1 ? " ×" + numberMarkup(zoom) : "";
        const QString target = step.set ? QString("to X_{%1}").arg(*step.set + 1) : "to the sets";
        const QColor pull = step.set ? theme_.setColour(*step.set) : theme_.feasible;
        drawArrow(map_(step.from), middle, {theme_.text, 1.8}, "down f" + times);
        drawArrow(middle, end, {pull, 1.8}, target + times);
    }

    void drawUsersPoints() {
        if (picture_.start) {
            mark(*picture_.start, Marker::TriangleDown, 5.5, theme_.paper, {theme_.text, 1.6});
            labels_.push_back({"start", map_(*picture_.start), theme_.text, 13, {0, -1}, 8});
        }
        if (picture_.probe) {
            if (picture_.probeProjection) {
                ink_.line(map_(*picture_.probe), map_(*picture_.probeProjection),
                          {theme_.accent, 1.2, Dash::Dotted});
            }
            mark(*picture_.probe, Marker::Cross, 5.5, theme_.accent, {theme_.paper, 1});
            labels_.push_back({"probe x", map_(*picture_.probe), theme_.accent, 13, {1, -1}, 8});
        }
    }

    const Ink& ink_;
    const Theme& theme_;
    const PlaneMap& map_;
    const PlanePicture& picture_;
    LabelPlacer& placer_;
    std::vector<Label> labels_;
};

bool hasUnverifiedPoints(const Analysis& analysis) {
    return std::ranges::any_of(analysis.branches, [](const PathBranch& branch) {
        return !std::ranges::all_of(branch, &PathPoint::verified);
    });
}

} // namespace

QPolygonF branchPixels(const PathBranch& branch, const PlaneMap& map) {
    QPolygonF pixels;
    for (const PathPoint& point : branch) {
        pixels.append(map(point.x));
    }
    return pixels;
}

void drawSolution(const Ink& ink, const PlaneMap& map, const PlanePicture& picture,
                  LabelPlacer& placer) {
    SolutionDrawing(ink, map, picture, placer).draw();
}

std::vector<LegendEntry> solutionLegend(const PlanePicture& picture, const Theme& theme) {
    std::vector<LegendEntry> entries;
    if (picture.analysis && picture.layers.path) {
        entries.push_back({"path of x_{λ}^{*}", {theme.lambda, 2.6}, Marker::Circle});
        if (hasUnverifiedPoints(*picture.analysis)) {
            entries.push_back({"failed its optimality check", {theme.warning, 0}, Marker::Cross});
        }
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
                           {theme.seriesColour(trail.look.colour), 1.6, trail.look.dash},
                           trail.look.marker});
    }
    return entries;
}

} // namespace lambdascope
