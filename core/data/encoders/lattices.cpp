#include "core/data/encoders/encoder.h"
#include "core/data/encoders/knots.h"
#include "core/data/encoders/lattice_size.h"
#include "core/data/reading/column_names.h"
#include "core/data/reading/storage.h"
#include "core/text/words.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

namespace lambdascope {
namespace {

/// The feature of a numeric column that the options name.
Index featureForAxis(const std::string& given, const Dataset& data, const Reading& reading) {
    std::string column = given.starts_with('x') ? given : 'x' + given;
    if (!data.origins.empty()) {
        std::vector<std::string> names;
        std::ranges::transform(reading.report.columns, std::back_inserter(names),
                               &ColumnReport::name);
        column = names[findColumn(names, given, reading.file())];
    }
    for (Index j = 0; j < data.features.cols(); ++j) {
        if (data.origins.empty()
                ? data.featureName(j) == column
                : data.origins[j].column == column && data.origins[j].kind == FeatureKind::Number) {
            return j;
        }
    }
    const InputError fault(
        reading.file(),
        fmt::format("a lattice is made of numeric features, and {} is not one", inQuotes(column)));
    throw AvoidableImportError(fault, "--lattice");
}

/// `knots` is as for a column among the KnotChoices.
LatticeAxis fitAxis(const Dataset& training, Index feature, const std::vector<double>& knots,
                    const Reading& reading) {
    reading.progress.report("Placing the knots");
    LatticeAxis axis;
    axis.feature = training.featureName(feature);
    axis.column = training.origins.empty() ? axis.feature : training.origins[feature].column;
    axis.fill = training.origins.empty() ? 0 : training.origins[feature].fill;

    axis.isByRank = knots.size() == 1 && reading.options.axes == AxisKind::Rank;
    const auto count = static_cast<Index>(std::clamp(knots.front(), 2.0, 2.0 * maxLatticeWeights));
    const ValueTally tally =
        knots.size() == 1 ? tallyValues(training, feature, !axis.isByRank) : ValueTally{knots, {}};
    if (tally.values.size() < 2) {
        const InputError fault(
            reading.file(),
            fmt::format("{} has only one value, so it cannot be an axis of a lattice",
                        inQuotes(axis.column)));
        throw AvoidableImportError(fault, "--lattice");
    }
    axis.values = axis.isByRank || knots.size() > 1 ? tally.values : knotsAmong(tally, count);
    if (axis.isByRank) {
        axis.places = placesByRank(tally, count);
    } else {
        axis.places.resize(axis.values.size());
        std::iota(axis.places.begin(), axis.places.end(), 0);
    }
    return axis;
}

/// "age[3]" on a curve, "age[3]:debt[0]" on a surface, and "lattice1[3,0,2]" beyond.
std::string vertexName(const Lattice& lattice, std::size_t number, Index vertex) {
    const auto& axes = lattice.axes;
    std::vector<Index> knots(axes.size());
    for (Index axis = std::ssize(axes) - 1; axis >= 0; vertex /= axes[axis--].knots()) {
        knots[axis] = vertex % axes[axis].knots();
    }
    if (axes.size() > 2) {
        return fmt::format("lattice{}[{}]", number, fmt::join(knots, ","));
    }
    const std::string name = fmt::format("{}[{}]", axes[0].feature, knots[0]);
    return axes.size() == 1 ? name : fmt::format("{}:{}[{}]", name, axes[1].feature, knots[1]);
}

/// Replaces some numeric features by the shares of the vertices around them.
class LatticeEncoder {
public:
    LatticeEncoder(const Dataset& training, const Reading& reading)
        : newColumn_(training.features.cols()) {
        std::map<Index, std::vector<double>> knots;

        for (const auto& [column, own] : reading.options.knots.ofColumn) {
            knots[featureForAxis(column, training, reading)] = own;
        }
        const std::vector usual{static_cast<double>(latticeKnots(reading.options))};
        std::set<std::set<Index>> seen;
        for (const std::vector<std::string>& columns : reading.options.lattices) {
            Lattice& lattice = lattices_.emplace_back();

            std::vector<Index>& features = axisFeatures_.emplace_back();
            double size = 1;
            for (const std::string& column : columns) {
                features.push_back(featureForAxis(column, training, reading));
                const std::vector<double>& own =
                    knots.try_emplace(features.back(), usual).first->second;
                lattice.axes.push_back(fitAxis(training, features.back(), own, reading));
                newColumn_[features.back()] = replaced;
                // latticeFault misses the knots of a column that is named in two ways.
                if (size *= static_cast<double>(lattice.axes.back().knots());
                    size > maxLatticeWeights) {
                    throw AvoidableImportError(
                        {reading.file(),
                         "a lattice is past the limit of " + counted(maxLatticeWeights, "weight")},
                        "--knots");
                }
            }
            const std::set different(features.begin(), features.end());
            if (different.size() < features.size() || !seen.insert(different).second) {
                throw AvoidableImportError(
                    {reading.file(), "a lattice, or a column in one, is given twice"}, "--lattice");
            }
        }
        for (const auto& [feature, own] : knots) {
            if (newColumn_[feature] != replaced) {
                reading.warn(ImportTopic::None,
                             "The knots of " + inQuotes(training.featureName(feature)) +
                                 " have no effect, as it is in no lattice",
                             "--lattice A,B");
            }
        }
        for (Index& column : newColumn_) {
            column = column == replaced ? replaced : width_++;
        }
        for (Lattice& lattice : lattices_) {
            lattice.first = width_;
            width_ += lattice.size();
        }
    }

