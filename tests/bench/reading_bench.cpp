// reading_bench FILE REPEATS: loads a data file, and prints what reading_bench.py needs as JSON.

#include "core/data/loading/load_data.h"
#include "tests/bench/support/bench.h"

#include <fmt/format.h>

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
    const Index labelBytes = 8 * features.rows();
    const Index bytes = bench::matrixBytes(features) + labelBytes;
    fmt::print(R"({{"seconds": {}, "nonzeros": {}, "data_bytes": {}, "peak_bytes": {}}})", seconds,
               features.countNonzeros(), bytes, bench::peakBytes());
    return 0;
}
