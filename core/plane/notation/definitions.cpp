#include "core/plane/notation/definitions.h"

#include "core/plane/notation/wording.h"

#include <fmt/format.h>

namespace lambdascope {
namespace {

/// The two sides of `name = body` or `name(a, b) = body`.
struct Naming {
    std::string name;
    Definition definition;
};

std::optional<Naming> namingIn(const std::string& text) {
    using enum Token::Kind;
    const std::vector<Token> tokens = tokenise(text);
    Naming naming{tokens[0].name, {}};
    std::size_t at = 1;
    if (tokens[0].kind == Symbol && tokens[1].name == "(") {
        while ((tokens[at].kind == Open || tokens[at].kind == Comma) &&
               tokens[at + 1].kind == Symbol) {
            naming.definition.arguments.push_back(tokens[at + 1].name);
            at += 2;
        }
        at += tokens[at].kind == Close ? 1 : 0;
    }
    if (tokens[0].kind != Symbol || tokens[at].kind != Equals) {
        return std::nullopt;
    }
    naming.definition.body = text.substr(tokens[at + 1].begin);
    return naming;
}

/// The first comparison outside brackets.
std::optional<Token> outerComparison(const std::string& text) {
    int depth = 0;
    for (const Token& token : tokenise(text)) {
        depth += token.depthChange();
        if (depth == 0 && token.isComparison()) {
            return token;
        }
    }
    return std::nullopt;
}

/// What follows the "z =" or "total cost:" of an objective.
std::string withoutHeading(const std::string& text) {
    for (const Token& token : tokenise(text)) {
        if (token.kind == Token::Kind::Equals || token.kind == Token::Kind::Colon) {
            return text.substr(std::min(text.find_first_not_of(' ', token.end()), text.size()));
        }
        if (token.isOperator() || token.kind == Token::Kind::Subscript || token.name == "if") {
            break;
        }
    }
    return text;
}

class ProblemSorter {
public:
    ProblemSorter(const ProblemStatements& problem, const std::string& name)
        : name_(name),
          statements_(problem.constraints), sorted_{{},
                                                    problem.objective,
                                                    withoutHeading(problem.objective.text),
                                                    problem.declared,
                                                    {}} {}

    SortedProblem run() {
        readHeading(sorted_.objective.text);
        writeOutSets();
        survey(sorted_.objective);
        for (const Statement& statement : statements_) {
            survey(statement);
            split(statement);
        }
        countUses(sorted_.formula);
        for (const ProblemItem& item : sorted_.items) {
            countUses(item.listed.text);
        }
        takeItems(&ProblemSorter::takeData);
        takeItems(&ProblemSorter::takeFunction);
        noteScalars();
        chooseVector();
        takeItems(&ProblemSorter::takeShorthand);
        takeHeadingOfObjective();
        return std::move(sorted_);
    }

private:
    using Kind = Token::Kind;

    void readHeading(const std::string& text) {
        const std::optional<Naming> heading = namingIn(text);
        const std::vector<std::string> names =
            heading ? heading->definition.arguments : std::vector<std::string>();
        if (names.size() == 2 && names[0] != names[1]) {
            sorted_.declared = {names[0], names[1]};
        }
    }

    /// "min U" takes its variables from "U(K, L) = …".
    void takeHeadingOfObjective() {
        const auto given = glossary().definitions.find(tokenise(sorted_.formula).front().name);
        if (given != glossary().definitions.end() && !sorted_.declared) {
            const std::vector<std::string>& names = given->second.arguments;
            const auto isUsed = [this](const std::string& name) { return uses_[name] > 1; };
            if (names.size() == 2 && names[0] != names[1] && std::ranges::all_of(names, isUsed)) {
                sorted_.declared = {names[0], names[1]};
            }
        }
    }

    Glossary& glossary() { return sorted_.glossary; }

