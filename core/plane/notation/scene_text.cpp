#include "core/plane/notation/scene_text.h"

#include "core/plane/formula/constraint_list.h"
#include "core/plane/formula/tokens.h"
#include "core/plane/formula/variables.h"
#include "core/plane/notation/definitions.h"
#include "core/plane/notation/spelling_doubts.h"
#include "core/plane/shapes/registry.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace lambdascope {
namespace {

ShapePtr shapeOf(const ListedConstraint& constraint, const Variables& variables) {
    const Formula formula = constraint.isWhole ? parseFormula(constraint.text)
                                               : parseConstraintFormula(constraint.text);
    if (parametersAmong(formula.symbols, variables).size() == formula.symbols.size()) {
        throw FormulaError(
            1, fmt::format("this holds neither {} nor {}, and the plane has room for two variables",
                           typedName(variables.x), typedName(variables.y)));
    }
    if (constraint.isWhole) {
        const Point axis = formula.symbols.front().name == variables.x ? Point{1, 0} : Point{0, 1};
        return makeShape("lattice", {axis, 0.0, 1.0});
    }
    return makeShape("formula", {constraint.text});
}

/// A slider that holds the value, or else starts at 1 if its range allows.
Parameter parameterOf(const NameSetting& setting) {
    const Parameter usual;
    const double reach = 2 * setting.value.value_or(0);
    const double low =
        setting.low.value_or(std::min({usual.min, reach, 2 * setting.high.value_or(0)}));
    const double high = setting.high.value_or(std::max({usual.max, reach, 2 * low}));
    const double start = low <= usual.value && usual.value <= high ? usual.value : (low + high) / 2;
    const double value = setting.value.value_or(start);
    if (low > high || value < low || value > high) {
        throw FormulaError(1, fmt::format("{} has no value in its range", typedName(setting.name)));
    }
    return {setting.name, value, low, high};
}

/// f(x) would be read as f·x.
void refuseUndefinedCalls(const std::string& text, const Glossary& glossary, bool mayHaveHeading) {
    const std::vector<Token> tokens = tokenise(text);
    for (std::size_t i = 0; i + 4 < tokens.size(); ++i) {
        const bool couldBeFunction = tokens[i].kind == Token::Kind::Symbol &&
                                     !glossary.scalars.contains(tokens[i].name) &&
                                     !Variables().has(stemOfName(tokens[i].name));
        const bool isCall = couldBeFunction && tokens[i + 1].name == "(" &&
                            tokens[i + 2].kind == Token::Kind::Symbol &&
                            tokens[i + 3].kind == Token::Kind::Close;
        const bool isHeading = mayHaveHeading && i == 0 && tokens[4].kind == Token::Kind::Equals;
        if (isCall && !isHeading) {
            throw FormulaError(
                tokens[i].column,
                fmt::format("“{0}” is not a known function; give it, as in “where {0}(x) = …”",
                            tokens[i].text));
        }
    }
}

/// [a, b] x [c, d].
Box domainFrom(const std::string& text) {
    const Bindings member{{"x_1", "x_2"}};
    std::vector<Range> ranges;
    const std::vector<ListedConstraint> intervals = splitConstraints("(x_1, x_2) ∈ " + text);
    for (const ListedConstraint& interval : intervals) {
        const Formula formula = parseConstraintFormula(interval.text);
        const std::vector<Program>& ends = formula.clauses.front().functions;
        if (ends.size() == 2 && formula.symbols.size() == 1) {
            ranges.push_back({formula.bind({&ends[0], 1}, member).value({}) + 0.0,
                              0 - formula.bind({&ends[1], 1}, member).value({})});
        }
    }
    if (ranges.size() != 2 || intervals.size() != 2) {
        throw InputError("a domain is two intervals of numbers, as in: domain [-1, 10] x [0, 5]");
    }
    const Box domain{{ranges[0].low, ranges[1].low}, {ranges[0].high, ranges[1].high}};
    requireValidDomain(domain);
    return domain;
}

SortedProblem sortedFrom(ProblemStatements problem, const std::string& name) {
    settleSpellings(problem, name);
    return sortProblem(problem, name);
}

class ProblemReader {
public:
    ProblemReader(std::string_view text, const std::string& name)
        : name_(name), problem_(statementsOf(text, name)), sorted_(sortedFrom(problem_, name)),
          expansion_(sorted_.glossary) {
        scene_.text = text;
    }

