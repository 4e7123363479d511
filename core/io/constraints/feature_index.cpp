#include "core/io/constraints/feature_index.h"

#include "core/io/text/words.h"

#include <fmt/core.h>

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
    : names_(data.featureNames), count_(data.features.cols()),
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

std::string FeatureIndex::unknown(std::string_view name) const {
    const std::string cause = "unknown feature " + inQuotes(name);
    if (names_.empty() || (hasPositions_ && positionInName(name))) {
        return fmt::format("{}; the features are x1 to x{}", cause, count_);
    }
    const std::string start = lowerCase(name);
    std::vector<std::string> alike;
    for (const std::string& known : names_) {
        if (!start.empty() && lowerCase(known).starts_with(start)) {
            alike.push_back(known);
        }
    }
    return alike.empty() ? fmt::format("{}; the features are {}", cause, listInQuotes(names_))
                         : fmt::format("{}; the nearest: {}", cause, listInQuotes(alike));
}

} // namespace lambdascope