    /// Puts the conditions of {x : …} in place of "x ∈ X" and of "x ∈ {x : …}".
    void writeOutSets() {
        std::map<std::string, std::string> sets;
        for (Statement& statement : statements_) {
            while (takeSet(statement.text, sets)) {
            }
        }
        std::set<std::string> used;
        for (Statement& statement : sets.empty() ? std::span<Statement>() : statements_) {
            const std::vector<Token> tokens = tokenise(statement.text);
            for (std::size_t i = tokens.size() - 1; i-- > 2;) {
                if (tokens[i - 1].kind == Kind::In && sets.contains(tokens[i].name)) {
                    const std::size_t begin = memberBegin(tokens, i - 1);
                    statement.text.replace(begin, tokens[i].end() - begin, sets[tokens[i].name]);
                    used.insert(tokens[i].name);
                }
                if (std::ssize(statement.text) > 4 * maxFormulaLength) {
                    throw InputError(name_, statement.line, "this line is too long for a formula");
                }
            }
        }
        for (const auto& [set, conditions] : sets) {
            if (!used.contains(set)) {
                throw InputError(
                    name_, fmt::format("the set {0} is given but not used; add x ∈ {0}", set));
            }
        }
    }

    /// Where the "x" or "(x, y)" before a ∈ starts. Anything longer, such as Ax ∈ X, is refused.
    std::size_t memberBegin(const std::vector<Token>& tokens, std::size_t sign) const {
        const std::size_t first =
            sign - (sign >= 5 && tokens[sign - 1].kind == Kind::Close ? 5 : 1);
        if (first > 0 && tokens[first - 1].kind != Kind::Comma &&
            tokens[first - 1].kind != Kind::And) {
            throw InputError(name_, "only the variables themselves can be said to lie in a set");
        }
        return tokens[first].begin;
    }

    bool takeSet(std::string& text, std::map<std::string, std::string>& sets) const {
        const std::vector<Token> tokens = tokenise(text);
        for (std::size_t i = 2; i < tokens.size(); ++i) {
            const bool isNamed =
                tokens[i - 1].kind == Kind::Equals && tokens[i - 2].kind == Kind::Symbol;
            if (tokens[i].name != "{" || (!isNamed && tokens[i - 1].kind != Kind::In)) {
                continue;
            }
            const std::size_t open = tokens[i].begin;
            const std::size_t close = closingBrace(text, tokens[i].end() - 1, text.size());
            const std::optional<Token> mark = setBuilderMark(text.substr(open, close - open));
            if (close == std::string::npos || !mark) {
                continue;
            }
            const std::size_t first = open + mark->end();
            std::string conditions =
                text.substr(first, close - (text[close - 1] == '\\' ? 1 : 0) - first);
            // The x ∈ ℝ²₊ before the colon is a condition too.
            if (const std::string member =
                    text.substr(tokens[i].end(), open + mark->begin - tokens[i].end());
                compares(member)) {
                conditions = fmt::format("{}, {}", member, conditions);
            }
            const std::size_t begin = isNamed ? tokens[i - 2].begin : memberBegin(tokens, i - 1);
            text.replace(begin, close + 1 - begin, isNamed ? "" : conditions);
            if (isNamed) {
                sets[tokens[i - 2].name] = conditions;
            }
            return true;
        }
        return false;
    }

    /// Notes the signs that a name is a vector: a transpose beside it, or ∈ ℝ².
    void survey(const Statement& statement) {
        const std::string& text = statement.text;
        glossary().isNumPy = glossary().isNumPy || text.find("np.") != std::string::npos ||
                             text.find('@') != std::string::npos;
        const std::vector<Token> tokens = vectorTokens(text);
        for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
            if (tokens[i].kind != Kind::Symbol) {
                continue;
            }
            const double dimension = dimensionAt(std::span(tokens).subspan(i + 1));
            if (dimension > 2) {
                tooLong_[tokens[i].name] = statement.line;
            }
            if (dimension >= 2 || tokens[i + 1].kind == Kind::Transpose ||
                (i > 0 && tokens[i - 1].kind == Kind::Transpose)) {
                plainVectors_.insert(tokens[i].name);
            }
        }
    }