    Scene run() {
        scene_.sense = problem_.sense;
        scene_.fitsDomain = !problem_.domain;
        Formula objective;
        blamingStatement(sorted_.objective, name_, [&] {
            scene_.objective = expansion_.isNeededFor(sorted_.formula)
                                   ? expansion_.function(sorted_.formula)
                                   : sorted_.objective.text;
            refuseUndefinedCalls(scene_.objective, sorted_.glossary, true);
            objective = parseFormula(scene_.objective);
        });
        symbols_ = objective.symbols;
        for (const ProblemItem& item : sorted_.items) {
            blamingStatement(item.source, name_, [&] { read(item); });
        }
        const std::optional<Variables> declared =
            objective.declared ? objective.declared : sorted_.declared;
        scene_.variables = declared ? *declared : foundVariables();
        blamingStatement(sorted_.objective, name_,
                         [&] { parametersAmong(objective.symbols, scene_.variables); });
        for (const Constraint& constraint : constraints_) {
            blamingStatement(constraint.source, name_, [&] { add(constraint); });
        }
        readDomain();
        scene_ = withUsedParameters(std::move(scene_));
        remarkOnParameters();
        remarkOnReading();
        return std::move(scene_);
    }

private:
    struct Constraint {
        ListedConstraint listed;
        Statement source;
        std::optional<NameSetting> setting;
    };

    void read(const ProblemItem& item) {
        for (const std::string& text : expansion_.constraints(item.listed)) {
            ListedConstraint row = item.listed;
            row.text = text;
            refuseUndefinedCalls(text, sorted_.glossary, false);
            const Formula formula = row.isWhole ? parseFormula(text) : parseConstraintFormula(text);
            std::ranges::copy(formula.symbols, std::back_inserter(symbols_));
            constraints_.push_back({row, item.source, settingIn(text)});
        }
        if (std::ssize(constraints_) > maxSceneSets / 2) {
            throw FormulaError(
                1, fmt::format("a problem may have {} constraints at most", maxSceneSets / 2));
        }
    }

    void readDomain() {
        if (!problem_.domain) {
            return;
        }
        try {
            scene_.domain = domainFrom(problem_.domain->text);
        } catch (const FormulaError& error) {
            throw InputError(name_, problem_.domain->line, "in the domain, " + error.cause());
        } catch (const InputError& error) {
            throw InputError(name_, problem_.domain->line, error.what());
        }
    }

    /// Drops the names whose settings pass a test, if at least `fewest` others are left.
    template <typename Test>
    void setAside(std::size_t fewest, const Test& test) {
        std::set<std::string> names;
        std::ranges::transform(symbols_, std::inserter(names, names.end()), &Symbol::name);
        for (const Constraint& constraint : constraints_) {
            if (constraint.setting && test(*constraint.setting, constraint.source.isAside) &&
                stemOfName(constraint.setting->name) != "x" && constraint.setting->name != "y") {
                names.erase(constraint.setting->name);
            }
        }
        if (names.size() >= fewest) {
            std::erase_if(symbols_, [&](const Symbol& each) { return !names.contains(each.name); });
        }
    }

