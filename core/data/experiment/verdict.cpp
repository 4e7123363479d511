#include "core/data/experiment/verdict.h"

#include "core/base/numbers.h"

#include <fmt/format.h>

namespace lambdascope {
namespace {

std::string conflictText(const Constraints& constraints, const std::vector<Index>& conflict) {
    constexpr std::size_t mostNamed = 6;
    std::string names;
    for (std::size_t k = 0; k < std::min(conflict.size(), mostNamed); ++k) {
        names += (k == 0 ? "" : "; ") + constraints.name(conflict[k]);
    }
    if (conflict.size() > mostNamed) {
        names += fmt::format("; and {} more", conflict.size() - mostNamed);
    }
    return fmt::format("the constraints are infeasible, since these {} cannot all hold: {}. Remove "
                       "or relax one of them",
                       conflict.size(), names);
}

/// "age has the value 1e+20", for the entry of the data that is the largest in magnitude.
std::string largestEntry(const Dataset& data) {
    double largest = 0;
    Index column = 0;
    for (Index i = 0; i < data.features.rows(); ++i) {
        const Row row = data.features.row(i);
        for (Index k = 0; k < row.size(); ++k) {
            if (std::abs(row.values[k]) > std::abs(largest)) {
                largest = row.values[k];
                column = row.column(k);
            }
        }
    }
    return fmt::format("{} has the value {}", data.featureName(column), largest);
}

std::string opaqueSetText(const Constraints& constraints, Index j, double leastF) {
    const bool isConvex = constraints.others[j - constraints.linear.count()]->isConvex();
    return fmt::format("x* cannot be certified, because a set that binds {} ({}). Leaving such "
                       "sets out shows that f* is at least {}",
                       isConvex ? "is known only by its projection" : "is not convex",
                       constraints.name(j), formatNumber(leastF, 9));
}

} // namespace

std::string whyNoOptimum(const DataProblem& problem, const ExactReason& reason,
                         std::string_view ridge) {
    using Kind = ExactReason::Kind;
    const Dataset& data = problem.objective->data();
    const Index rows = data.features.rows();
    switch (reason.kind) {
    case Kind::NotSought:
        break;
    case Kind::Conflict:
        return conflictText(*problem.constraints, reason.sets);
    case Kind::Ray:
        return fmt::format(
            "no minimiser exists: the data is {}separable, and with no regularisation f falls for "
            "ever along a feasible direction that fits {} of the {} rows ever better and none "
            "worse. Give {} a positive value",
            reason.rows == rows ? "" : "at least partly ", reason.rows, rows, ridge);
    case Kind::DoubtfulRay:
        return fmt::format("x* cannot be certified: with no regularisation the data is separable, "
                           "so there may be no minimiser. Give {} a positive value",
                           ridge);
    case Kind::HugeEntry:
        return fmt::format("x* cannot be certified: {}, which is too large to fit. If it marks a "
                           "missing value, empty its cell; otherwise scale the data",
                           largestEntry(data));
    case Kind::UnevenColumns:
        return fmt::format("x* cannot be certified: the columns differ too much in size ({}). "
                           "Scaling the data should help",
                           largestEntry(data));
    case Kind::OutsideSets:
        return fmt::format("x* cannot be certified: the best point found lies {} outside a "
                           "constraint, so the sets may have no common point",
                           formatNumber(reason.amount, 2));
    case Kind::Stalled:
        return fmt::format("x* cannot be certified: the solver stalled at a KKT residual of {}. "
                           "Scaling the data, or a larger {}, should help",
                           formatNumber(reason.amount, 2), ridge);
    case Kind::OpaqueSet:
        return opaqueSetText(*problem.constraints, reason.sets.front(), reason.amount);
    }
    return "x* has not been sought yet";
}

} // namespace lambdascope
