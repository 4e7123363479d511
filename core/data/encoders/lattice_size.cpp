#include "core/data/encoders/lattice_size.h"

#include "core/base/error.h"
#include "core/base/numbers.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

namespace lambdascope {

namespace {

std::optional<std::string> knotsFault(const std::string& column, const std::vector<double>& knots) {
    const bool isCount = knots.size() == 1 && knots[0] >= 2 && knots[0] == std::floor(knots[0]);
    const bool areRising = knots.size() > 1 && std::ranges::adjacent_find(
                                                   knots, std::not_fn(std::less())) == knots.end();
    if (isCount || areRising) {
        return std::nullopt;
    }
    return fmt::format(
        "the knots of {} must be a count from 2, or numbers that rise, such as 18,30,45",
        inQuotes(column));
}

} // namespace

Index latticeKnots(const ImportOptions& options) {
    constexpr double handySize = 5000;
    Index knots = 10;
    for (const std::vector<std::string>& columns : options.lattices) {
        while (knots > 2 && std::pow(knots, columns.size()) > handySize) {
            --knots;
        }
    }
    return options.knots.count.value_or(knots);
}

double knotsAskedFor(const ImportOptions& options, const std::string& column) {
    const auto own = options.knots.ofColumn.find(column);
    if (own == options.knots.ofColumn.end()) {
        return static_cast<double>(latticeKnots(options));
    }
    return own->second.size() == 1 ? own->second.front() : static_cast<double>(own->second.size());
}

std::vector<double> parseKnots(const std::string& column, std::string_view text) {
    std::vector<double> knots;
    for (std::size_t comma = 0; comma != std::string_view::npos; text.remove_prefix(comma + 1)) {
        comma = text.find(',');
        knots.push_back(parseNumber(trimmed(text.substr(0, comma))).value_or(NAN));
    }
    if (const std::optional<std::string> fault = knotsFault(column, knots)) {
        throw InputError(*fault);
    }
    return knots;
}

std::optional<std::string> latticeFault(const ImportOptions& options) {
    for (const auto& [column, own] : options.knots.ofColumn) {
        if (std::optional<std::string> fault = knotsFault(column, own)) {
            return fault;
        }
    }
    const Index knots = latticeKnots(options);
    double weights = 0;
    for (const std::vector<std::string>& columns : options.lattices) {
        if (columns.empty() || knots < 2) {
            return "a lattice needs a column, and two knots or more";
        }
        double size = 1;
        for (const std::string& column : columns) {
            size *= knotsAskedFor(options, column);
        }
        weights += size;
    }
    if (weights > maxLatticeWeights) {
        return fmt::format("with {} the {} would have {} weights, past the limit of "
                           "{}; take fewer knots or columns",
                           options.knots.ofColumn.empty() ? counted(knots, "knot") + " on each axis"
                                                          : "these knots",
                           options.lattices.size() == 1 ? "lattice" : "lattices",
                           formatNumber(weights), counted(maxLatticeWeights, "weight"));
    }
    return std::nullopt;
}

} // namespace lambdascope
