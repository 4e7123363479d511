#include "ui/paint/latex.h"

#include "ui/paint/latex_symbols.h"
#include "ui/paint/markup.h"

#include <QHash>
#include <QRegularExpression>
#include <QScopedValueRollback>

namespace lambdascope {

namespace {

using MathKind = MathNode::Kind;
using MathRole = MathNode::Role;

bool isOneOf(const QString& word, const char* words) {
    return QString(words).split(' ').contains(word);
}

MathNode fenced(const QString& open, MathNode inside, const QString& close) {
    return {MathKind::Fenced,
            {},
            {{MathKind::Operator, open, {}, MathRole::Open},
             std::move(inside),
             {MathKind::Operator, close, {}, MathRole::Close}}};
}

/// Applies \mathbf, \mathbb and their like to every letter.
MathNode restyled(MathNode node, const QString& command) {
    for (MathNode& child : node.children) {
        child = restyled(std::move(child), command);
    }
    node.isBold = node.isBold || isOneOf(command, "mathbf boldsymbol bm");
    if (node.kind != MathKind::Identifier || isOneOf(command, "boldsymbol bm mathit")) {
        return node;
    }
    if (isOneOf(command, "mathbf mathrm mathsf")) {
        node.kind = MathKind::Text;
    } else if (const auto ornate = ornateLetter(node.text, command == "mathbb")) {
        node.kind = MathKind::Text;
        node.text = *ornate;
    }
    return node;
}

class LatexParser {
public:
    LatexParser(const QString& source, bool isDisplay) : isDisplay_(isDisplay) {
        static const QRegularExpression token(R"(\\[a-zA-Z]+|\\.|<=|>=|:=|.)");
        for (const QRegularExpressionMatch& match : token.globalMatch(source.simplified())) {
            tokens_.append(match.captured());
        }
    }

    MathNode formula() {
        MathNode whole = table({});
        whole.text = std::ranges::count(tokens_, "&") > 0 ? "rl" : "c";
        const bool isOneCell = whole.children.size() == 1 && whole.children[0].children.size() == 1;
        return isOneCell ? whole.children[0].children[0] : whole;
    }

private:
    /// Deeper formulas are not written by people, and would overflow the stack.
    static constexpr int greatestDepth = 40;

    /// The next token that is no space. It is empty at the end.
    QString peek() {
        next_ += tokens_.value(next_) == " " ? 1 : 0;
        return tokens_.value(next_);
    }
    QString take() {
        QString token = peek();
        ++next_;
        return token;
    }
    bool takeIf(const QString& token) { return peek() == token && !take().isEmpty(); }

    /// Up to `end`, the end of a cell, or the end of the source. It takes none of them.
    MathNode row(const QString& end) {
        MathNode all;
        while (!peek().isEmpty() && peek() != end && peek() != "&" && peek() != R"(\\)") {
            MathNode node = scripted();
            MathNode* const last = all.children.empty() ? nullptr : &all.children.back();
            if (last != nullptr && last->kind == MathKind::Number &&
                (node.kind == MathKind::Number || node.text == ".")) {
                last->text += node.text;
            } else if (!node.isEmpty()) {
                all.children.push_back(std::move(node));
            }
        }
        return all;
    }

    MathNode rowUpTo(const QString& end) {
        MathNode inside = row(end);
        takeIf(end);
        return inside;
    }

    MathNode table(const QString& end) {
        MathNode all{MathKind::Table, {}, {MathNode()}};
        for (;;) {
            all.children.back().children.push_back(row(end));
            const QString parting = take();
            if (parting.isEmpty() || parting == end || (peek() == end && takeIf(end))) {
                return all;
            }
            if (parting != "&") {
                all.children.emplace_back();
            }
        }
    }