    /// The 2 of ∈ ℝ², and 2 for ∈ ℝⁿ. Zero if there is none.
    static double dimensionAt(std::span<const Token> tokens) {
        if (tokens[0].kind != Kind::In || stemOfName(tokens[1].name) != "R") {
            return 0;
        }
        if (const std::string index = indexOfName(tokens[1].name);
            index.size() == 1 && isDecimalDigit(index[0])) {
            return index[0] - '0';
        }
        bool isRaised = false;
        for (const Token& token : tokens.subspan(2)) {
            isRaised = isRaised || token.kind == Kind::Caret || token.kind == Kind::Superscript;
            if (token.kind == Kind::Comma || token.kind == Kind::And) {
                break;
            }
            if (isRaised && (token.number > 0 || token.kind == Kind::Symbol)) {
                return token.kind == Kind::Symbol ? 2 : token.number;
            }
        }
        return 0;
    }

    void split(const Statement& statement) {
        const auto add = [&](const ListedConstraint& listed, bool isAside) {
            sorted_.items.push_back({listed, {listed.text, statement.line, isAside}});
        };
        blamingStatement(statement, name_, [&] {
            for (const ListedConstraint& listed : splitConstraints(statement.text)) {
                const std::optional<Naming> naming = namingIn(listed.text);
                const std::string body = naming ? naming->definition.body : "";
                const std::optional<Token> sign = outerComparison(body);
                if (!sign || body.find(" or ") != std::string::npos) {
                    add(listed, statement.isAside);
                    continue;
                }
                // P = 2x + 2y = 100 is a name for its left side, and a constraint.
                const std::size_t end = listed.text.size() - body.size() + sign->begin;
                add({*labels_.insert(withoutTrailingLabel(listed.text.substr(0, end))).first},
                    true);
                for (const ListedConstraint& rest : splitConstraints(body)) {
                    add(rest, statement.isAside);
                }
            }
        });
        if (std::ssize(sorted_.items) > maxSceneSets / 2) {
            throw InputError(
                name_, statement.line,
                fmt::format("a problem may have {} constraints at most", maxSceneSets / 2));
        }
    }

    /// Counts the items in which each name occurs.
    void countUses(const std::string& text) {
        const std::vector<Token> tokens = vectorTokens(text);
        std::set<std::string> names;
        for (const Token& token : tokens) {
            if (token.kind == Kind::Symbol) {
                names.insert(token.name);
                hasZeroIndex_ = hasZeroIndex_ || token.text.ends_with("[0]");
            }
        }
        for (const std::string& name : names) {
            ++uses_[name];
        }
        texts_.push_back(tokens);
    }

    /// Removes the items that are definitions.
    void takeItems(bool (ProblemSorter::*isDefinition)(const ProblemItem&, const Naming&)) {
        std::erase_if(sorted_.items, [&](const ProblemItem& item) {
            const std::optional<Naming> naming = namingIn(item.listed.text);
            if (!naming || outerComparison(naming->definition.body) ||
                !(this->*isDefinition)(item, *naming)) {
                return false;
            }
            if (!glossary().definitions.emplace(naming->name, naming->definition).second) {
                throw InputError(
                    name_, item.source.line,
                    fmt::format("{} has been given a value already", typedName(naming->name)));
            }
            return true;
        });
    }

    /// A vector or a matrix, written out or built from eye(2) and the like.
    bool takeData(const ProblemItem& item, const Naming& naming) {
        const std::string& body = naming.definition.body;
        const bool isList =
            body.starts_with('[') || hasVectorNotation(vectorTokens(body), glossary());
        if (!naming.definition.arguments.empty() || !isList) {
            return false;
        }
        const auto isNamed = [](const Token& token) { return token.kind == Kind::Symbol; };
        const bool isConstant = std::ranges::none_of(vectorTokens(body), isNamed);
        bool isData = false;
        try {
            blamingStatement(item.source, name_, [&] {
                const TermMatrix value = Expansion({.isNumPy = glossary().isNumPy}).value(body);
                isData = !value.isScalar() ||
                         (isConstant && !body.starts_with('[') && !Variables().has(naming.name));
            });
        } catch (const InputError&) {
            if (isConstant) {
                throw;
            }
        }
        return isData;
    }

