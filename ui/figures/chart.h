#pragma once

#include "core/plane/geometry/polyline.h"
#include "ui/figures/plot.h"
#include "ui/paint/ink.h"

#include <QString>

#include <memory>
#include <optional>
#include <vector>

// All text here is markup (ui/paint/markup.h).

namespace lambdascope {

struct LatticeAxis;

enum class Scale { Linear, Logarithmic };

/// The part of a plot's plane that is on show.
struct View {
    Range x;
    Range y;

    bool operator==(const View&) const = default;
};

struct ChartAxis {
    QString label;
    Scale scale = Scale::Logarithmic;
    /// Without it the axis fits the data.
    std::optional<Range> range = {};
    /// The values that are possible at all, such as 0 to 100%. An axis that fits the data stays
    /// within them.
    std::optional<Range> limits = {};
    /// For a linear axis that runs along a lattice's: positions are places, which are in step with
    /// the ranks of a column, and they are labelled with the column's own values.
    std::shared_ptr<const LatticeAxis> ranks = {};
    /// On a logarithmic y axis, values up to this share a lane at the bottom: 0, or a power of ten.
    double negligible = 0;

    /// The number that a position stands for.
    double valueAt(double position) const;
};

/// What tells one curve from another. The colour is an index, so that it follows the theme.
struct Look {
    int colour = 0;
    Dash dash = Dash::Solid;
    Marker marker = Marker::None;
    double width = 2.2; ///< At 0 there is no line, and a marker at every point.
    /// Whatever its colour: for a broken constraint, and for the penalty in focus.
    bool isRed = false;

    QColor colourIn(const Theme& theme) const {
        return isRed ? theme.lambda : theme.seriesColour(colour);
    }
};

/// The look of the n-th of several rival curves: each differs by dash and marker as well as colour.
Look distinctLook(int index);

/// A curve, in order of x. NaN breaks it, and on a linear axis it leaves the plot for infinity.
struct Series {
    /// Names the curve in the legend. Curves with one label share an entry, and hide together.
    QString label;
    Look look;
    std::vector<double> x = {};
    std::vector<double> y = {};
    /// A shaded band around the curve: both empty, or both as long as x.
    std::vector<double> low = {};
    std::vector<double> high = {};
    bool inLegend = true;
    bool hasCursorDot = true;
};

/// A labelled horizontal line, such as the floor at which a method levels off.
struct Level {
    double y = 0;
    QString label;
    int colour = 0;
    /// The label of the curve with which it hides.
    QString series = {};
};

/// A marked point, which the legend explains if it has a label.
struct Spot {
    Point at;
    QString label;
    Marker marker = Marker::Circle;
    QColor Theme::*colour = &Theme::lambda;
};

/// One plot of curves, as a plain value.
struct Chart {
    static const PlotKind kind;

    QString title;
    ChartAxis x;
    ChartAxis y;
    std::vector<Series> series = {};
    std::vector<Level> levels = {};
    /// A vertical line in the colour of λ, with a dot on each curve.
    std::optional<double> cursor = {};
    /// Whether the plot has a legend to itself, or shares one with the others below the figure.
    /// Its own stands inside the axes where it covers no curve, or else below them.
    bool ownLegend = false;
    /// Shown while there is nothing to draw.
    QString emptyText = {};
    /// Set once the user has zoomed or panned.
    std::optional<View> view = {};
    std::vector<Spot> spots = {};
    /// The stretches of the x axis that are shaded as feasible.
    std::vector<Range> feasible = {};
};

} // namespace lambdascope
