#include "ui/web/html.h"

#include "ui/canvas/shading.h"
#include "ui/paint/markup.h"
#include "ui/paint/recorder.h"

#include <QJsonDocument>

namespace lambdascope {

/// The files of resources/web, which the build compiles in.
extern const char* const webHtml;
extern const char* const webCss;
extern const char* const webJs;

namespace {

QString htmlElement(const QString& name, const QString& content, const QString& attributes = {}) {
    return QString("<%1%2>%3</%1>").arg(name, attributes, content);
}

QString mathMl(const MathNode& node);

QString tableMathMl(const MathNode& table) {
    QString rows;
    for (const MathNode& row : table.children) {
        QString cells;
        for (qsizetype column = 0; const MathNode& cell : row.children) {
            const QString side = table.text.mid(column++ % qMax(table.text.size(), 1), 1);
            cells += htmlElement("mtd", mathMl(cell), " class=\"" + side.toHtmlEscaped() + '"');
        }
        rows += htmlElement("mtr", cells);
    }
    return htmlElement("mtable", rows);
}

QString mathMl(const MathNode& node) {
    using enum MathNode::Kind;
    const QString text = node.text.toHtmlEscaped();
    const QString weight = node.isBold ? R"( class="bold")" : "";
    QStringList parts;
    using Role = MathNode::Role;
    for (Role before = Role::Open; MathNode child : node.children) {
        // A sign with nothing to its left belongs to what follows.
        if (child.role == Role::Binary && before != Role::Ordinary && before != Role::Close) {
            child.role = Role::Ordinary;
        }
        before = child.role;
        parts.append(mathMl(child));
    }
    const QString all = parts.join("");
    switch (node.kind) {
    case Identifier:
        return htmlElement("mi", text, weight);
    case Number:
        return htmlElement("mn", text, weight);
    case Operator:
        if (node.role == Role::Function) {
            return htmlElement("mo", text, R"( lspace="0.1em" rspace="0.12em")");
        }
        if (node.role == Role::Ordinary) {
            return htmlElement("mo", text, weight + R"( stretchy="false" lspace="0" rspace="0")");
        }
        return htmlElement("mo", text, weight + R"( stretchy="false")");
    case Text:
        return htmlElement("mtext", QString(text).replace(' ', QChar::Nbsp), weight);
    case Space:
        return htmlElement("mspace", {}, QString(R"( width="%1em")").arg(node.width));
    case Fraction:
        return htmlElement("mfrac", all);
    case Root:
        return htmlElement(node.children[1].isEmpty() ? "msqrt" : "mroot", all);
    case Scripts:
        return htmlElement("msubsup", all);
    case Limits:
        return htmlElement("munderover", all);
    case Accent:
        return htmlElement("mover", all + htmlElement("mo", text), R"( accent="true")");
    case Fenced:
        return htmlElement("mrow", htmlElement("mo", node.children[0].text.toHtmlEscaped()) +
                                       parts[1] +
                                       htmlElement("mo", node.children[2].text.toHtmlEscaped()));
    case Table:
        return tableMathMl(node);
    case Unknown:
        return htmlElement("merror", htmlElement("mtext", text));
    case Row:
        break;
    }
    return htmlElement("mrow", all);
}

/// The colours that figures draw with, in the same order for every theme.
std::vector<QColor> figureColours(const Theme& theme) {
    std::vector<QColor> colours{
        theme.paper,     theme.panel,    theme.border,         theme.grid,  theme.text,
        theme.mutedText, theme.accent,   theme.warning,        theme.error, theme.lambda,
        theme.optimum,   theme.feasible, theme.surfaceFeasible};
    colours.insert(colours.end(), theme.series.begin(), theme.series.end());
    colours.insert(colours.end(), theme.sets.begin(), theme.sets.end());
    return colours;
}

QJsonObject themeJson(const Theme& theme) {
    constexpr int shadeSteps = 120;
    QJsonArray colours;
    for (const QColor& colour : figureColours(theme)) {
        colours.append(colour.name());
    }
    QJsonArray shades;
    for (int step = 0; step <= shadeSteps; ++step) {
        shades.append(shadeAt(theme, static_cast<double>(step) / shadeSteps).name());
    }
    return {{"colours", colours},
            {"shades", shades},
            {"contour", cssColour(contourColour(theme))},
            {"hole", undefinedColour(theme).name()}};
}

QString themeCss(const Theme& theme) {
    return QString(":root{--paper:%1;--panel:%2;--border:%3;--text:%4;--muted:%5;--accent:%6;"
                   "--weight:%7}")
        .arg(theme.paper.name(), theme.panel.name(), theme.border.name(), theme.text.name(),
             theme.mutedText.name(), theme.accent.name(), theme.lambda.name());
}

} // namespace

QString lineHtml(const QString& markup) {
    QString html;
    for (const MarkupRun& run : parseMarkup(markup)) {
        const QString text = run.text.toHtmlEscaped();
        if (run.formula) {
            html += htmlElement("math", mathMl(*run.formula),
                                run.isDisplay ? R"( display="block")" : "");
        } else if (run.script == Script::Base || text == "*") {
            html += text;
        } else {
            html += htmlElement(run.script == Script::Sub ? "sub" : "sup", text);
        }
    }
    return html;
}

QString blockHtml(const QString& markup) {
    QString html;
    for (const QString& line : markup.split('\n', Qt::SkipEmptyParts)) {
        html += line.startsWith("- ") ? htmlElement("ul", htmlElement("li", lineHtml(line.mid(2))))
                                      : htmlElement("p", lineHtml(line));
    }
    return html.remove("</ul><ul>");
}

QString rowsHtml(const std::vector<QStringList>& rows) {
    QString html;
    for (const QStringList& row : rows) {
        QString cells = row.size() == 1 ? htmlElement("td", lineHtml(row[0]), R"( colspan="4")")
                                        : htmlElement("th", lineHtml(row.value(0)));
        for (const QString& cell : row.mid(1)) {
            cells += htmlElement("td", lineHtml(cell));
        }
        html += htmlElement("tr", cells);
    }
    return html;
}

QString documentHtml(const QString& title, const QString& sections) {
    const QJsonDocument themes(QJsonArray{themeJson(Theme::light()), themeJson(Theme::dark())});
    const QString colours = themeCss(Theme::light()) + "@media (prefers-color-scheme:dark){" +
                            themeCss(Theme::dark()) + '}';
    // One call fills every place at once, so a % in the user's words stays as it is.
    return QString(webHtml).arg(title.toHtmlEscaped(), colours, webCss, sections,
                                themes.toJson(QJsonDocument::Compact), webJs);
}

} // namespace lambdascope
