#include "ui/paint/markup.h"

#include "core/base/numbers.h"

#include <QRegularExpression>

#include <cmath>

namespace lambdascope {
namespace {

/// The text in Unicode's raised or lowered characters, as far as Unicode has them.
QString unicodeScript(const MarkupRun& run) {
    const bool raised = run.script == Script::Super;
    const QString plain = raised ? "0123456789+−-*" : "0123456789+−-jki";
    const QString shifted = raised ? "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻*" : "₀₁₂₃₄₅₆₇₈₉₊₋₋ⱼₖᵢ";
    QString text;
    for (const QChar character : run.text) {
        const qsizetype at = plain.indexOf(character);
        if (at < 0) {
            return raised ? "^(" + run.text + ')' : run.text;
        }
        text += shifted[at];
    }
    return text;
}

/// The formula that starts at this place, with its dollars, or nothing. Prices are no formulas: as
/// in Pandoc, no digit may follow, and the dollars must hug it, unless it is plainly LaTeX.
QString formulaAt(const QString& text, qsizetype place) {
    static const QRegularExpression pattern(R"((\$\$?)((?:\\.|[^\\$])++)\1(?!\d))",
                                            QRegularExpression::DotMatchesEverythingOption);
    static const QRegularExpression plainlyLatex(R"([\\^_=<>]|^ \w $)");
    if (text[place] != '$') {
        return {};
    }
    const QRegularExpressionMatch match =
        pattern.match(text, place, QRegularExpression::NormalMatch,
                      QRegularExpression::AnchorAtOffsetMatchOption);
    const QString source = match.captured(2);
    const bool isFormula =
        match.captured(1) == "$$" || source.trimmed() == source || source.contains(plainlyLatex);
    return isFormula ? match.captured() : QString();
}

MarkupRun formulaRun(const QString& formula) {
    const bool isDisplay = formula.startsWith("$$");
    const qsizetype dollars = isDisplay ? 2 : 1;
    const QString source = formula.mid(dollars).chopped(dollars);
    return {source, Script::Base, parseLatex(source, isDisplay), isDisplay};
}

} // namespace

std::vector<MarkupRun> parseMarkup(const QString& markup) {
    std::vector<MarkupRun> runs(1);
    int depth = 0;
    for (qsizetype i = 0; i < markup.size(); ++i) {
        const QChar character = markup[i];
        const QChar next = i + 1 < markup.size() ? markup[i + 1] : QChar();
        if (character == '\\' && !next.isNull()) {
            runs.back().text += markup[++i];
        } else if (const QString formula = formulaAt(markup, i); !formula.isEmpty() && depth == 0) {
            runs.push_back(formulaRun(formula));
            runs.emplace_back();
            i += formula.size() - 1;
        } else if ((character == '_' || character == '^') && next == '{') {
            // A script of a script would be too small to read, so it is written in brackets.
            if (depth++ == 0) {
                runs.push_back({{}, character == '_' ? Script::Sub : Script::Super});
            } else {
                runs.back().text += character + QString('(');
            }
            ++i;
        } else if (character == '}' && depth > 0) {
            if (--depth == 0) {
                runs.emplace_back();
            } else {
                runs.back().text += ')';
            }
        } else {
            runs.back().text += character;
        }
    }
    std::erase_if(runs, [](const MarkupRun& run) { return run.text.isEmpty(); });
    return runs;
}

QString literalMarkup(const QString& text) {
    QString markup;
    for (const QChar character : text) {
        if (QStringView(u"\\^_{}$").contains(character)) {
            markup += '\\';
        }
        markup += character.category() == QChar::Other_Control ? QChar(' ') : character;
    }
    return markup;
}

QString proseMarkup(const QString& text) {
    static const QRegularExpression inlineBrackets(R"(\\\(\s*(.+?)\s*\\\))");
    static const QRegularExpression displayBrackets(R"((?s)(?<!\\)\\\[(.+?)\\\])");
    const QString source =
        text.trimmed().replace(inlineBrackets, R"($\1$)").replace(displayBrackets, R"($$\1$$)");
    QString markup;
    for (qsizetype i = 0; i < source.size(); ++i) {
        if (const QString formula = formulaAt(source, i); formula.startsWith("$$")) {
            markup += (markup.isEmpty() || markup.endsWith('\n') ? "" : "\n") +
                      formula.simplified() + '\n';
            for (i += formula.size() - 1; i + 1 < source.size() && source[i + 1].isSpace();) {
                ++i;
            }
        } else if (!formula.isEmpty()) {
            markup += formula.simplified();
            i += formula.size() - 1;
        } else if (source.mid(i, 2) != R"(\$)") {
            markup += source[i] == '\n' ? "\n" : literalMarkup(source[i]);
        } else {
            markup += source.mid(i++, 2);
        }
    }
    return markup.trimmed();
}

QString flatMarkup(const QString& markup) {
    QString flat;
    for (qsizetype i = 0; i < markup.size(); ++i) {
        if (const QString formula = formulaAt(markup, i); !formula.isEmpty()) {
            flat += linearMarkup(*formulaRun(formula).formula);
            i += formula.size() - 1;
        } else {
            flat += markup[i] == '\\' ? markup.mid(i++, 2) : markup[i];
        }
    }
    return flat;
}

QString plainText(const QString& markup) {
    QString text;
    for (const MarkupRun& run : parseMarkup(flatMarkup(markup))) {
        text += run.script == Script::Base ? run.text : unicodeScript(run);
    }
    return text;
}

QString htmlText(const QString& markup) {
    QString html;
    for (const MarkupRun& run : parseMarkup(flatMarkup(markup))) {
        const QString text = run.text.toHtmlEscaped().replace('\n', "<br>");
        if (run.script == Script::Base || text == "*") {
            html += text;
        } else {
            html += QString("<%1>%2</%1>").arg(run.script == Script::Sub ? "sub" : "sup", text);
        }
    }
    return "<span>" + html + "</span>";
}

QString numberMarkup(double value, int digits) {
    if (std::isnan(value)) {
        return "undefined";
    }
    if (std::isinf(value)) {
        return value > 0 ? "∞" : "−∞";
    }
    const QStringList parts =
        QString::fromStdString(formatNumber(value, digits)).replace('-', u'−').split('e');
    if (parts.size() == 1) {
        return parts[0];
    }
    const QString power = "10^{" + parts[1] + '}';
    return parts[0] == "1" ? power : parts[0] + "×" + power;
}

QStringList markupWords(const QString& markup) {
    QStringList words{{}};
    int depth = 0;
    bool escaped = false;
    for (qsizetype i = 0; i < markup.size(); ++i) {
        const QChar character = markup[i];
        if (const QString formula = escaped ? QString() : formulaAt(markup, i);
            !formula.isEmpty()) {
            words.back() += formula;
            i += formula.size() - 1;
            continue;
        }
        if (character == ' ' && depth == 0) {
            words.append(QString());
            continue;
        }
        if (!escaped && character == '{') {
            ++depth;
        } else if (!escaped && character == '}' && depth > 0) {
            --depth;
        }
        escaped = !escaped && character == '\\';
        words.back() += character;
    }
    return words;
}

} // namespace lambdascope
