#pragma once

#include "core/solver/model/dataset.h"

#include <optional>
#include <string_view>
#include <unordered_map>

namespace lambdascope {

/// Finds the features of a data set by name. It refers to the names, so the data must outlive it.
class FeatureIndex {
public:
    explicit FeatureIndex(const Dataset& data);

    Index count() const { return count_; }
    std::size_t longestName() const { return longestName_; }

    /// By the feature's own name, or by its position as x1 … xd. Positions are not offered where
    /// own names of that form stand in other places, as after x1 is left out: x2 would mean two.
    std::optional<Index> find(std::string_view name) const;

    /// The features of a name with a * for any text, such as job=*.
    std::vector<Index> matching(std::string_view pattern) const;

    /// The cause to give for a name that find() does not know, with the likeliest mend.
    std::string unknown(std::string_view name) const;

private:
    const std::vector<Lattice>& lattices_;
    const std::vector<std::string>& names_;
    std::unordered_map<std::string_view, Index> columns_;
    Index count_;
    std::size_t longestName_;
    bool hasPositions_ = true;
};

} // namespace lambdascope
