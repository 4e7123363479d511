// usage: cholesky_bench SIZE REPEATS
// Prints the seconds of one dense Cholesky factorisation, ours and then Eigen's. See
// cholesky_bench.py.

#include "core/base/random.h"
#include "core/solver/linalg/symmetric_matrix.h"
#include "tests/bench/support/bench.h"

#include <Eigen/Cholesky>
#include <fmt/format.h>

int main(int argc, char** argv) {
    using namespace lambdascope;
    if (argc != 3) {
        fmt::print(stderr, "usage: cholesky_bench SIZE REPEATS\n");
        return 2;
    }
    const Index size = std::stol(argv[1]);
    Random random(1);
    SymmetricMatrix matrix;
    matrix.reset(size);
    Eigen::MatrixXd lower(size, size);
    for (Index i = 0; i < size; ++i) {
        lower(i, i) = matrix(i, i) = static_cast<double>(size);
        for (Index j = i + 1; j < size; ++j) {
            lower(j, i) = matrix(i, j) = random.uniform();
        }
    }
    double best = std::numeric_limits<double>::infinity();
    double eigensBest = best;
    for (int left = std::stoi(argv[2]); left > 0; --left) {
        SymmetricMatrix factor = matrix;
        best = std::min(best, bench::secondsOf([&] { factor.factorise({}); }));
        Eigen::MatrixXd copy = lower;
        const auto inPlace = [&] { const Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>> llt(copy); };
        eigensBest = std::min(eigensBest, bench::secondsOf(inPlace));
    }
    fmt::print("{} {}\n", best, eigensBest);
    return 0;
}
