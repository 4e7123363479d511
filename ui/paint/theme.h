#pragma once

#include <QColor>
#include <QFont>

#include <array>

namespace lambdascope {

/// Every colour of the program, by its role.
struct Theme {
    bool isDark = false;
    QColor paper;  ///< Behind figures and inside fields.
    QColor panel;  ///< Side panels.
    QColor chrome; ///< Tool bar and status bar.
    QColor border;
    QColor grid;
    QColor text;
    QColor mutedText;
    QColor accent;
    QColor warning;
    QColor error;
    QColor lambda;   ///< Whatever moves with λ: the slider, the cursor, the path.
    QColor optimum;  ///< The star of x*.
    QColor feasible; ///< The feasible set and the pull towards it.
    /// The field's shades from low to high. Lightness runs one way, so it survives grey printing.
    std::array<QColor, 3> field;
    /// The same for a heat map, whose shades are there to be read, and so are stronger.
    std::array<QColor, 3> heat;
    /// A lit surface from low to high, where it is feasible, and its underside.
    std::array<QColor, 3> surface;
    QColor surfaceFeasible;
    QColor surfaceUnderside;
    /// After Okabe and Ito's palette for colour-blind readers.
    std::array<QColor, 8> series;
    std::array<QColor, 6> sets;

    QColor seriesColour(int index) const { return series[index % series.size()]; }
    QColor setColour(int index) const { return sets[index % sets.size()]; }

    static const Theme& light();
    static const Theme& dark();
};

/// How a figure is dressed, apart from what it shows.
struct FigureStyle {
    const Theme* theme = &Theme::light();
    /// Multiplies type sizes and line widths. Above 1 for a projector.
    double scale = 1;
    bool transparent = false;

    /// A length given in pixels at scale 1.
    double px(double length) const { return length * scale; }
    QFont font(double pixelSize, QFont::Weight weight = QFont::Normal) const;

    bool operator==(const FigureStyle&) const = default;
};

QColor withAlpha(QColor colour, double alpha);

/// The program's typeface, and where to find the symbols that it lacks.
QStringList typefaces();

} // namespace lambdascope
