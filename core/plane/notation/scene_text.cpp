#include "core/plane/notation/scene_text.h"

#include "core/plane/formula/constraint_list.h"
#include "core/plane/formula/tokens.h"
#include "core/plane/formula/variables.h"
#include "core/plane/notation/scene_statements.h"
#include "core/plane/shapes/registry.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace lambdascope {
namespace {

/// The name that stands for both variables in a plain bound, as x does in x ≥ 0 and xᵢ ≥ 0.
std::optional<std::string> nameOfBoth(const std::string& text, const Variables& variables) {
    const std::string stem = variables.x.substr(0, variables.x.find('_'));
    std::optional<std::string> name;
    for (const Token& token : tokenise(text)) {
        using enum Token::Kind;
        if (token.kind == Symbol && !name) {
            name = token.name;
        } else if (token.kind == Symbol || token.kind == Function || token.kind == Caret ||
                   token.kind == Superscript || token.kind == Bar || token.kind == Root) {
            return std::nullopt;
        }
    }
    const bool isOfBoth = name == stem || name == stem + "_i" || name == stem + "_j";
    return isOfBoth && !variables.has(*name) ? name : std::nullopt;
}

std::vector<ShapePtr> shapesOf(const ListedConstraint& constraint, const Variables& variables) {
    if (const std::optional<std::string> both = nameOfBoth(constraint.text, variables)) {
        const auto shapeFor = [&](const std::string& name) {
            return shapesOf({renamedFormula(constraint.text, {*both, {}}, {name, {}}),
                             constraint.isWhole},
                            variables)
                .front();
        };
        return {shapeFor(variables.x), shapeFor(variables.y)};
    }
    const Formula formula = constraint.isWhole ? parseFormula(constraint.text)
                                               : parseConstraintFormula(constraint.text);
    if (parametersAmong(formula.symbols, variables).size() == formula.symbols.size()) {
        throw FormulaError(
            1, fmt::format("this holds neither {} nor {}, and the plane has room for two variables",
                           typedName(variables.x), typedName(variables.y)));
    }
    if (constraint.isWhole) {
        const Point axis = formula.symbols.front().name == variables.x ? Point{1, 0} : Point{0, 1};
        return {makeShape("lattice", {axis, 0.0, 1.0})};
    }
    return {makeShape("formula", {constraint.text})};
}

/// The parameter that `a = 2` would set, unless a is a variable.
std::optional<Parameter> definitionIn(const std::string& text, const Formula& formula) {
    const std::vector<Token> tokens = tokenise(text);
    const bool isPlain = tokens[0].kind == Token::Kind::Symbol &&
                         tokens[1].kind == Token::Kind::Equals &&
                         std::ranges::count(tokens, Token::Kind::Symbol, &Token::kind) == 1 &&
                         formula.clauses.size() == 1;
    if (!isPlain) {
        return std::nullopt;
    }
    const double value = 0 - formula.bind({{{}, {}}, {{tokens[0].name, 0}}}).value({});
    const Parameter usual;
    return std::isfinite(value)
               ? std::optional(Parameter{tokens[0].name, value, std::min(usual.min, 2 * value),
                                         std::max(usual.max, 2 * value)})
               : std::nullopt;
}

/// f(x) would be read as f·x.
void refuseUndefinedCalls(const std::string& text) {
    const std::vector<Token> tokens = tokenise(text);
    for (std::size_t i = 0; i + 4 < tokens.size(); ++i) {
        const bool isCall =
            tokens[i].kind == Token::Kind::Symbol &&
            std::string_view("fghF").find(tokens[i].name[0]) != std::string_view::npos &&
            tokens[i + 1].name == "(" && tokens[i + 2].kind == Token::Kind::Symbol &&
            tokens[i + 3].kind == Token::Kind::Close;
        const bool isHeading = i == 0 && tokens[4].kind == Token::Kind::Equals && tokens.size() > 7;
        if (isCall && !isHeading) {
            throw FormulaError(
                tokens[i].column,
                fmt::format("“{}” is not a known function; write its formula in its place",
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

class ProblemReader {
public:
    ProblemReader(std::string_view text, const std::string& name)
        : name_(name), problem_(statementsOf(text, name)) {}

    Scene run() {
        scene_.sense = problem_.sense;
        scene_.objective = problem_.objective.text;
        scene_.fitsDomain = !problem_.domain;
        Formula objective;
        blaming(problem_.objective, [&] {
            refuseUndefinedCalls(scene_.objective);
            objective = parseFormula(scene_.objective);
        });
        symbols_ = objective.symbols;
        for (const Statement& statement : problem_.constraints) {
            readConstraints(statement);
        }
        const std::optional<Variables> declared =
            objective.declared ? objective.declared : problem_.declared;
        scene_.variables = declared ? *declared : foundVariables();
        blaming(problem_.objective, [&] { parametersAmong(objective.symbols, scene_.variables); });
        for (const Constraint& constraint : constraints_) {
            add(constraint);
        }
        if (problem_.domain) {
            try {
                scene_.domain = domainFrom(problem_.domain->text);
            } catch (const FormulaError& error) {
                throw InputError(name_, problem_.domain->line, "in the domain, " + error.cause());
            } catch (const InputError& error) {
                throw InputError(name_, problem_.domain->line, error.what());
            }
        }
        const std::vector<Parameter> given = scene_.parameters;
        scene_ = withUsedParameters(std::move(scene_));
        remarkOnParameters(given);
        return std::move(scene_);
    }

private:
    struct Constraint {
        ListedConstraint listed;
        std::size_t line = 0;
        std::optional<Parameter> definition = {};
    };

    /// Runs work on a statement, and quotes it in any complaint.
    template <typename Work>
    void blaming(const Statement& statement, const Work& work) const {
        try {
            work();
        } catch (const FormulaError& error) {
            constexpr std::size_t longestQuote = 70;
            const std::string place =
                statement.text.size() <= longestQuote
                    ? fmt::format("in “{}”", statement.text)
                    : fmt::format("{} characters into the formula", error.column());
            throw InputError(name_, statement.line, fmt::format("{}: {}", place, error.cause()));
        }
    }

    void readConstraints(const Statement& statement) {
        std::vector<ListedConstraint> listed;
        blaming(statement, [&] { listed = splitConstraints(statement.text); });
        for (const ListedConstraint& each : listed) {
            Constraint& constraint = constraints_.emplace_back(Constraint{each, statement.line});
            blaming({each.text, statement.line}, [&] {
                refuseUndefinedCalls(each.text);
                const Formula formula =
                    each.isWhole ? parseFormula(each.text) : parseConstraintFormula(each.text);
                std::ranges::copy(formula.symbols, std::back_inserter(symbols_));
                constraint.definition = definitionIn(each.text, formula);
            });
        }
        if (std::ssize(constraints_) > maxSceneSets / 2) {
            throw InputError(
                name_, statement.line,
                fmt::format("a problem may have {} constraints at most", maxSceneSets / 2));
        }
    }

    /// Where there are too many letters, those that are given a value are set aside.
    Variables foundVariables() {
        try {
            return chooseVariables(symbols_);
        } catch (const InputError&) {
            for (const Constraint& constraint : constraints_) {
                std::erase_if(symbols_, [&](const Symbol& symbol) {
                    return constraint.definition && constraint.definition->name == symbol.name;
                });
            }
        }
        try {
            return chooseVariables(symbols_);
        } catch (const InputError& error) {
            throw InputError(name_, error.what());
        }
    }

    void add(const Constraint& constraint) {
        const std::optional<Parameter>& definition = constraint.definition;
        blaming({constraint.listed.text, constraint.line}, [&] {
            if (definition && !scene_.variables.has(definition->name) &&
                !nameOfBoth(constraint.listed.text, scene_.variables)) {
                parametersAmong({{definition->name, typedName(definition->name), 1}},
                                scene_.variables);
                if (std::ranges::count(scene_.parameters, definition->name, &Parameter::name) > 0) {
                    throw FormulaError(1, fmt::format("{} has been given a value already",
                                                      typedName(definition->name)));
                }
                scene_.parameters.push_back(*definition);
                return;
            }
            for (const ShapePtr& shape : shapesOf(constraint.listed, scene_.variables)) {
                scene_.sets.push_back({shape});
            }
        });
        if (constraint.listed.isSharedRange) {
            scene_.remarks = {
                "A range such as 0 ≤ x, y ≤ 1 is read as bounding both variables on both sides."};
        }
    }

    void remarkOnParameters(const std::vector<Parameter>& given) {
        std::vector<std::string> settings;
        bool isAnyGuessed = false;
        for (const Parameter& parameter : scene_.parameters) {
            settings.push_back(
                fmt::format("{} = {:.6g}", typedName(parameter.name), parameter.value));
            isAnyGuessed =
                isAnyGuessed || std::ranges::count(given, parameter.name, &Parameter::name) == 0;
        }
        if (!settings.empty()) {
            scene_.remarks.push_back(
                fmt::format("The variables are {} and {}. The other letters are parameters: {}.{}",
                            typedName(scene_.variables.x), typedName(scene_.variables.y),
                            fmt::join(settings, ", "),
                            isAnyGuessed ? " One that is given no value starts at 1." : ""));
        }
    }

    const std::string& name_;
    ProblemStatements problem_;
    std::vector<Constraint> constraints_;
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

std::vector<ShapePtr> parseSets(std::string_view text, const Variables& variables) {
    std::string line(text);
    std::ranges::replace_if(
        line, [](char c) { return c == ';' || c == '\n'; }, ',');
    std::vector<ShapePtr> shapes;
    const std::vector<ListedConstraint> constraints = splitConstraints(line);
    for (const ListedConstraint& constraint : constraints) {
        try {
            std::ranges::copy(shapesOf(constraint, variables), std::back_inserter(shapes));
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
