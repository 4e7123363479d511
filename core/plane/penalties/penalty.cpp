#include "core/plane/penalties/penalty.h"

#include <array>

namespace lambdascope {

std::span<const Penalty* const> allPenalties() {
    static const std::array all{&squaredPenalty(), &classicPenalty(), &exactPenalty(),
                                &barrierPenalty()};
    return all;
}

std::vector<std::string> penaltyNames() {
    std::vector<std::string> names;
    std::ranges::transform(allPenalties(), std::back_inserter(names), &Penalty::name);
    return names;
}

const Penalty* findPenalty(std::string_view name) {
    const auto found = std::ranges::find(allPenalties(), name, &Penalty::name);
    return found == allPenalties().end() ? nullptr : *found;
}

} // namespace lambdascope
