#pragma once

#include "ui/paint/latex.h"

#include <QString>
#include <QStringList>

#include <optional>
#include <vector>

// Labels are written in a small markup: x_{λ}^{*} has a subscript and a superscript, $…$ holds a
// formula in LaTeX and $$…$$ a displayed one, and a backslash makes the next character literal.
// Nothing else is special.
namespace lambdascope {

enum class Script { Base, Sub, Super };

struct MarkupRun {
    QString text;
    Script script = Script::Base;
    /// A run between dollars. Its text is the source.
    std::optional<MathNode> formula = {};
    bool isDisplay = false;
};

std::vector<MarkupRun> parseMarkup(const QString& markup);

/// Markup that shows `text` exactly as it is. Every name that comes from a user goes through this.
QString literalMarkup(const QString& text);
/// Markup for a title or notes as a person wrote them: lines and formulas are kept, and all else is
/// literal. A displayed formula gets a line to itself.
QString proseMarkup(const QString& text);
/// The markup with each formula written on one level, without LaTeX.
QString flatMarkup(const QString& markup);

/// Unicode text for a CSV file, a menu or a screen reader: x_{λ}^{*} is xλ* and 10^{−2} is 10⁻².
QString plainText(const QString& markup);

/// Escaped HTML, for labels and tool tips.
QString htmlText(const QString& markup);

/// A number with a real minus sign, and a real power of ten where it is very large or small.
QString numberMarkup(double value, int digits = 4);

/// Splits at the spaces that are outside braces and formulas.
QStringList markupWords(const QString& markup);

} // namespace lambdascope