    MathNode scripted() {
        const bool isStack = peek() == "\\underbrace" || peek() == "\\overbrace";
        MathNode base = peek() == "^" || peek() == "_" ? MathNode() : atom();
        const bool takesLimits =
            (base.role == MathRole::Large && base.text != "∫") ||
            (base.role == MathRole::Function &&
             base.text.contains(QRegularExpression("m[ia][nx]|^inf|^sup|^lim")));
        const bool hasLimits = takeIf("\\limits") || isStack || (takesLimits && isDisplay_);
        MathNode under;
        MathNode over;
        for (;;) {
            if (takeIf("_")) {
                under = atom();
            } else if (takeIf("^")) {
                over = atom();
            } else {
                break;
            }
        }
        if (under.isEmpty() && over.isEmpty()) {
            return base;
        }
        const MathRole role = base.role;
        return {hasLimits ? MathKind::Limits : MathKind::Scripts,
                {},
                {std::move(base), std::move(under), std::move(over)},
                role};
    }

    MathNode atom() {
        const QScopedValueRollback deeper(depth_, depth_ + 1);
        const QString token = take();
        if (token.isEmpty()) {
            return {};
        }
        if (depth_ > greatestDepth || token == "}") {
            return {MathKind::Unknown, token};
        }
        if (token == "{") {
            MathNode group = rowUpTo("}");
            return group.children.size() == 1 ? group.children[0] : group;
        }
        if (token.size() > 1 && token[0] == '\\') {
            return command(token.mid(1));
        }
        static const QHash<QString, QString> shorthands{
            {"<=", "≤"}, {">=", "≥"}, {":=", "≔"}, {"'", "′"}};
        return typedSymbol(shorthands.value(token, token));
    }

    /// An argument as it was typed, spaces included.
    QString words() {
        if (!takeIf("{")) {
            return take();
        }
        QString text;
        for (int open = 1; next_ < tokens_.size();) {
            const QString token = tokens_[next_++];
            open += (token == "{" ? 1 : 0) - (token == "}" ? 1 : 0);
            if (open == 0) {
                break;
            }
            text +=
                token.size() == 2 && token[0] == '\\' ? QString(token[1]).replace(',', ' ') : token;
        }
        return text;
    }

    QString bracket() { return takeIf(".") ? QString() : atom().text; }

    MathNode environment() {
        const QString name = words().remove('*');
        const QString columns = name == "array" ? words().remove('|').remove(' ') : QString();
        MathNode cells = table("\\end");
        words();
        cells.text = name.startsWith("align") || name == "split" ? "rl"
                     : name == "cases"                           ? "l"
                     : columns.isEmpty()                         ? "c"
                                                                 : columns;
        static const QHash<QString, QString> brackets{{"pmatrix", "()"},
                                                      {"bmatrix", "[]"},
                                                      {"Bmatrix", "{}"},
                                                      {"vmatrix", "||"},
                                                      {"cases", "{"}};
        const QString pair = brackets.value(name);
        return pair.isEmpty() ? cells : fenced(pair.left(1), std::move(cells), pair.mid(1));
    }

    /// Commands that only hint at a size or a spacing, which the layout finds for itself.
    static bool isHint(const QString& name) {
        static const QRegularExpression hint(
            "^([bB]igg?[lrm]?|(display|text|script)style|nolimits|nonumber|middle|math(op|rel|bin)|"
            "(under|over)brace)$");
        return hint.match(name).hasMatch();
    }