    /// The two names that are given no value.
    Variables foundVariables() {
        if (expansion_.hasUsedVector() &&
            !sorted_.glossary.definitions.contains(sorted_.glossary.vector)) {
            return sorted_.glossary.components;
        }
        const auto hasX = [](const Symbol& symbol) { return Variables().has(symbol.name); };
        const bool isInXOrY = std::ranges::any_of(symbols_, hasX);
        setAside(isInXOrY ? 1 : 2,
                 [](const NameSetting& setting, bool) { return setting.value.has_value(); });
        setAside(1, [](const NameSetting& setting, bool isAside) {
            return isAside && (setting.value || (setting.low && setting.high));
        });
        setAside(2, [](const NameSetting&, bool isAside) { return isAside; });
        // Of three names, t with a range is the parameter, and so is one that only constraints use.
        setAside(2, [this](const NameSetting& setting, bool) {
            const bool isInObjective =
                std::ranges::count(tokenise(scene_.objective), setting.name, &Token::name) > 0;
            return setting.low && setting.high &&
                   (!isInObjective || setting.name == "t" || !isLatinLetter(setting.name[0]));
        });
        try {
            const std::optional<Variables> pair = pairWithXOrY(symbols_);
            if (pair) {
                scene_.remarks.push_back(fmt::format(
                    "The variables are {} and {}, the two names that are given no value.",
                    typedName(pair->x), typedName(pair->y)));
            }
            return pair ? *pair : chooseVariables(symbols_);
        } catch (const InputError& error) {
            throw InputError(name_, error.what());
        }
    }

    void add(const Constraint& constraint) {
        const std::optional<NameSetting>& setting = constraint.setting;
        if (setting && !scene_.variables.has(setting->name) &&
            sorted_.glossary.scalars.contains(setting->name) &&
            (setting->value || isUsed(setting->name))) {
            setParameter(*setting);
            return;
        }
        scene_.sets.push_back({shapeOf(constraint.listed, scene_.variables)});
        isAnyShared_ = isAnyShared_ || constraint.listed.isSharedRange;
        int depth = 0; // Inside if(…), < is meant as it is written.
        const std::vector<Token> tokens = tokenise(constraint.listed.text);
        for (std::size_t i = 1; i + 1 < tokens.size(); ++i) {
            depth += tokens[i - 1].depthChange();
            const bool isBesideInfinity = tokens[i - 1].name == "∞" || tokens[i + 1].name == "∞";
            isAnyStrict_ = isAnyStrict_ || (depth == 0 && tokens[i].isComparison() &&
                                            !tokens[i].name.empty() && !isBesideInfinity);
        }
    }

    /// Whether a name stands anywhere but in its own range.
    bool isUsed(const std::string& name) const {
        const auto holdsName = [&name](const std::string& text) {
            return std::ranges::count(tokenise(text), name, &Token::name) > 0;
        };
        return holdsName(scene_.objective) ||
               std::ranges::any_of(constraints_, [&](const Constraint& each) {
                   return !each.setting && holdsName(each.listed.text);
               });
    }

    /// A value and the ends of a range may come one by one.
    void setParameter(const NameSetting& part) {
        const std::string typed = typedName(part.name);
        parametersAmong({{part.name, isWordName(part.name) ? '"' + part.name : typed, 1}},
                        scene_.variables);
        NameSetting& all = settings_.try_emplace(part.name, NameSetting{part.name}).first->second;
        if (all.value && part.value) {
            throw FormulaError(1, fmt::format("{} has been given a value already", typed));
        }
        all = {part.name, part.value ? part.value : all.value, part.low ? part.low : all.low,
               part.high ? part.high : all.high};
        std::erase_if(scene_.parameters,
                      [&](const Parameter& old) { return old.name == part.name; });
        scene_.parameters.push_back(parameterOf(all));
    }

    void remarkOnReading() {
        if (isAnyShared_) {
            scene_.remarks.emplace_back(
                "A range such as 0 ≤ x, y ≤ 1 is read as bounding both variables on both sides.");
        }
        if (isAnyStrict_) {
            scene_.remarks.emplace_back("Sets are closed, so a strict < or > is read as ≤ or ≥.");
        }
        if (!problem_.prose.empty()) {
            constexpr std::size_t mostQuoted = 6;
            const std::size_t count = std::min(problem_.prose.size(), mostQuoted);
            scene_.remarks.push_back(
                fmt::format("Passed over as prose: “{}”{}.",
                            fmt::join(std::span(problem_.prose).first(count), "”, “"),
                            count < problem_.prose.size() ? " and more" : ""));
        }
    }

