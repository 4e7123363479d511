#include "core/stepping/vector_table.h"

#include "core/base/numbers.h"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <string>

namespace lambdascope {
namespace {

constexpr double unknownBytes = std::numeric_limits<double>::infinity();

/// The number after `label` in a file of words, or its first word if the label is empty.
std::optional<double> numberInFile(const char* path, std::string_view label = {}) {
    std::ifstream file(path);
    std::string word;
    while (word != label && file >> word) {
    }
    return file >> word ? parseNumber(word) : std::nullopt;
}

/// What the system can give without swapping, and a container's limit still allows.
double freeBytes() {
    const double system =
        1024 * numberInFile("/proc/meminfo", "MemAvailable:").value_or(unknownBytes);
    const double container = numberInFile("/sys/fs/cgroup/memory.max").value_or(unknownBytes) -
                             numberInFile("/sys/fs/cgroup/memory.stat", "anon").value_or(0);
    return std::min(system, container);
}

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
    double limit = setup.memoryLimit.value_or(unknownBytes);
    if (!setup.memoryLimit && bytes > notWorthAsking) {
        limit = 0.6 * freeBytes();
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
