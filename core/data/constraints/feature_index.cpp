#include "core/data/constraints/feature_index.h"

#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace lambdascope {
namespace {

/// 6 for "x7".
std::optional<Index> positionInName(std::string_view name) {
    if (!consumePrefix(name, "x") || name.empty() || !isDigitCharacter(name.front())) {
        return std::nullopt;
    }
    Index number = 0;
    const auto [stop, error] = std::from_chars(name.begin(), name.end(), number);
    return error == std::errc() && stop == name.end() ? std::optional(number - 1) : std::nullopt;
}

} // namespace

FeatureIndex::FeatureIndex(const Dataset& data)
    : lattices_(data.lattices), names_(data.featureNames), count_(data.features.cols()),
      longestName_(1 + std::to_string(count_).size()) {
    for (Index column = 0; column < std::ssize(names_); ++column) {
        const std::string& name = names_[column];
        columns_.emplace(name, column);
        longestName_ = std::max(longestName_, name.size());
        hasPositions_ = hasPositions_ && positionInName(name).value_or(column) == column;
    }
}

std::optional<Index> FeatureIndex::find(std::string_view name) const {
    if (const auto found = columns_.find(name); found != columns_.end()) {
        return found->second;
    }
    const Index position = positionInName(name).value_or(-1);
    return hasPositions_ && position >= 0 && position < count_ ? std::optional(position)
                                                               : std::nullopt;
}

std::vector<Index> FeatureIndex::matching(std::string_view pattern) const {
    std::vector<Index> found;
    const std::size_t star = pattern.rfind('*');
    for (Index column = 0; star != std::string_view::npos && column < std::ssize(names_);
         ++column) {
        const std::string& name = names_[column];
        if (name.size() + 1 >= pattern.size() && name.starts_with(pattern.substr(0, star)) &&
            name.ends_with(pattern.substr(star + 1))) {
            found.push_back(column);
        }
    }
    return found;
}

std::string FeatureIndex::unknown(std::string_view name) const {
    for (const Lattice& lattice : lattices_) {
        if (std::ranges::count(lattice.axes, name, &LatticeAxis::feature) > 0) {
            return fmt::format("{} is in a lattice, so it has no one weight; increasing(…) and "
                               "decreasing(…) can shape it",
                               inQuotes(name));
        }
    }
    if (const std::string group = std::string(name) + "=*"; !matching(group).empty()) {
        return fmt::format(
            "{} has a weight for each category; name one, such as {}, or all as \"{}\"",
            inQuotes(name), inQuotes(names_[matching(group).front()]), printable(group));
    }
    const std::string cause = "unknown feature " + inQuotes(name);
    if (names_.empty() || (hasPositions_ && positionInName(name))) {
        return fmt::format("{}; the features are x1 to x{}", cause, count_);
    }
    const std::vector<std::string> alike = nearestNames(name, names_);
    return alike.empty() ? fmt::format("{}; the features are {}", cause, listInQuotes(names_))
                         : fmt::format("{}; the nearest: {}", cause, listInQuotes(alike));
}

} // namespace lambdascope