    void remarkOnParameters() {
        std::vector<std::string> settings;
        bool isAnyGuessed = false;
        for (const Parameter& parameter : scene_.parameters) {
            settings.push_back(
                fmt::format("{} = {:.6g}", typedName(parameter.name), parameter.value));
            const auto given = settings_.find(parameter.name);
            const bool isGuessed = given == settings_.end() || !given->second.value;
            if (isGuessed && parameter.name == "z" && scene_.variables == Variables()) {
                throw InputError(name_, "“z” could be a third variable, for which the plane has no "
                                        "room, or a parameter; for that, add “where z = 1”");
            }
            isAnyGuessed = isAnyGuessed || isGuessed;
        }
        if (!settings.empty()) {
            scene_.remarks.push_back(fmt::format(
                "The variables are {} and {}. The other letters are parameters: {}.{}",
                typedName(scene_.variables.x), typedName(scene_.variables.y),
                fmt::join(settings, ", "),
                isAnyGuessed ? " One that is given no value starts at 1, if its range allows."
                             : ""));
        }
    }

    const std::string& name_;
    ProblemStatements problem_;
    SortedProblem sorted_;
    Expansion expansion_;
    std::vector<Constraint> constraints_;
    std::map<std::string, NameSetting> settings_;
    bool isAnyShared_ = false;
    bool isAnyStrict_ = false;
    std::vector<Symbol> symbols_;
    Scene scene_;
};

} // namespace

bool isProblemText(std::string_view text) {
    if (!startsLikeProblem(text)) {
        return false;
    }
    const auto fails = [text](Formula (*parse)(std::string_view)) {
        try {
            parse(text);
            return false;
        } catch (const FormulaError&) {
            return true;
        }
    };
    return fails(parseFormula) && fails(parseConstraintFormula);
}

Scene parseProblem(std::string_view text, const std::string& name) {
    return ProblemReader(text, name).run();
}

void refuseTransposes(std::string_view objective, const Scene& scene) {
    for (const Token& token : vectorTokens(objective)) {
        if (token.kind == Token::Kind::Transpose && token.name == "T" && !scene.usesName("T")) {
            throw FormulaError(token.column,
                               "^T could be a transpose, which is read in a whole problem that "
                               "starts with “minimise”, or a power, which is written **T");
        }
    }
}

std::string writtenText(const Scene& scene) {
    try {
        const Scene read = parseProblem(scene.text, {});
        const bool isSame =
            read.sense == scene.sense && read.objective == scene.objective &&
            read.variables == scene.variables &&
            std::ranges::equal(read.sets, scene.sets, [](const SceneSet& a, const SceneSet& b) {
                return sameShape(*a.shape, *b.shape);
            });
        return isSame ? scene.text : "";
    } catch (const InputError&) {
        return {};
    }
}

std::vector<ShapePtr> parseSets(std::string_view text, const Variables& variables) {
    std::string line(text);
    int depth = 0;
    for (char& c : line) {
        depth += c == '[' ? 1 : (c == ']' ? -1 : 0);
        c = depth == 0 && (c == ';' || c == '\n') ? ',' : c;
    }
    const std::string stem = stemOfName(variables.x);
    const bool areEntries = stem != variables.x && stem == stemOfName(variables.y);
    Expansion expansion({.vector = areEntries ? stem : "", .components = variables});
    std::vector<ShapePtr> shapes;
    const std::vector<ListedConstraint> constraints = splitConstraints(line);
    for (const ListedConstraint& constraint : constraints) {
        try {
            for (const std::string& row : expansion.constraints(constraint)) {
                shapes.push_back(shapeOf({row, constraint.isWhole}, variables));
            }
        } catch (const FormulaError& error) {
            const std::size_t offset = line.find(constraint.text);
            const int before = offset == std::string_view::npos
                                   ? 0
                                   : tokenise(line.substr(0, offset)).back().column - 1;
            throw FormulaError(before + error.column(), error.cause());
        }
    }
    if (shapes.empty()) {
        throw FormulaError(1, "a constraint needs <=, >= or =");
    }
    return shapes;
}

} // namespace lambdascope
