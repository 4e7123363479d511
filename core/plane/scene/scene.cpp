#include "core/plane/scene/scene.h"
#include "core/plane/formula/variables.h"
#include "core/plane/shapes/registry.h"

namespace lambdascope {
namespace {

/// The scene's own variables, unless a new objective plainly has others.
Variables variablesOf(const Formula& objective, const Scene& scene) {
    if (objective.declared) {
        return *objective.declared;
    }
    std::vector<Symbol> symbols = objective.symbols;
    std::erase_if(symbols, [&scene](const Symbol& symbol) {
        return std::ranges::count(scene.parameters, symbol.name, &Parameter::name) > 0;
    });
    const auto isKept = [&scene](const Symbol& symbol) { return scene.variables.has(symbol.name); };
    if (symbols.empty() || std::ranges::any_of(symbols, isKept)) {
        return scene.variables;
    }
    try {
        const Variables found = chooseVariables(symbols);
        const bool isLoneLetter = symbols.size() == 1 && found.y == "y" && found.x != "x";
        return isLoneLetter ? scene.variables : found;
    } catch (const InputError& error) {
        throw FormulaError(symbols.back().column, error.what());
    }
}

} // namespace

bool sameProblem(const Scene& a, const Scene& b) {
    const auto sameValue = [](const Parameter& u, const Parameter& v) {
        return u.name == v.name && u.value == v.value;
    };
    return a.sense == b.sense && a.variables == b.variables && a.fitsDomain == b.fitsDomain &&
           a.objective == b.objective && a.domain == b.domain && a.sets == b.sets &&
           a.penalty == b.penalty && a.convention == b.convention &&
           std::ranges::equal(a.parameters, b.parameters, sameValue);
}

Scene withUsedParameters(Scene scene) {
    std::vector<std::string> names =
        parametersAmong(parseFormula(scene.objective).symbols, scene.variables);
    for (const SceneSet& set : scene.sets) {
        std::ranges::copy(parametersAmong(set.shape->symbols(), scene.variables),
                          std::back_inserter(names));
    }
    std::erase_if(scene.parameters,
                  [&](const Parameter& old) { return std::ranges::count(names, old.name) == 0; });
    for (const std::string& name : names) {
        if (std::ranges::count(scene.parameters, name, &Parameter::name) == 0) {
            scene.parameters.push_back({name});
        }
    }
    return scene;
}

Scene withObjective(Scene scene, const std::string& objective) {
    const Variables before = scene.variables;
    scene.objective = objective;
    scene.variables = variablesOf(parseFormula(objective), scene);
    for (SceneSet& set : scene.variables == before ? std::span<SceneSet>() : scene.sets) {
        set.shape = withFormulas(set.shape, [&](const std::string& text) {
            return renamedFormula(text, before, scene.variables);
        });
    }
    return withUsedParameters(std::move(scene));
}

Scene withConvention(Scene scene, Convention convention) {
    const auto quadraticOf = [](const Convention& each) {
        return each.sums ? &classicPenalty() : &squaredPenalty();
    };
    if (scene.penalty == quadraticOf(scene.convention)) {
        scene.penalty = quadraticOf(convention);
    }
    scene.convention = convention;
    return scene;
}

void requireValidDomain(const Box& domain) {
    if (!(domain.width() > 0 && domain.height() > 0)) {
        throw InputError("the domain must run from a lower to a higher number, in x and in y");
    }
    if (!(domain.magnitude() <= 1e9)) {
        throw InputError("the domain must lie between -1e9 and 1e9");
    }
    if (domain.shortSide() < 1e-6 * std::max(domain.magnitude(), 1e-3)) {
        throw InputError("the domain is too narrow: each side must be at least 1e-9, and a "
                         "millionth of the largest coordinate");
    }
}

} // namespace lambdascope
