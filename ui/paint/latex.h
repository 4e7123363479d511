#pragma once

#include <QString>

#include <vector>

namespace lambdascope {

/// A formula as a plain tree. Its kinds follow MathML's elements, which are named beside them.
struct MathNode {
    enum class Kind {
        Row,        ///< mrow: its children in order. With none it stands for an absent part.
        Identifier, ///< mi: a letter in italics.
        Number,     ///< mn.
        Operator,   ///< mo: `text` in its `role`.
        Text,       ///< mtext: upright words or symbols.
        Space,      ///< mspace, `width` wide.
        Fraction,   ///< mfrac: the numerator and the denominator.
        Root,       ///< msqrt or mroot: the radicand and the index.
        Scripts,    ///< msubsup: the base, the subscript and the superscript.
        Limits,     ///< munderover: the base, what is under it and what is over it.
        Accent,     ///< mover: one child, under the mark that `text` holds: ^ ~ ¯ ˙ ¨ or →.
        Fenced,     ///< A bracket, what it holds, and a bracket. Both stretch; either may be empty.
        Table,      ///< mtable: rows of cells. `text` repeats l, c or r to align the columns.
        Unknown,    ///< merror: a command that is not known, as it was typed.
    };
    /// What decides the space around an operator.
    enum class Role { Ordinary, Binary, Relation, Open, Close, Punctuation, Large, Function };

    Kind kind = Kind::Row;
    QString text = {};
    std::vector<MathNode> children = {};
    Role role = Role::Ordinary;
    bool isBold = false;
    double width = 0; ///< In ems.

    bool isEmpty() const { return kind == Kind::Row && children.empty(); }
};

/// Reads the mathematics of LaTeX, without its dollars. It never fails: a missing brace is taken
/// as given, and a command that it does not know is kept to be shown. In a display, the limits of
/// a sum or a minimum go under and over it.
MathNode parseLatex(const QString& source, bool isDisplay);

/// The formula on one level, in the markup of labels: a fraction becomes a/(b + c).
QString linearMarkup(const MathNode& node);

} // namespace lambdascope
