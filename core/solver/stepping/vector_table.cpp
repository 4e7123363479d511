#include "core/solver/stepping/vector_table.h"

#include "core/base/machine.h"
#include "core/base/numbers.h"

#include <fmt/format.h>

#include <limits>
#include <string>

namespace lambdascope {
namespace {

std::string formatBytes(double bytes) {
    return bytes < 1e9 ? formatNumber(bytes / 1e6, 3) + " MB"
                       : formatNumber(bytes / 1e9, 3) + " GB";
}

} // namespace

std::vector<double> vectorTable(Index count, const Vector& value, const MethodSetup& setup,
                                const Progress& progress) {
    constexpr double notWorthAsking = 32e6;
    const double bytes =
        static_cast<double>(count) * static_cast<double>(value.size() * sizeof(double));
    double limit = setup.memoryLimit.value_or(std::numeric_limits<double>::infinity());
    if (!setup.memoryLimit && bytes > notWorthAsking) {
        limit = 0.6 * usableMemory().free;
    }
    if (bytes > limit) {
        throw MethodFailure(fmt::format(
            "it would not fit in memory: {} vectors of {} numbers need {}, and {} can be spared",
            count, value.size(), formatBytes(bytes), formatBytes(limit)));
    }
    std::vector<double> table;
    table.reserve(count * value.size());
    for (Index k = 0; k < count; ++k) {
        progress.check();
        table.insert(table.end(), value.data(), value.data() + value.size());
    }
    return table;
}

} // namespace lambdascope
