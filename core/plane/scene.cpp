#include "core/plane/scene.h"

namespace lambdascope {

bool sameProblem(const Scene& a, const Scene& b) {
    const auto sameValue = [](const Parameter& u, const Parameter& v) {
        return u.name == v.name && u.value == v.value;
    };
    return a.objective == b.objective && a.domain == b.domain && a.sets == b.sets &&
           a.penalty == b.penalty && std::ranges::equal(a.parameters, b.parameters, sameValue);
}

Scene withUsedParameters(Scene scene) {
    std::vector<std::string> names = parseFormula(scene.objective).parameters;
    for (const SceneSet& set : scene.sets) {
        std::ranges::copy(set.shape->parameters(), std::back_inserter(names));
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
