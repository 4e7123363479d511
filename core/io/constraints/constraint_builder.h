#pragma once

#include "core/sets/constraints.h"
#include "core/sets/nonlinear/coordinate_set.h"

#include <functional>
#include <optional>
#include <stdexcept>
#include <string_view>

namespace lambdascope {

/// What is wrong with one line of constraints. Whoever reads the lines adds the file and the line.
class LineFault : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Hears of a fault, and throws unless the reading is to go on.
using FaultHandler = std::function<void(std::size_t line, const std::string& cause)>;

enum class ComparisonSign { AtMost, AtLeast, Equal };

/// Removes <=, >=, = or another spelling of them from the start of `text`. Throws LineFault for
/// <, > and ≠, whose sets are not closed and so have no nearest point.
std::optional<ComparisonSign> takeComparison(std::string_view& text);

struct LinearTerm {
    Index feature = 0;
    double coefficient = 0;
};

/// Gathers sets as they are read. Each function throws LineFault and then has added nothing.
class ConstraintBuilder {
public:
    explicit ConstraintBuilder(Index dimension) : dimension_(dimension) {}

    /// Adds Σ terms ⋈ bound as a unit row. A feature may occur in several terms.
    void addLinear(std::vector<LinearTerm> terms, ComparisonSign comparison, double bound,
                   std::string name);
    void addSet(std::shared_ptr<const CoordinateSet> set, std::string name);

    Constraints finish() &&;

private:
    void countNumbers(std::size_t more);

    Index dimension_;
    std::size_t numbers_ = 0;
    SparseRows normals_;
    std::vector<double> offsets_;
    Constraints constraints_;
    std::vector<std::string> setNames_;
};

} // namespace lambdascope
