#pragma once

#include "core/solver/methods/registry.h"

namespace lambdascope {

struct LineupEntry {
    MethodChoice choice;
    bool isTicked = true;

    bool operator==(const LineupEntry&) const = default;
};

/// The methods on offer for a race, and the λ that the fixed-λ ones share.
struct Lineup {
    std::vector<LineupEntry> entries;
    /// Absent until one is chosen; each method then takes its default.
    std::optional<double> lambda = {};

    /// All ticked, with the λ of the first that has one.
    static Lineup of(const std::vector<MethodChoice>& choices);

    std::vector<MethodChoice> ticked() const;

    /// Adds a method at the end, with the shared λ if it takes one.
    void add(MethodChoice choice);

    /// Sets λ for the fixed-λ methods. A second copy of a method that was given another λ than the
    /// first keeps it, since to compare the two is what it is there for.
    void setLambda(double value);

    /// Sets an option, or restores its default. The shared λ follows the first fixed-λ method's.
    void setOption(std::size_t entry, const std::string& key, std::optional<OptionValue> value);

    bool operator==(const Lineup&) const = default;
};

} // namespace lambdascope
