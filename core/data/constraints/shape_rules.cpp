#include "core/data/constraints/shape_rules.h"

#include "core/data/reading/storage.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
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
        if (vertex / stride % lattice.knots < lattice.knots - 1) {
            const Index low = lattice.first + vertex;
            builder.addRow({{low, sign}, {low + stride, -sign}}, ComparisonSign::AtMost, 0, {});
            ++edges;
        }
    }
    return edges;
}

/// The column's groups as the table gave them, or else from a feature with two values.
Grouping groupsOf(const std::string& column, const FeatureIndex& features, const Dataset& data) {
    const auto given = std::ranges::find(data.groupings, column, &Grouping::column);
    if (given != data.groupings.end()) {
        return *given;
    }
    const std::optional<Index> feature = featureOfColumn(column, features, data);
    const std::vector<double> values =
        feature ? columnOf(data.features, *feature) : std::vector<double>();
    const std::set different(values.begin(), values.end());
    if (different.size() == 2) {
        Grouping groups{column, {"lower", "higher"}};
        for (const double value : values) {
            groups.ofRow.push_back(value == *different.begin() ? 0 : 1);
        }
        return groups;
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
    bool isInLattice = false;
    for (const Lattice& lattice : data.lattices) {
        for (Index axis = 0; axis < std::ssize(lattice.axes); ++axis) {
            const LatticeAxis& along = lattice.axes[axis];
            if (along.column == column || along.feature == column) {
                const Index edges = addEdges(lattice, axis, direction, builder);
                builder.addRule({name, RuleKind::Monotone, 0, edges, along.column, direction});
                isInLattice = true;
            }
        }
    }
    if (isInLattice) {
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

void addFairness(const std::string& column, double gap, const std::string& name,
                 const FeatureIndex& features, ConstraintBuilder& builder) {
    const Dataset& data = builder.data();
    const Grouping groups = groupsOf(column, features, data);
    std::array<Vector, 2> means{Vector::Zero(data.features.cols()),
                                Vector::Zero(data.features.cols())};
    for (Index i = 0; i < data.features.rows(); ++i) {
        if (groups.ofRow[i] != Grouping::unknown) {
            addScaled(data.features.row(i), 1, means[groups.ofRow[i]]);
        }
    }
    for (const int group : {0, 1}) {
        const auto rows = std::ranges::count(groups.ofRow, group);
        if (rows == 0) {
            throw LineFault(fmt::format("no training row has {} in {}",
                                        inQuotes(groups.values[group]), inQuotes(column)));
        }
        means[group] /= static_cast<double>(rows);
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
    builder.addRule({name, RuleKind::Fair, 0, 2, column});
}

std::vector<int> axisDirections(const Lattice& lattice, const Constraints& constraints) {
    std::vector<int> directions;
    for (const LatticeAxis& axis : lattice.axes) {
        const auto rule = std::ranges::find_if(constraints.rules, [&](const ConstraintRule& each) {
            return each.kind == RuleKind::Monotone && each.subject == axis.column;
        });
        directions.push_back(rule == constraints.rules.end() ? 0 : rule->direction);
    }
    return directions;
}

} // namespace lambdascope
