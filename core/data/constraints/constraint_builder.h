#pragma once

#include "core/data/constraints/units.h"
#include "core/solver/model/dataset.h"
#include "core/solver/sets/constraints.h"
#include "core/solver/sets/nonlinear/coordinate_set.h"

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

/// Gathers sets as they are read. Each function may throw LineFault.
class ConstraintBuilder {
public:
    /// The data must outlive it.
    ConstraintBuilder(const Dataset& data, Units units) : data_(data), units_(units) {}

    const Dataset& data() const { return data_; }

    /// Changes the units if the line is a unitsComment.
    void heedUnitsComment(std::string_view line);

    /// Adds Σ terms ⋈ bound, on weights in the current units, as a unit row on x. A feature may
    /// occur in several terms.
    void addLinear(std::vector<LinearTerm> terms, ComparisonSign comparison, double bound,
                   std::string name);
    /// The same for terms that are on x already.
    void addRow(std::vector<LinearTerm> terms, ComparisonSign comparison, double bound,
                std::string name);
    /// Records that the last `rule.count` rows stand for one rule.
    void addRule(ConstraintRule rule);

    /// Whether the intercept in the current units is a mix of all the coordinates of x.
    bool mixesIntercept() const;
    /// What takes these coordinates of x to the current units. Empty where nothing need.
    std::vector<double> scalesOf(const std::vector<Index>& coordinates) const;
    void addSet(std::shared_ptr<const CoordinateSet> set, std::string name);

    Constraints finish() &&;

private:
    void countNumbers(std::size_t more);

    const Dataset& data_;
    Units units_;
    std::size_t numbers_ = 0;
    SparseRows normals_;
    std::vector<double> offsets_;
    Constraints constraints_;
    std::vector<std::string> setNames_;
};

} // namespace lambdascope
