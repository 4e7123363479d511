#include "core/plane/penalties/penalty.h"

#include <array>

namespace lambdascope {

namespace {

/// The terms that these sets need, with that of the equations last.
std::vector<std::string> termsFor(const Penalty::Description& penalty,
                                  std::span<const StatedSet> sets) {
    const auto isEquation = [](const StatedSet& set) {
        return set.functions.alternatives.front().isEquation;
    };
    if (penalty.equationTerm == nullptr || std::ranges::none_of(sets, isEquation)) {
        return {penalty.term};
    }
    if (std::ranges::all_of(sets, isEquation)) {
        return {penalty.equationTerm};
    }
    return {penalty.term, penalty.equationTerm};
}

} // namespace

std::string Penalty::meanFormula(std::span<const StatedSet> sets) const {
    const std::vector<std::string> terms = termsFor(description_, sets);
    return description_.meanFactor +
           (terms.size() == 1 ? terms[0] : '(' + terms[0] + " or " + terms[1] + ')');
}

std::string Penalty::sumFormula(std::span<const StatedSet> sets) const {
    const std::vector<std::string> terms = termsFor(description_, sets);
    return description_.sumFactor + (terms.size() == 1
                                         ? "Σ " + terms[0]
                                         : "(Σ_{≤} " + terms[0] + " + Σ_{=} " + terms[1] + ')');
}

std::span<const Penalty* const> allPenalties() {
    static const std::array all{&squaredPenalty(), &classicPenalty(), &exactPenalty(),
                                &barrierPenalty(), &l1Penalty()};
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
