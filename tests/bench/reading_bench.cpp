// reading_bench FILE REPEATS: loads a data file, and prints what reading_bench.py needs as JSON.

#include "core/io/data/load_data.h"
#include "tests/bench/support/bench.h"

#include <fmt/core.h>

#include <fstream>

namespace {

/// The peak resident memory of this program. getrusage would count the process that started it.
std::int64_t peakBytes() {
    std::ifstream status("/proc/self/status");
    std::string word;
    while (status >> word && word != "VmHWM:") {
    }
    std::int64_t kibibytes = 0;
    status >> kibibytes;
    return 1024 * kibibytes;
}

} // namespace

int main(int argc, char** argv) {
    using namespace lambdascope;
    if (argc != 3) {
        fmt::print(stderr, "usage: reading_bench FILE REPEATS\n");
        return 2;
    }
    LoadedData data;
    const double seconds = bench::bestSeconds(std::stoi(argv[2]), [&] {
        data = {};
        data = loadData({argv[1]});
    });
    const RowMatrix& features = data.dataset->features;
    const Index bytes = features.isDense() ? 8 * (features.storedEntries() + features.rows())
                                           : 12 * features.storedEntries() + 16 * features.rows();
    fmt::print(R"({{"seconds": {}, "nonzeros": {}, "data_bytes": {}, "peak_bytes": {}}})", seconds,
               features.countNonzeros(), bytes, peakBytes());
    return 0;
}
