#include "core/data/scoring/model_file.h"

#include "core/base/csv.h"
#include "core/data/formats/format.h"
#include "core/data/reading/column_names.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cassert>

namespace lambdascope {
namespace {

/// One line of the scoring file. Cells that do not apply stay empty.
struct ScoringLine {
    std::string_view kind;
    std::string feature = {};
    std::optional<double> weight = {};
    std::string column = {};
    std::string value = {}; ///< Already a CSV cell.
    std::optional<std::size_t> lattice = {};
    std::string place = {};

    std::string csv() const {
        return fmt::format("{},{},{},{},{},{},{}\n", csvText(feature),
                           weight ? csvNumber(*weight) : "", kind, csvText(column), value,
                           lattice ? std::to_string(*lattice) : "", place);
    }
};

ScoringLine plainLine(const Dataset& data, Index j, double weight) {
    const std::string name = data.featureName(j);
    const FeatureOrigin origin =
        data.origins.empty() ? FeatureOrigin{FeatureKind::Number, name} : data.origins[j];
    if (origin.kind == FeatureKind::Number) {
        return {"number", name, weight, origin.column, csvNumber(origin.fill)};
    }
    return {origin.kind == FeatureKind::Category ? "category" : "missing", name, weight,
            origin.column, csvText(origin.category)};
}

std::string latticeLines(const Dataset& data, std::size_t number, const Vector& weights) {
    const Lattice& lattice = data.lattices[number - 1];
    std::string text;
    for (const LatticeAxis& axis : lattice.axes) {
        text += ScoringLine{"axis", {}, {}, axis.column, csvNumber(axis.fill), number}.csv();
        for (std::size_t k = 0; k < axis.values.size(); ++k) {
            text += ScoringLine{"place",
                                {},
                                {},
                                axis.column,
                                csvNumber(axis.values[k]),
                                number,
                                csvNumber(axis.places[k])}
                        .csv();
        }
    }
    std::vector<Index> knots(lattice.axes.size());
    for (Index vertex = 0, size = lattice.size(); vertex < size; ++vertex) {
        for (Index axis = 0; axis < std::ssize(knots); ++axis) {
            knots[axis] = lattice.knotOf(vertex, axis);
        }
        const Index j = lattice.first + vertex;
        text += ScoringLine{"vertex",
                            data.featureName(j),
                            weights[j],
                            {},
                            {},
                            number,
                            fmt::to_string(fmt::join(knots, " "))}
                    .csv();
    }
    return text;
}

/// What the first version left unsaid. They come last, so that its lines keep their places.
std::string readingLines(const LoadedData& data) {
    const ImportReport& report = data.report;
    const auto line = [](std::string_view kind, std::string column, std::string value = {}) {
        return ScoringLine{kind, {}, {}, std::move(column), std::move(value)}.csv();
    };
    std::string text = line("loss", report.columnsInRole(ColumnRole::Label).front(),
                            std::string(report.loss->name));
    for (const std::string& exposure : report.columnsInRole(ColumnRole::Exposure)) {
        text += line("exposure", exposure);
    }
    if (report.format->isTable()) {
        std::vector<std::string> names;
        std::ranges::transform(report.columns, std::back_inserter(names), &ColumnReport::name);
        for (const std::string& given : data.spec.options.numeric) {
            text += line("numeric", names[findColumn(names, given, data.spec.source)]);
        }
        text += line("columns", {}, std::to_string(names.size()));
    } else {
        text += line("first-index", {}, report.zeroBased ? "0" : "1");
    }
    return text + line("version", {}, std::to_string(modelVersion));
}

} // namespace

std::string weightsCsv(const Dataset& data, const Vector& weights) {
    assert(weights.size() == data.features.cols());
    std::string text = "feature,weight\n";
    for (Index column = 0; column < weights.size(); ++column) {
        text += csvText(data.featureName(column)) + ',' + csvNumber(weights[column]) + '\n';
    }
    return text;
}

std::string scoringCsv(const LoadedData& data, const Vector& x) {
    const Dataset& rows = *data.dataset;
    const auto [weights, offset] = rows.originalWeights(x);
    std::string text = "feature,weight,kind,column,value,lattice,place\n";
    for (Index j = 0; j < rows.plainCount(); ++j) {
        text += plainLine(rows, j, weights[j]).csv();
    }
    for (std::size_t number = 1; number <= rows.lattices.size(); ++number) {
        text += latticeLines(rows, number, weights);
    }
    text += ScoringLine{"constant", "intercept", rows.intercept ? weights[*rows.intercept] : offset}
                .csv();
    const std::string label = data.report.columnsInRole(ColumnRole::Label).front();
    for (const std::string& positive : data.report.positiveClasses) {
        text += ScoringLine{"positive", {}, {}, label, csvText(positive)}.csv();
    }
    text += readingLines(data);
    return text;
}

} // namespace lambdascope