    void operator()(Dataset& rows, const Progress& progress) const {
        progress.report("Building the lattices");
        rename(rows);
        rows.lattices = lattices_;
        std::vector<double> places;
        std::vector<Lattice::Corner> corners;
        rows.features =
            mapRows(rows.features, width_, false, progress, [&](Row row, const auto& put) {
                for (Index entry = 0; entry < row.size(); ++entry) {
                    const Index column = newColumn_[row.column(entry)];
                    if (column != replaced && row.values[entry] != 0) {
                        put(column, row.values[entry]);
                    }
                }
                for (std::size_t k = 0; k < lattices_.size(); ++k) {
                    const Lattice& lattice = lattices_[k];
                    places.clear();
                    for (const Index feature : axisFeatures_[k]) {
                        places.push_back(
                            lattice.axes[places.size()].placeOf(valueIn(row, feature)));
                    }
                    lattice.findCorners(places, corners);
                    for (const auto& [vertex, share] : corners) {
                        if (share != 0) {
                            put(lattice.first + vertex, share);
                        }
                    }
                }
            });
    }

private:
    static constexpr Index replaced = -1;

    void rename(Dataset& rows) const {
        keepNames(rows, [this](Index column) { return newColumn_[column] != replaced; });
        const std::set<std::string> plain(rows.featureNames.begin(), rows.featureNames.end());
        for (std::size_t k = 0; k < lattices_.size(); ++k) {
            for (Index vertex = 0, size = lattices_[k].size(); vertex < size; ++vertex) {
                std::string& name =
                    rows.featureNames.emplace_back(vertexName(lattices_[k], k + 1, vertex));
                while (plain.contains(name)) {
                    name += '_';
                }
            }
        }
    }

    std::vector<Lattice> lattices_;
    std::vector<std::vector<Index>> axisFeatures_; ///< By lattice and axis.
    std::vector<Index> newColumn_;                 ///< By feature.
    Index width_ = 0;
};

} // namespace

Encoder fitLattices(const Dataset& training, const Reading& reading) {
    return reading.options.lattices.empty() ? Encoder() : LatticeEncoder(training, reading);
}

} // namespace lambdascope
