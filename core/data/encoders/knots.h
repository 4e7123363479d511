#pragma once

#include "core/solver/model/dataset.h"

namespace lambdascope {

/// The distinct values of a feature, ascending, each with the weight of the rows that have it.
struct ValueTally {
    std::vector<double> values;
    std::vector<double> weights;
};

/// `skipsFill` leaves out the value that stands only for missing cells.
ValueTally tallyValues(const Dataset& data, Index feature, bool skipsFill);

/// Each value's mid-rank, mapped linearly onto [0, knots − 1]. There are two values or more.
std::vector<double> placesByRank(const ValueTally& tally, Index knots);

/// So many of the values, or all if there are no more, with the least and the greatest among them.
std::vector<double> knotsAmong(const ValueTally& tally, Index knots);

} // namespace lambdascope
