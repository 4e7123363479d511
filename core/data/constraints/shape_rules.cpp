#include "core/data/constraints/shape_rules.h"

#include "core/data/reading/storage.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>

namespace lambdascope {
namespace {

/// By its own name, or by its column's where the table has no header.
std::optional<Index> featureOfColumn(const std::string& column, const FeatureIndex& features,
                                     const Dataset& data) {
    const auto origin = std::ranges::find(data.origins, column, &FeatureOrigin::column);
    const bool isNumeric = origin != data.origins.end() && origin->kind == FeatureKind::Number;
    return isNumeric ? origin - data.origins.begin() : features.find(column);
}

LineFault unknownColumn(const std::string& column, const FeatureIndex& features,
                        const Dataset& data) {
    std::set<std::string> known;
    for (const FeatureOrigin& origin : data.origins) {
        known.insert(origin.column);
    }
    for (const Grouping& grouping : data.groupings) {
        known.insert(grouping.column);
    }
    for (const Lattice& lattice : data.lattices) {
        for (const LatticeAxis& axis : lattice.axes) {
            known.insert(axis.column);
        }
    }
    const std::vector<std::string> nearest = nearestNames(column, {known.begin(), known.end()});
    return LineFault(nearest.empty() ? features.unknown(column)
                                     : fmt::format("unknown column {}; the nearest: {}",
                                                   inQuotes(column), listInQuotes(nearest)));
}

/// direction·(x_v − x_(v + e)) ≤ 0 for each vertex v that has a neighbour along the axis.
Index addEdges(const Lattice& lattice, Index axis, int direction, ConstraintBuilder& builder) {
    const Index stride = lattice.stride(axis);
    const double sign = direction;
    Index edges = 0;
    for (Index vertex = 0, size = lattice.size(); vertex < size; ++vertex) {
        if (vertex / stride % lattice.axes[axis].knots() < lattice.axes[axis].knots() - 1) {
            const Index low = lattice.first + vertex;
            builder.addRow({{low, sign}, {low + stride, -sign}}, ComparisonSign::AtMost, 0, {});
            ++edges;
        }
    }
    return edges;
}

/// direction·(the height of a vertex above the chord between its neighbours along the axis) ≤ 0.
Index addChords(const Lattice& lattice, Index axis, int direction, ConstraintBuilder& builder) {
    const LatticeAxis& along = lattice.axes[axis];
    const Index stride = lattice.stride(axis);
    const double sign = direction;
    Index chords = 0;
    for (Index vertex = 0, size = lattice.size(); vertex < size; ++vertex) {
        const Index knot = vertex / stride % along.knots();
        if (knot == 0 || knot == along.knots() - 1) {
            continue;
        }
        const auto valueOf = [&](Index k) { return along.valueAt(static_cast<double>(k)); };
        const double share =
            (valueOf(knot) - valueOf(knot - 1)) / (valueOf(knot + 1) - valueOf(knot - 1));
        const Index middle = lattice.first + vertex;
        builder.addRow({{middle - stride, -sign * (1 - share)},
                        {middle, sign},
                        {middle + stride, -sign * share}},
                       ComparisonSign::AtMost, 0, {});
        ++chords;
    }
    return chords;
}

/// Adds the rule's sets along each axis that is its subject, and returns whether there is any.
bool addAlongAxes(ConstraintRule rule, ConstraintBuilder& builder) {
    const std::string column = rule.subject;
    const auto add = rule.kind == RuleKind::Bend ? addChords : addEdges;
    bool isInLattice = false;
    for (const Lattice& lattice : builder.data().lattices) {
        for (Index axis = 0; axis < std::ssize(lattice.axes); ++axis) {
            const LatticeAxis& along = lattice.axes[axis];
            if (along.column == column || along.feature == column) {
                rule.subject = along.column;
                rule.count = add(lattice, axis, rule.direction, builder);
                if (rule.count > 0) { // Two knots make no bend.
                    builder.addRule(rule);
                }
                isInLattice = true;
            }
        }
    }
    return isInLattice;
}

/// The groups of the rule's column as the table gave them, or else from a feature with two values,
/// which the rule then records.
Grouping groupsOf(ConstraintRule& rule, const FeatureIndex& features, const Dataset& data) {
    const std::string& column = rule.subject;
    const auto given = std::ranges::find(data.groupings, column, &Grouping::column);
    if (given != data.groupings.end()) {
        return *given;
    }
    const std::optional<Index> feature = featureOfColumn(column, features, data);
    const std::vector<double> values =
        feature ? columnOf(data.features, *feature) : std::vector<double>();
    const std::set different(values.begin(), values.end());
    if (different.size() == 2) {
        rule.divide = {*feature, std::midpoint(*different.begin(), *different.rbegin())};
        return groupsUnder(rule, data);
    }
    if (const std::vector<Index> indicators = features.matching(column + "=*");
        !indicators.empty()) {
        throw LineFault(fmt::format(
            "fair(…) needs two groups; set one category of {} against the rest, as in fair(\"{}\")",
            inQuotes(column), printable(data.featureName(indicators.front()))));
    }
    std::vector<std::string> twoValued;
    std::ranges::transform(data.groupings, std::back_inserter(twoValued), &Grouping::column);
    throw LineFault(fmt::format("fair(…) needs a column with two values, and {} is not one{}",
                                inQuotes(column),
                                twoValued.empty() ? "" : "; there are " + listInQuotes(twoValued)));
}

} // namespace

void addMonotone(const std::string& column, int direction, const std::string& name,
                 const FeatureIndex& features, ConstraintBuilder& builder) {
    const Dataset& data = builder.data();
    if (addAlongAxes({name, RuleKind::Monotone, 0, 0, column, direction}, builder)) {
        return;
    }
    if (const std::optional<Index> feature = featureOfColumn(column, features, data)) {
        builder.addLinear({{*feature, 1}},
                          direction > 0 ? ComparisonSign::AtLeast : ComparisonSign::AtMost, 0,
                          name);
    } else if (const std::vector<Index> indicators = features.matching(column + "=*");
               indicators.size() > 1) {
        throw LineFault(fmt::format("{} has categories, which have no order of their own; write it "
                                    "as a chain: \"{}\" <= \"{}\"",
                                    inQuotes(column), printable(data.featureName(indicators[0])),
                                    printable(data.featureName(indicators[1]))));
    } else {
        throw unknownColumn(column, features, data);
    }
}

void addBends(const std::string& column, int direction, const std::string& name,
              const FeatureIndex& features, ConstraintBuilder& builder) {
    if (addAlongAxes({name, RuleKind::Bend, 0, 0, column, direction}, builder)) {
        return;
    }
    if (!featureOfColumn(column, features, builder.data()) &&
        features.matching(column + "=*").empty()) {
        throw unknownColumn(column, features, builder.data());
    }
    throw LineFault(
        fmt::format("only a curve or a lattice can bend, and {} is in none", inQuotes(column)));
}

void addFairness(const std::string& column, double gap, const std::string& name,
                 const FeatureIndex& features, ConstraintBuilder& builder) {
    const Dataset& data = builder.data();
    ConstraintRule rule{name, RuleKind::Fair, 0, 2, column};
    const Grouping groups = groupsOf(rule, features, data);
    std::array<double, 2> weights{};
    std::array<Vector, 2> means{Vector::Zero(data.features.cols()),
                                Vector::Zero(data.features.cols())};
    for (Index i = 0; i < data.features.rows(); ++i) {
        if (groups.ofRow[i] != Grouping::unknown) {
            addScaled(data.features.row(i), data.weight(i), means[groups.ofRow[i]]);
            weights[groups.ofRow[i]] += data.weight(i);
        }
    }
    for (const int group : {0, 1}) {
        if (weights[group] == 0) {
            throw LineFault(fmt::format("no training row has {} in {}",
                                        inQuotes(groups.values[group]), inQuotes(column)));
        }
        means[group] /= weights[group];
    }
    if (means[0] == means[1]) {
        throw LineFault(
            "the two groups have the same mean features, so every model is fair to them");
    }
    for (const int ahead : {1, 0}) {
        std::vector<LinearTerm> lead;
        for (Index j = 0; j < data.features.cols(); ++j) {
            lead.push_back({j, means[ahead][j] - means[1 - ahead][j]});
        }
        builder.addRow(std::move(lead), ComparisonSign::AtMost, gap,
                       fmt::format("{}, with {} ahead", name, inQuotes(groups.values[ahead])));
    }
    builder.addRule(std::move(rule));
}

Grouping groupsUnder(const ConstraintRule& rule, const Dataset& rows) {
    if (!rule.divide) {
        const auto given = std::ranges::find(rows.groupings, rule.subject, &Grouping::column);
        return given != rows.groupings.end() ? *given : Grouping{rule.subject, {}};
    }
    const auto [feature, divide] = *rule.divide;
    const bool isIndicator =
        feature < std::ssize(rows.origins) && rows.origins[feature].kind != FeatureKind::Number;
    Grouping groups{rule.subject, {isIndicator ? "no" : "lower", isIndicator ? "yes" : "higher"}};
    for (const double value : columnOf(rows.features, feature)) {
        groups.ofRow.push_back(value < divide ? 0 : 1);
    }
    return groups;
}

} // namespace lambdascope