    /// g(x) = x1² − x2, as against the constraints g(x) = 0 and a(x) = y.
    bool takeFunction(const ProblemItem& /*item*/, const Naming& naming) {
        const std::vector<std::string>& arguments = naming.definition.arguments;
        const auto isArgument = [&arguments](const Token& token) {
            return token.kind == Kind::Symbol &&
                   (std::ranges::count(arguments, token.name) > 0 ||
                    std::ranges::count(arguments, stemOfName(token.name)) > 0);
        };
        const std::string stem = stemOfName(naming.name);
        const bool isUsed =
            uses_[naming.name] > 1 || uses_.contains(stem + "_i") || uses_.contains(stem + "_j");
        return isUsed && stem != "x" && stem != "y" &&
               !glossary().definitions.contains(naming.name) &&
               std::ranges::any_of(tokenise(naming.definition.body), isArgument);
    }

    void noteScalars() {
        for (const ProblemItem& item : sorted_.items) {
            const std::optional<NameSetting> setting = settingIn(item.listed.text);
            if (setting && setting->value) {
                glossary().scalars[setting->name] = setting->value;
            } else if (setting && (item.source.isAside || (setting->low && setting->high))) {
                glossary().scalars.try_emplace(setting->name);
            }
        }
    }

    bool isFree(const std::string& name) {
        const auto scalar = glossary().scalars.find(name);
        const auto uses = uses_.find(name);
        return uses != uses_.end() && uses->second > 0 && !glossary().definitions.contains(name) &&
               (scalar == glossary().scalars.end() || !scalar->second);
    }

    /// The names that are subscripted, each with its subscripts, unless they are of data.
    std::map<std::string, std::set<std::string>> subscriptedNames() {
        std::map<std::string, std::set<std::string>> stems;
        for (const auto& [name, count] : uses_) {
            const std::string stem = stemOfName(name);
            const auto given = glossary().definitions.find(stem);
            // x = (x1, x2) gives no data, but a_i may be a_1 or a row of A.
            const bool isData =
                given != glossary().definitions.end()
                    ? given->second.body.find(stem) == std::string::npos
                    : stem != "x" && (glossary().definitions.contains(stem + "_1") ||
                                      glossary().definitions.contains(capitalOf(stem)));
            if (stem != name && count > 0 && !isData &&
                (stem == "x" ? !glossary().definitions.contains(name) : isFree(name))) {
                stems[stem].insert(indexOfName(name));
            }
        }
        return stems;
    }

    void chooseVector() {
        const auto stems = subscriptedNames();
        const bool hasNotation = std::ranges::any_of(glossary().definitions, [](const auto& entry) {
            return entry.second.arguments.empty();
        });
        const bool hasVectors = hasNotation || !plainVectors_.empty() ||
                                std::ranges::any_of(texts_, [this](const auto& tokens) {
                                    return hasVectorNotation(tokens, glossary());
                                });
        const bool isInXAndY = isFree("x") && isFree("y") && !plainVectors_.contains("x");
        std::vector<std::string> candidates;
        for (const auto& [stem, indices] : stems) {
            if (indices.size() >= 2 || indices.contains("i") || indices.contains("j") ||
                isFree(stem)) {
                candidates.push_back(stem);
            }
        }
        if (stems.contains("x") ? !isInXAndY || stems.at("x").size() > 1
                                : hasVectors && isFree("x") && !isInXAndY) {
            candidates = {"x"};
        } else if (isFree("x")) {
            candidates.clear();
        }
        if (candidates.empty() && hasVectors && !isFree("x")) {
            for (const auto& [name, count] : uses_) {
                if (isFree(name) && stemOfName(name) == name && name != "i" && name != "j" &&
                    (plainVectors_.empty() ? !glossary().scalars.contains(name)
                                           : plainVectors_.contains(name))) {
                    candidates.push_back(name);
                }
            }
        }
        if (candidates.size() == 1 &&
            (!sorted_.declared || stemOfName(sorted_.declared->x) == candidates[0])) {
            const auto found = stems.find(candidates[0]);
            takeAsVector(candidates[0],
                         found == stems.end() ? std::set<std::string>() : found->second);
        }
    }

