#include "ui/paint/math_layout.h"

#include <QFontInfo>
#include <QFontMetricsF>

namespace lambdascope {

namespace {

/// The space between two neighbours, in ems, after chapter 18 of Knuth's TeXbook.
double spaceBetween(MathNode::Role left, MathNode::Role right) {
    using enum MathNode::Role;
    if (left == Relation || right == Relation) {
        return left == right || left == Open ? 0 : 0.28;
    }
    if (left == Binary || right == Binary) {
        return 0.22;
    }
    const bool isAfterName = left == Function && right != Open && right != Close;
    const bool isBeforeName = (right == Function || right == Large) && left != Open;
    return left == Punctuation ? 0.24 : left == Large || isAfterName || isBeforeName ? 0.17 : 0;
}

/// Sets formulas in one size of type. Its lengths are in ems of that size.
class MathSetter {
public:
    MathSetter(const QFont& font, double fullSize, double size, bool isDisplay)
        : font_(font), fullSize_(fullSize), em_(size), isDisplay_(isDisplay) {
        font_.setPixelSize(std::max(1, qRound(size)));
    }

    MathBox set(const MathNode& node) const {
        using enum MathNode::Kind;
        const std::vector<MathNode>& parts = node.children;
        switch (node.kind) {
        case Row:
            return row(parts);
        case Space:
            return {.width = node.width * em_};
        case Fraction:
            return fraction(parts[0], parts[1]);
        case Root:
            return root(set(parts[0]), smaller(0.55).set(parts[1]));
        case Scripts:
            return scripts(parts[0], parts[1], parts[2]);
        case Limits:
            return limits(set(parts[0]), smaller().set(parts[1]), smaller().set(parts[2]));
        case Accent:
            return accented(set(parts[0]), node.text);
        case Fenced:
            return fenced(parts[0].text, set(parts[1]), parts[2].text);
        case Table:
            return table(node);
        default:
            return symbol(node);
        }
    }

private:
    /// The height of a minus sign, on which fractions, sums and brackets are centred.
    double axis() const { return 0.3 * em_; }
    MathSetter smaller(double share = 0.74) const {
        return {font_, fullSize_, std::max(share * em_, 0.58 * fullSize_), false};
    }

    QPainterPath stroked(const QPainterPath& line, double width = 0.07) const {
        const QPen pen(Qt::black, width * em_, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin);
        return QPainterPathStroker(pen).createStroke(line);
    }
    QPainterPath rule(const QPolygonF& corners) const {
        QPainterPath line;
        line.addPolygon(corners);
        return stroked(line);
    }
    MathBox centredOnAxis(const MathBox& box) const {
        MathBox centred;
        centred.add(box, {0, (box.ascent - box.descent) / 2 - axis()});
        return centred;
    }

    MathBox symbol(const MathNode& node) const {
        QFont font = font_;
        font.setItalic(node.kind == MathNode::Kind::Identifier);
        font.setUnderline(node.kind == MathNode::Kind::Unknown);
        font.setWeight(node.isBold ? QFont::Bold : font.weight());
        if (node.role != MathNode::Role::Large) {
            return MathBox::of(node.text, font);
        }
        font.setPixelSize(qRound(em_ * (isDisplay_ ? 1.5 : 1.05)));
        font.setWeight(isDisplay_ ? QFont::Light : font.weight());
        return centredOnAxis(MathBox::of(node.text, font));
    }

    MathBox row(const std::vector<MathNode>& nodes) const {
        using enum MathNode::Role;
        MathBox box;
        MathNode::Role before = Open;
        for (const MathNode& node : nodes) {
            // A sign with nothing to its left belongs to what follows.
            const bool isSign = node.role == Binary && before != Ordinary && before != Close;
            const MathNode::Role role = isSign ? Ordinary : node.role;
            // An equation that is aligned at its sign begins its cell with that.
            const bool leads = &node == &nodes.front() && role == Relation && nodes.size() > 1;
            if (em_ > 0.76 * fullSize_) {
                box.width += em_ * spaceBetween(leads ? Ordinary : before, role);
            }
            box.append(set(node));
            before = role;
        }
        return box;
    }

