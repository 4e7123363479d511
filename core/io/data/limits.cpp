#include "core/io/data/limits.h"

#include "core/base/numbers.h"

#include <fmt/core.h>
#include <unistd.h>

namespace lambdascope {

std::optional<std::string> tooManyNumbers(double count) {
    static const double memory =
        static_cast<double>(::sysconf(_SC_PHYS_PAGES)) * static_cast<double>(::getpagesize());
    const auto limit = static_cast<double>(maxStoredNumbers);
    if (count > limit) {
        return fmt::format("{} numbers, past the limit of {}", formatNumber(count),
                           formatNumber(limit));
    }
    if (memory > 0 && count * sizeof(double) > memory) {
        return fmt::format("{} numbers, more than fit in this computer's {} GB of memory",
                           formatNumber(count), formatNumber(memory / 1e9, 2));
    }
    return std::nullopt;
}

} // namespace lambdascope