    void takeAsVector(const std::string& stem, std::set<std::string> indices) {
        if (tooLong_.contains(stem)) {
            throw InputError(
                name_, tooLong_[stem],
                fmt::format("{} has more than two entries, and the plane has room for two", stem));
        }
        std::erase_if(indices, [](const std::string& index) {
            return index == "i" || index == "j" || index == "k";
        });
        const bool startsAtZero =
            !indices.contains("2") && (hasZeroIndex_ || glossary().isNumPy ||
                                       (indices.contains("0") && indices.contains("1")));
        if (indices.size() != 2 || isDecimalDigit(indices.begin()->front())) {
            const bool isIndexed = indices.contains("0") || indices.contains("1");
            indices = startsAtZero && isIndexed ? std::set<std::string>{"0", "1"}
                                                : std::set<std::string>{"1", "2"};
        }
        glossary().vector = stem;
        glossary().components = {stem + "_" + *indices.begin(), stem + "_" + *indices.rbegin()};
        std::erase_if(glossary().scalars,
                      [&](const auto& entry) { return stemOfName(entry.first) == stem; });
    }

    /// r = x − a or z = 3x + 2y, where the variables are plainly others.
    bool takeShorthand(const ProblemItem& item, const Naming& naming) {
        const std::string& name = naming.name;
        const std::string stem = stemOfName(name);
        const bool hasVector = !glossary().vector.empty();
        const bool isVariable =
            (sorted_.declared && sorted_.declared->has(name)) ||
            (hasVector ? stem == glossary().vector : stem == "x" || stem == "y");
        if (isVariable || !isFree(name) || !naming.definition.arguments.empty()) {
            return false;
        }
        const std::vector<Token> body = tokenise(naming.definition.body);
        if (std::ranges::count(body, name, &Token::name) > 0) {
            return false;
        }
        if (uses_[name] == 1) {
            return labels_.contains(item.listed.text);
        }
        const auto others = std::ranges::count_if(
                                uses_, [this](const auto& entry) { return isFree(entry.first); }) -
                            1;
        const bool arePlain = hasVector || sorted_.declared || (isFree("x") && isFree("y"));
        const bool isObjective = texts_.front().size() == 2 && texts_.front()[0].name == name;
        return arePlain || (others >= 2 && (isObjective || item.source.isAside));
    }

    const std::string& name_;
    std::vector<Statement> statements_;
    SortedProblem sorted_;
    std::vector<std::vector<Token>> texts_;
    std::map<std::string, int> uses_;
    std::set<std::string> labels_; ///< The "P = 2x + 2y" of each "P = 2x + 2y = 100".
    std::set<std::string> plainVectors_;
    std::map<std::string, std::size_t> tooLong_; ///< Names in ℝ³ or beyond, with their lines.
    bool hasZeroIndex_ = false;
};

} // namespace

SortedProblem sortProblem(const ProblemStatements& problem, const std::string& name) {
    return ProblemSorter(problem, name).run();
}

std::optional<NameSetting> settingIn(const std::string& text) {
    const std::vector<Token> tokens = tokenise(text);
    const auto symbol = std::ranges::find(tokens, Token::Kind::Symbol, &Token::kind);
    const bool standsAlone =
        std::ranges::count(tokens, Token::Kind::Symbol, &Token::kind) == 1 &&
        (symbol == tokens.begin() || std::prev(symbol)->isComparison()) &&
        (std::next(symbol)->isComparison() || std::next(symbol)->kind == Token::Kind::End);
    if (!standsAlone) {
        return std::nullopt;
    }
    Formula formula;
    try {
        formula = parseConstraintFormula(text);
    } catch (const FormulaError&) {
        return std::nullopt;
    }
    NameSetting setting{symbol->name};
    const Clause& clause = formula.clauses.front();
    for (const Program& function : clause.functions) {
        // g(t) is t − c or c − t.
        const Jet g = formula.bind({&function, 1}, {{symbol->name, {}}}).jet({0, 0});
        if (formula.clauses.size() > 1 || !std::isfinite(g.value)) {
            return std::nullopt;
        }
        if (g.gradient.x != 0) {
            std::optional<double>& end = g.gradient.x > 0 ? setting.high : setting.low;
            (clause.comparison == Comparison::Equal ? setting.value : end) =
                0 - g.value / g.gradient.x;
        }
    }
    return setting;
}

} // namespace lambdascope
