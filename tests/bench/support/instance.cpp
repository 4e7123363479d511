#include "tests/bench/support/instance.h"

#include "core/base/numbers.h"
#include "core/io/problem/problem_spec.h"
#include "tests/bench/support/bench.h"

namespace lambdascope::bench {

DataProblem problemFromArguments(std::span<const std::string> arguments) {
    ProblemSpec spec;
    spec.data.source = dataPath("libsvm/" + arguments[0]);
    spec.data.options.scaling = arguments[1] == "standard" ? Scaling::Standard : Scaling::None;
    spec.random.count = static_cast<Index>(parseNumber(arguments[2]).value());
    spec.random.equalityShare = parseNumber(arguments[3]).value();
    return buildProblem(spec, loadData(spec.data));
}

double relativeError(const Vector& x, const Vector& optimum) {
    return (x - optimum).squaredNorm() / optimum.squaredNorm();
}

} // namespace lambdascope::bench
