#include "core/io/data/weights.h"

#include "core/base/csv.h"

#include <cassert>

namespace lambdascope {

std::string weightsCsv(const Dataset& data, const Vector& weights) {
    assert(weights.size() == data.features.cols());
    std::string text = "feature,weight\n";
    for (Index column = 0; column < weights.size(); ++column) {
        text += csvText(data.featureName(column)) + ',' + csvNumber(weights[column]) + '\n';
    }
    return text;
}

} // namespace lambdascope