    MathNode command(const QString& name) {
        static const QHash<QString, QString> accents{
            {"hat", "^"},      {"widehat", "^"}, {"tilde", "~"}, {"widetilde", "~"}, {"bar", "¯"},
            {"overline", "¯"}, {"dot", "˙"},     {"ddot", "¨"},  {"vec", "→"}};
        if (accents.contains(name)) {
            return {MathKind::Accent, accents[name], {atom()}};
        }
        if (isOneOf(name, "frac dfrac tfrac")) {
            return {MathKind::Fraction, {}, {atom(), atom()}};
        }
        if (name == "sqrt") {
            MathNode index = takeIf("[") ? rowUpTo("]") : MathNode();
            return {MathKind::Root, {}, {atom(), std::move(index)}};
        }
        if (name == "binom") {
            const auto line = [this] { return MathNode{MathKind::Row, {}, {atom()}}; };
            return fenced("(", {MathKind::Table, "c", {line(), line()}}, ")");
        }
        if (name == "left") {
            const QString open = bracket();
            MathNode inside = rowUpTo("\\right");
            return fenced(open, std::move(inside), bracket());
        }
        if (name == "norm" || name == "abs") {
            const QString bar = name == "norm" ? "‖" : "|";
            return fenced(bar, atom(), bar);
        }
        if (isOneOf(name, "underset overset stackrel")) {
            MathNode stack{MathKind::Limits, {}, std::vector<MathNode>(3)};
            stack.children[name == "underset" ? 1 : 2] = atom();
            stack.children[0] = atom();
            stack.role = stack.children[0].role;
            return stack;
        }
        if (isOneOf(name, "text textrm textit textbf mbox")) {
            return {.kind = MathKind::Text, .text = words(), .isBold = name == "textbf"};
        }
        if (name == "operatorname") {
            takeIf("*");
            return {MathKind::Operator, words(), {}, MathRole::Function};
        }
        if (isOneOf(name, "mathbf boldsymbol bm mathrm mathsf mathit mathbb mathcal mathscr")) {
            return restyled(atom(), name);
        }
        if (name == "begin") {
            return environment();
        }
        return isHint(name) ? atom()
                            : latexSymbol(name).value_or(MathNode{MathKind::Unknown, '\\' + name});
    }

    QStringList tokens_;
    qsizetype next_ = 0;
    int depth_ = 0;
    bool isDisplay_;
};

QString joinedMarkup(const std::vector<MathNode>& nodes, const QString& parting) {
    QStringList parts;
    std::ranges::transform(nodes, std::back_inserter(parts), linearMarkup);
    return parts.join(parting);
}

QString bracketedMarkup(const MathNode& node) {
    const bool isCompound =
        node.kind == MathKind::Fraction || (node.kind == MathKind::Row && node.children.size() > 1);
    return isCompound ? '(' + linearMarkup(node) + ')' : linearMarkup(node);
}

QString scriptMarkup(QChar sign, const MathNode& script) {
    return script.isEmpty() ? QString() : sign + ('{' + linearMarkup(script).remove(' ') + '}');
}

QString rowMarkup(const std::vector<MathNode>& nodes) {
    QString markup;
    for (const MathNode& node : nodes) {
        const bool follows = !markup.isEmpty() && !markup.endsWith(' ') && !markup.endsWith('(');
        const bool isInfix =
            node.role == MathRole::Relation || (node.role == MathRole::Binary && follows);
        const bool endsWord = node.role == MathRole::Punctuation || node.role == MathRole::Function;
        markup += (isInfix ? " " : "") + linearMarkup(node) + (isInfix || endsWord ? " " : "");
    }
    return markup.trimmed();
}

} // namespace

MathNode parseLatex(const QString& source, bool isDisplay) {
    return LatexParser(source, isDisplay).formula();
}

QString linearMarkup(const MathNode& node) {
    const std::vector<MathNode>& parts = node.children;
    switch (node.kind) {
    case MathKind::Row:
        return rowMarkup(parts);
    case MathKind::Fenced:
        return joinedMarkup(parts, {});
    case MathKind::Space:
        return node.width > 0 ? " " : "";
    case MathKind::Fraction:
        return bracketedMarkup(parts[0]) + '/' + bracketedMarkup(parts[1]);
    case MathKind::Root:
        return scriptMarkup('^', parts[1]) + "√" + bracketedMarkup(parts[0]);
    case MathKind::Scripts:
    case MathKind::Limits:
        return linearMarkup(parts[0]) + scriptMarkup('_', parts[1]) + scriptMarkup('^', parts[2]);
    case MathKind::Accent:
        return bracketedMarkup(parts[0]) +
               QString(
                   "\u0302\u0303\u0304\u0307\u0308\u20d7")[QString("^~¯˙¨→").indexOf(node.text)];
    case MathKind::Table: {
        QStringList lines;
        for (const MathNode& line : parts) {
            lines.append(joinedMarkup(line.children, " "));
        }
        return lines.join("; ");
    }
    default:
        return literalMarkup(node.text);
    }
}

} // namespace lambdascope
