#include "tests/bench/support/instance.h"

#include "core/base/numbers.h"
#include "core/data/problem/problem_spec.h"
#include "tests/bench/support/bench.h"

namespace lambdascope::bench {
namespace {

/// A monotone lattice on the credit data: the risk of default rises with late payments, bills and
/// age, and falls with the limit and the amounts paid.
ProblemSpec creditLattice(const std::vector<std::string>& columns, Index knots) {
    ProblemSpec spec;
    spec.data.source = dataPath("csv/credit.csv.gz");
    spec.data.options.label = "default payment next month";
    spec.data.options.use = columns;
    spec.data.options.lattices = {columns};
    spec.data.options.knots.count = knots;
    spec.random.count = 0;
    for (const std::string& column : columns) {
        const bool falls = column == "LIMIT_BAL" || column.starts_with("PAY_AMT");
        spec.constraints.text += (falls ? "decreasing(" : "increasing(") + column + ")\n";
    }
    return spec;
}

std::optional<ProblemSpec> namedLattice(const std::string& name) {
    if (name == "surface") {
        return creditLattice({"LIMIT_BAL", "PAY_AMT1"}, 32);
    }
    const std::vector<std::string> columns{
        "PAY_0", "LIMIT_BAL", "PAY_2", "PAY_AMT1", "PAY_3",    "PAY_AMT2",  "PAY_4",     "PAY_AMT3",
        "PAY_5", "PAY_AMT4",  "PAY_6", "PAY_AMT5", "PAY_AMT6", "BILL_AMT1", "BILL_AMT2", "AGE"};
    for (const auto& [count, knots] : {std::pair(4, 6), {8, 3}, {12, 2}, {16, 2}}) {
        if (name == "lattice-" + std::to_string(count)) {
            return creditLattice({columns.begin(), columns.begin() + count}, knots);
        }
    }
    return std::nullopt;
}

} // namespace

DataProblem problemFromArguments(std::span<const std::string> arguments) {
    if (const std::optional<ProblemSpec> lattice = namedLattice(arguments[0])) {
        return buildProblem(*lattice, loadData(lattice->data));
    }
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
