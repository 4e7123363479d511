#include "ui/experiment/sheets/method_looks.h"

#include "core/methods/registry.h"

#include <algorithm>

namespace lambdascope {
namespace {

/// The paper's six in the order of their looks: its own two methods get the boldest.
constexpr std::array<std::string_view, 6> leadingMethods{
    "increasing-svrg", "penalty-sgd", "projected-sgd", "projected-svrg", "epapd", "s-ppg"};
constexpr int leadingCount = leadingMethods.size();
constexpr int colourCount = std::tuple_size_v<decltype(Theme::series)>;

/// A number that no other method has, nor any other copy of this one.
int lookIndex(const std::string& method, int copy) {
    const std::vector<MethodInfo>& all = allMethods();
    auto rank = std::ranges::find(leadingMethods, method) - leadingMethods.begin();
    if (rank == leadingCount) {
        rank += std::ranges::find(all, method, &MethodInfo::name) - all.begin();
    }
    return static_cast<int>(rank + copy * (leadingCount + std::ssize(all) + 1));
}

} // namespace

std::vector<Look> methodLooks(const std::vector<std::string>& methods) {
    std::vector<Look> looks;
    std::array<bool, colourCount> isTaken{};
    std::map<std::string, int> copies;
    for (const std::string& method : methods) {
        looks.push_back(distinctLook(lookIndex(method, copies[method]++)));
        if (looks.back().colour < leadingCount) {
            isTaken[looks.back().colour] = true;
        }
    }
    for (Look& look : looks) {
        if (look.colour < leadingCount) {
            continue;
        }
        look.colour %= colourCount;
        const auto spare = std::find(isTaken.rbegin(), isTaken.rend(), false);
        if (isTaken[look.colour] && spare != isTaken.rend()) {
            look.colour = static_cast<int>(isTaken.rend() - spare) - 1;
        }
        isTaken[look.colour] = true;
    }
    return looks;
}

} // namespace lambdascope