    MathBox fraction(const MathNode& numerator, const MathNode& denominator) const {
        const MathSetter inner = smaller(isDisplay_ ? 1 : 0.78);
        const MathBox top = inner.set(numerator);
        const MathBox bottom = inner.set(denominator);
        const double width = std::max(top.width, bottom.width) + 0.36 * em_;
        const double gap = (isDisplay_ ? 0.22 : 0.14) * em_;
        MathBox box{.width = width};
        box.add(top, {(width - top.width) / 2, -axis() - gap - top.descent});
        box.add(bottom, {(width - bottom.width) / 2,
                         -axis() + gap + std::max(bottom.ascent, 0.7 * inner.em_)});
        box.add(rule({{0.1 * em_, -axis()}, {width - 0.1 * em_, -axis()}}));
        return box;
    }

    MathBox root(const MathBox& inside, const MathBox& index) const {
        const double top = -std::max(inside.ascent, 0.65 * em_) - 0.18 * em_;
        const double bottom = inside.descent + 0.05 * em_;
        const double hook = bottom - 0.45 * em_;
        const double left = std::max(0.0, index.width - 0.28 * em_);
        MathBox box;
        box.add(index, {0, hook - 0.14 * em_});
        box.add(rule({{left + 0.04 * em_, hook + 0.07 * em_},
                      {left + 0.17 * em_, hook},
                      {left + 0.35 * em_, bottom},
                      {left + 0.62 * em_, top},
                      {left + 0.76 * em_ + inside.width, top}}));
        box.add(inside, {left + 0.68 * em_, 0});
        return box;
    }

    MathBox scripts(const MathNode& base, const MathNode& under, const MathNode& over) const {
        MathBox box = set(base);
        const MathBox sub = smaller().set(under);
        // The asterisk is already small, and nearly high enough.
        const bool isStar = over.text == "*";
        const MathBox super = isStar ? set(over) : smaller().set(over);
        const double lift =
            std::max({0.38 * em_, box.ascent - 0.42 * em_, super.descent + 0.2 * em_});
        const double drop = std::max((over.isEmpty() ? 0.2 : 0.3) * em_, box.descent - 0.05 * em_);
        const double left = box.width + 0.02 * em_;
        box.add(sub, {left, under.isEmpty() ? 0 : drop});
        box.add(super, {left + 0.03 * em_, over.isEmpty() ? 0
                                           : isStar       ? 0.22 * em_ - lift
                                                          : -lift});
        return box;
    }

    MathBox limits(const MathBox& base, const MathBox& under, const MathBox& over) const {
        const double width = std::max({base.width, under.width, over.width});
        const double gap = 0.16 * em_;
        MathBox box;
        box.add(base, {(width - base.width) / 2, 0});
        if (under.width > 0) {
            box.add(under, {(width - under.width) / 2, base.descent + gap + under.ascent});
        }
        if (over.width > 0) {
            box.add(over, {(width - over.width) / 2, -base.ascent - gap - over.descent});
        }
        return box;
    }

    MathBox accented(MathBox box, const QString& mark) const {
        const double half = std::max(0.2 * em_, box.width / 2 - 0.08 * em_);
        const double rise = 0.08 * em_;
        QPainterPath line({-half, mark == "^" || mark == "~" ? rise / 2 : 0});
        if (mark == "^") {
            line.lineTo(0, -1.4 * rise);
            line.lineTo(half, rise / 2);
        } else if (mark == "~") {
            line.cubicTo({-half / 3, -2.5 * rise}, {half / 3, 2.5 * rise}, {half, -rise / 2});
        } else if (mark == "¯" || mark == "→") {
            line.lineTo(half, 0);
        }
        if (mark == "→") {
            line.addPolygon({{half - 1.5 * rise, -rise}, {half, 0}, {half - 1.5 * rise, rise}});
        }
        QPainterPath shape = stroked(line, 0.06);
        if (mark == "˙") {
            shape.addEllipse(QPointF(), 0.8 * rise, 0.8 * rise);
        } else if (mark == "¨") {
            shape.addEllipse({-1.5 * rise, 0}, 0.8 * rise, 0.8 * rise);
            shape.addEllipse({1.5 * rise, 0}, 0.8 * rise, 0.8 * rise);
        }
        box.add(shape.translated(box.width / 2 + 0.06 * em_, -box.ascent - 0.15 * em_));
        return box;
    }

