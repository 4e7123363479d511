#pragma once

#include "ui/paint/math_text.h"

namespace lambdascope {

/// Paragraphs of markup, broken into lines. One that starts with "- " is an item of a list, a
/// displayed formula is centred on a line of its own, and an empty line leaves a gap.
class TextBlock {
public:
    TextBlock() = default;
    /// `alignment` is to the left or to the centre.
    TextBlock(const QString& markup, const QFont& font, double width,
              Qt::Alignment alignment = Qt::AlignLeft);

    /// That of its longest line.
    double width() const { return width_; }
    double height() const { return height_; }
    int lineCount() const { return lineCount_; }
    void draw(QPainter& painter, QPointF topLeft, const QColor& colour) const;

private:
    std::vector<std::pair<MathText, QPointF>> pieces_;
    double width_ = 0;
    double height_ = 0;
    int lineCount_ = 0;
};

} // namespace lambdascope
