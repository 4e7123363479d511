#include "core/solver/sets/constraints.h"

#include <fmt/format.h>

namespace lambdascope {

bool Constraints::areConvex() const {
    return std::ranges::all_of(others, [](const auto& set) { return set->isConvex(); });
}

std::string Constraints::name(Index j) const {
    if (names.empty()) {
        return fmt::format("constraint {}", j + 1);
    }
    if (!names[j].empty()) {
        return names[j];
    }
    const auto later = std::ranges::upper_bound(rules, j, {}, &ConstraintRule::first);
    if (later == rules.begin()) {
        return {};
    }
    const ConstraintRule& rule = *std::prev(later);
    return fmt::format("{}, {} {} of {}", rule.text, rule.kind == RuleKind::Bend ? "bend" : "edge",
                       j - rule.first + 1, rule.count);
}

void Constraints::project(Index j, Vector& x) const {
    if (j >= linear.count()) {
        others[j - linear.count()]->project(x);
        return;
    }
    const Row normal = linear.normals.row(j);
    if (const double excess = linear.excess(j, dot(normal, x)); excess != 0) {
        addScaled(normal, -excess, x);
    }
}

double Constraints::penalty(const Vector& x) const {
    double sum = 0;
    for (Index j = 0; j < linear.count(); ++j) {
        const double excess = linear.excess(j, dot(linear.normals.row(j), x));
        sum += excess * excess;
    }
    Vector nearest;
    for (const auto& set : others) {
        nearest = x;
        set->project(nearest);
        sum += (x - nearest).squaredNorm();
    }
    return count() == 0 ? 0 : sum / static_cast<double>(2 * count());
}

} // namespace lambdascope