    /// A bracket that reaches this far above and below the axis: its glyph, drawn out.
    MathBox bracket(const QString& text, double reach) const {
        if (text.isEmpty() || reach < 0.66 * em_) {
            return MathBox::of(text, font_);
        }
        QFont light = font_;
        light.setWeight(QFont::Light);
        QPainterPath glyph;
        glyph.addText(0, 0, light, text);
        const QRectF ink = glyph.boundingRect();
        QTransform stretch = QTransform::fromTranslate(0, -axis());
        stretch.scale(1.2, 2 * reach / std::max(ink.height(), 1.0)).translate(0, -ink.center().y());
        MathBox box{.width = 1.25 * QFontMetricsF(light).horizontalAdvance(text)};
        box.add(stretch.map(glyph));
        return box;
    }

    MathBox fenced(const QString& open, const MathBox& inside, const QString& close) const {
        const double reach = std::max(inside.ascent - axis(), inside.descent + axis()) + 0.06 * em_;
        MathBox box = bracket(open, reach);
        box.append(inside);
        box.append(bracket(close, reach));
        return box;
    }

    MathBox table(const MathNode& node) const {
        std::vector<std::vector<MathBox>> cells;
        std::vector<double> widths;
        for (const MathNode& line : node.children) {
            widths.resize(std::max(widths.size(), line.children.size()));
            cells.emplace_back();
            for (std::size_t column = 0; column < line.children.size(); ++column) {
                cells.back().push_back(set(line.children[column]));
                widths[column] = std::max(widths[column], cells.back().back().width);
            }
        }
        MathBox box;
        for (const std::vector<MathBox>& line : cells) {
            MathBox whole{.ascent = 0.8 * em_, .descent = 0.22 * em_};
            double left = 0.1 * em_;
            for (qsizetype column = 0; column < std::ssize(line); ++column) {
                const QChar side = node.text[column % node.text.size()];
                const double share = side == 'l' ? 0 : side == 'r' ? 1 : 0.5;
                whole.add(line[column], {left + share * (widths[column] - line[column].width), 0});
                left += widths[column] + (node.text == "rl" && side == 'r' ? 0 : 0.9 * em_);
            }
            box.add(whole, {0, box.descent + whole.ascent + (box.descent > 0 ? 0.3 * em_ : 0)});
        }
        box.width += 0.1 * em_;
        return centredOnAxis(box);
    }

    QFont font_;
    double fullSize_;
    double em_;
    bool isDisplay_;
};

} // namespace

MathBox MathBox::of(const QString& text, const QFont& font) {
    if (text.isEmpty()) {
        return {};
    }
    const QFontMetricsF metrics(font);
    const QRectF ink = metrics.tightBoundingRect(text);
    return {{{text, font, {}}},
            {},
            metrics.horizontalAdvance(text),
            std::max(0.0, -ink.top()),
            std::max(0.0, ink.bottom())};
}

void MathBox::add(const MathBox& other, QPointF at) {
    for (const Glyphs& run : other.glyphs) {
        glyphs.push_back({run.text, run.font, run.baseline + at});
    }
    for (const QPainterPath& shape : other.shapes) {
        shapes.push_back(shape.translated(at));
    }
    width = std::max(width, at.x() + other.width);
    ascent = std::max(ascent, other.ascent - at.y());
    descent = std::max(descent, other.descent + at.y());
}

void MathBox::add(const QPainterPath& shape) {
    const QRectF ink = shape.boundingRect();
    add({{}, {shape}, ink.right(), -ink.top(), ink.bottom()}, {});
}

MathBox layOutMath(const MathNode& formula, const QFont& font, bool isDisplay) {
    const double size = QFontInfo(font).pixelSize();
    return MathSetter(font, size, size, isDisplay).set(formula);
}

} // namespace lambdascope
