#include "core/plane/formula/variables.h"

#include "core/plane/formula/spellings.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

namespace lambdascope {
namespace {

bool isNumbered(const std::string& name) {
    return isDecimalDigit(name.back());
}

/// x_1 and x_2, or x_0 and x_1, for the stem x or else the only stem that has two numbers.
std::optional<Variables> numberedVariables(const std::vector<std::string>& names) {
    std::map<std::string, int> counts;
    for (const std::string& name : names) {
        if (isNumbered(name)) {
            ++counts[stemOfName(name)];
        }
    }
    const bool hasX = counts.contains("x");
    std::erase_if(
        counts, [hasX](const auto& entry) { return hasX ? entry.first != "x" : entry.second < 2; });
    if (counts.size() != 1) {
        return std::nullopt;
    }
    const std::string stem = counts.begin()->first;
    return std::ranges::count(names, stem + "_0") > 0 ? Variables{stem + "_0", stem + "_1"}
                                                      : Variables{stem + "_1", stem + "_2"};
}

/// Why a symbol that is no variable cannot be a parameter either, if it cannot.
std::optional<std::string> objectionTo(const Symbol& symbol, const Variables& variables) {
    const std::string stem = stemOfName(symbol.name);
    const std::string both =
        fmt::format("the variables are {} and {}", typedName(variables.x), typedName(variables.y));
    if (isWordName(stem) && !symbol.text.starts_with('"')) {
        return fmt::format("“{}” is not a known function; for a product, put * between the letters",
                           symbol.text.substr(0, 40));
    }
    if (isNumbered(symbol.name) && variables.has(stem)) {
        return fmt::format(
            "“{}” is a third variable, as {}; for a power or a product, write ^ or *", symbol.text,
            both);
    }
    const bool isSibling = stem == stemOfName(variables.x) || stem == stemOfName(variables.y);
    if (stem == "x" || stem == "y" || isSibling) {
        return fmt::format("“{}” is a third variable, as {}; the plane has room for two",
                           symbol.text, both);
    }
    return std::nullopt;
}

[[noreturn]] void askForVariables(std::vector<std::string> names) {
    std::ranges::transform(names, names.begin(), typedName);
    throw InputError(fmt::format("which two of {} are the variables? Name them, as in f({}, {}) = "
                                 "…, or give the others values, as in “where {} = 2”",
                                 fmt::join(names, ", "), names[0], names[1], names[2]));
}

/// A run of letters as version 1 read it, if that took some of them for the scene's parameters.
std::optional<std::vector<std::string_view>>
piecesOfProduct(std::string_view letters, const std::vector<std::string>& parameters) {
    std::vector<std::string_view> pieces;
    int listed = 0;
    for (std::string_view rest = letters; !rest.empty(); rest.remove_prefix(pieces.back().size())) {
        const std::string_view piece = pieces.emplace_back(firstPiece(rest));
        if (std::ranges::find(parameters, piece) != parameters.end()) {
            ++listed;
        } else if (piece.size() == 1 && piece != "x" && piece != "y" && piece != "e") {
            return std::nullopt;
        }
    }
    const bool wasProduct = (listed > 0 || letters.find('e') != std::string_view::npos) &&
                            letters != "asin" && letters != "acos";
    return wasProduct ? std::optional(pieces) : std::nullopt;
}

} // namespace

Variables chooseVariables(const std::vector<Symbol>& symbols) {
    std::vector<std::string> names;
    std::ranges::transform(symbols, std::back_inserter(names), &Symbol::name);
    std::ranges::sort(names, {}, [](const std::string& name) { return inLowerCase(name) + name; });
    names.erase(std::unique(names.begin(), names.end()), names.end());
    const auto has = [&names](std::string_view name) {
        return std::ranges::find(names, name) != names.end();
    };

    const std::optional<Variables> numbered = numberedVariables(names);
    if (numbered && ((has(numbered->x) && has(numbered->y) && stemOfName(numbered->x) == "x") ||
                     (!has("x") && !has("y")))) {
        return *numbered;
    }
    if (has("x") || has("y") || names.empty()) {
        return {};
    }
    if (has("X") && has("Y")) {
        return {"X", "Y"};
    }
    if (std::ranges::count_if(names, isWordName) == 2) {
        std::erase_if(names, [](const std::string& name) { return !isWordName(name); });
    } else if (const auto word = std::ranges::find_if(symbols, isWordName, &Symbol::name);
               word != symbols.end() && objectionTo(*word, {})) {
        throw InputError(*objectionTo(*word, {}));
    }
    if (names.size() > 2) {
        askForVariables(names);
    }
    return {names[0], names.size() == 2 ? names[1] : "y"};
}

std::optional<Variables> pairWithXOrY(const std::vector<Symbol>& symbols) {
    std::set<std::string> others;
    std::ranges::transform(symbols, std::inserter(others, others.end()), &Symbol::name);
    const bool hasX = others.erase("x") > 0;
    const bool hasY = others.erase("y") > 0;
    // Beside x, a word used once is likelier a function that is not known, and x2 a power.
    const auto isMistake = [&symbols](const std::string& name) {
        return Variables().has(stemOfName(name)) ||
               (isWordName(name) && std::ranges::count(symbols, name, &Symbol::name) < 2);
    };
    if (hasX == hasY || others.empty() || std::ranges::any_of(others, isMistake)) {
        return std::nullopt;
    }
    const std::string& other = *others.begin();
    if (others.size() > 1) {
        std::vector<std::string> names(others.begin(), others.end());
        names.insert(names.begin(), hasX ? "x" : "y");
        askForVariables(names);
    }
    return hasX ? Variables{"x", other} : Variables{other, "y"};
}

std::vector<std::string> parametersAmong(const std::vector<Symbol>& symbols,
                                         const Variables& variables) {
    std::vector<std::string> names;
    for (const Symbol& symbol : symbols) {
        if (variables.has(symbol.name)) {
            continue;
        }
        if (const std::optional<std::string> objection = objectionTo(symbol, variables)) {
            throw FormulaError(symbol.column, *objection);
        }
        names.push_back(symbol.name);
    }
    return names;
}

std::string withProductsSpeltOut(std::string_view text, const std::vector<std::string>& parameters,
                                 bool isInXAndY) {
    std::string spelt;
    while (!text.empty()) {
        const auto length =
            static_cast<std::size_t>(std::ranges::find_if_not(text, isLatinLetter) - text.begin());
        const std::string_view run = text.substr(0, std::max<std::size_t>(length, 1));
        // Enough of what follows to see a bracket or an index.
        const std::vector<Token> today = tokenise(text.substr(0, run.size() + 8));
        text.remove_prefix(run.size());

        const auto pieces =
            length > 1 && !spelt.ends_with('\\') ? piecesOfProduct(run, parameters) : std::nullopt;
        const bool readsAsBefore = !pieces || today.front().text == pieces->front();
        spelt += readsAsBefore ? std::string(run) : fmt::format("{}", fmt::join(*pieces, "*"));

        const std::string_view last = run.substr(run.size() - 1);
        const bool isFactor = std::ranges::find(parameters, last) != parameters.end() ||
                              (isInXAndY && (last == "x" || last == "y"));
        const bool isIndexed = std::ranges::any_of(today, [&run](const Token& token) {
            return token.kind == Token::Kind::Symbol && token.begin < run.size() &&
                   token.text.find_first_of("([") != std::string::npos;
        });
        spelt += isFactor && isIndexed ? "*" : "";
    }
    return spelt;
}

} // namespace lambdascope
