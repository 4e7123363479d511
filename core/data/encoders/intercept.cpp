#include "core/data/encoders/encoder.h"
#include "core/data/reading/storage.h"

#include <algorithm>

namespace lambdascope {

/// Adds a last feature, named "intercept", that is 1 in every row.
Encoder fitIntercept(const Dataset& /*training*/, const Reading& reading) {
    if (!reading.options.intercept) {
        return {};
    }
    return [isFree = !reading.options.interceptHasRidge](Dataset& data, const Progress& progress) {
        const Index last = data.features.cols();
        for (Index column = std::ssize(data.featureNames); column < last; ++column) {
            data.featureNames.push_back('x' + std::to_string(column + 1));
        }
        std::string name = "intercept";
        while (std::ranges::count(data.featureNames, name) > 0) {
            name += '_';
        }
        data.featureNames.push_back(name);
        data.intercept = last;
        data.interceptIsFree = isFree;
        data.features = mapRows(data.features, last + 1, data.features.isDense(), progress,
                                [&](Row row, const auto& put) {
                                    for (Index entry = 0; entry < row.size(); ++entry) {
                                        put(row.column(entry), row.values[entry]);
                                    }
                                    put(last, 1.0);
                                });
    };
}

} // namespace lambdascope
