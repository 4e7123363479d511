#pragma once

#include "ui/paint/latex.h"

#include <QFont>
#include <QPainterPath>

namespace lambdascope {

/// Type and rules, placed about an origin at the left end of their baseline. y runs down.
struct MathBox {
    struct Glyphs {
        QString text;
        QFont font;
        QPointF baseline;
    };

    std::vector<Glyphs> glyphs = {};
    /// Fraction bars, radicals, accents and tall brackets, to be filled.
    std::vector<QPainterPath> shapes = {};
    double width = 0;
    /// How far its ink reaches above and below the baseline.
    double ascent = 0;
    double descent = 0;

    static MathBox of(const QString& text, const QFont& font);
    /// Puts the origin of another box at a point, and grows to hold it.
    void add(const MathBox& other, QPointF at);
    void add(const QPainterPath& shape);
    void append(const MathBox& other) { add(other, {width, 0}); }
};

/// Sets a formula much as TeX would. A display has full-sized fractions and large sums.
MathBox layOutMath(const MathNode& formula, const QFont& font, bool isDisplay);

} // namespace lambdascope
