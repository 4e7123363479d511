#include "ui/paint/markup.h"

#include "core/base/numbers.h"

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

} // namespace

std::vector<MarkupRun> parseMarkup(const QString& markup) {
    std::vector<MarkupRun> runs(1);
    int depth = 0;
    for (qsizetype i = 0; i < markup.size(); ++i) {
        const QChar character = markup[i];
        const QChar next = i + 1 < markup.size() ? markup[i + 1] : QChar();
        if (character == '\\' && !next.isNull()) {
            runs.back().text += markup[++i];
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
        if (QStringView(u"\\^_{}").contains(character)) {
            markup += '\\';
        }
        markup += character.category() == QChar::Other_Control ? QChar(' ') : character;
    }
    return markup;
}

QString plainText(const QString& markup) {
    QString text;
    for (const MarkupRun& run : parseMarkup(markup)) {
        text += run.script == Script::Base ? run.text : unicodeScript(run);
    }
    return text;
}

QString htmlText(const QString& markup) {
    QString html;
    for (const MarkupRun& run : parseMarkup(markup)) {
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
    for (const QChar character : markup) {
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
