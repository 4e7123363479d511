#include "ui/figures/method_looks.h"

#include "core/solver/methods/registry.h"

#include <algorithm>

namespace lambdascope {
namespace {

/// These have the first looks, and so a colour each: the paper's six, of which its own two get the
/// boldest, and the two that are most often added to them.
constexpr std::array<std::string_view, 8> leadingMethods{
    "increasing-svrg", "penalty-sgd", "projected-sgd", "projected-svrg",
    "epapd",           "s-ppg",       "decoupling",    "penalty-svrg"};

/// Every method, in the order of the looks.
std::vector<std::string_view> methodsByLook() {
    std::vector<std::string_view> names(leadingMethods.begin(), leadingMethods.end());
    for (const MethodInfo& method : allMethods()) {
        if (std::ranges::count(leadingMethods, method.name) == 0) {
            names.emplace_back(method.name);
        }
    }
    return names;
}

} // namespace

std::vector<Look> methodLooks(const std::vector<std::string>& methods) {
    static const std::vector<std::string_view> known = methodsByLook();
    std::vector<Look> looks;
    looks.reserve(methods.size());
    // A copy, or a method of a later release, takes the next look that no known method has.
    auto spare = static_cast<int>(known.size());
    for (auto method = methods.begin(); method != methods.end(); ++method) {
        const auto place = std::ranges::find(known, *method);
        const bool isFirst = std::find(methods.begin(), method, *method) == method;
        const bool hasOwn = isFirst && place != known.end();
        looks.push_back(distinctLook(hasOwn ? static_cast<int>(place - known.begin()) : spare++));
    }
    return looks;
}

} // namespace lambdascope
