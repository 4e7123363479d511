#include "core/data/constraints/constraint_builder.h"

#include "core/data/reading/limits.h"
#include "core/data/reading/storage.h"
#include "core/text/words.h"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace lambdascope {
namespace {

/// In the order of the features, each once, and none zero.
void collectLikeTerms(std::vector<LinearTerm>& terms) {
    if (!std::ranges::is_sorted(terms, {}, &LinearTerm::feature)) {
        std::ranges::stable_sort(terms, {}, &LinearTerm::feature);
    }
    for (std::size_t k = 1; k < terms.size(); ++k) {
        if (terms[k].feature == terms[k - 1].feature) {
            terms[k].coefficient += std::exchange(terms[k - 1].coefficient, 0);
        }
    }
    std::erase_if(terms, [](const LinearTerm& term) { return term.coefficient == 0; });
}

/// A row that is already of unit length to rounding has the length 1 exactly, so that saved
/// constraints read back to the last bit.
long double lengthOf(const std::vector<LinearTerm>& terms) {
    long double squares = 0;
    for (const LinearTerm& term : terms) {
        squares += static_cast<long double>(term.coefficient) * term.coefficient;
    }
    const long double length = std::sqrt(squares);
    return std::abs(length - 1) < 1e-14L ? 1 : length;
}

} // namespace

std::optional<ComparisonSign> takeComparison(std::string_view& text) {
    if (consumeAnyPrefix(text, {"<=", "=<", "≤", "⩽"})) {
        return ComparisonSign::AtMost;
    }
    if (consumeAnyPrefix(text, {">=", "=>", "≥", "⩾"})) {
        return ComparisonSign::AtLeast;
    }
    if (consumeAnyPrefix(text, {"==", "="})) {
        return ComparisonSign::Equal;
    }
    if (consumeAnyPrefix(text, {"<", ">", "!=", "≠"})) {
        throw LineFault("a strict inequality has no nearest point; use <=, >= or =");
    }
    return std::nullopt;
}

void ConstraintBuilder::countNumbers(std::size_t more) {
    constexpr std::size_t beside = 8; // A set's bound, length and name take the room of so many.
    more += beside;
    if (const auto excess = tooManyNumbers(static_cast<double>(numbers_ + more))) {
        throw LineFault("the constraints have more than " + *excess);
    }
    numbers_ += more;
}

void ConstraintBuilder::heedUnitsComment(std::string_view line) {
    for (const auto& [name, units, title] : unitsNames) {
        if (trimmed(line).starts_with(unitsComment(units))) {
            units_ = units;
        }
    }
}

bool ConstraintBuilder::mixesIntercept() const {
    return units_ == Units::Original && data_.intercept &&
           std::ranges::any_of(data_.centres, [](double centre) { return centre != 0; });
}

std::vector<double> ConstraintBuilder::scalesOf(const std::vector<Index>& coordinates) const {
    if (mixesIntercept() && std::ranges::count(coordinates, *data_.intercept) > 0) {
        throw LineFault("in the file's units the intercept of centred data depends on every "
                        "weight, so only a linear constraint can name it");
    }
    std::vector<double> scales;
    if (units_ == Units::Original && data_.isScaled()) {
        std::ranges::transform(coordinates, std::back_inserter(scales),
                               [this](Index j) { return 1 / data_.scale(j); });
    }
    return scales;
}

// In the file's units a weight is xⱼ/sⱼ, and the intercept is x₀ − Σ cⱼxⱼ/sⱼ.
void ConstraintBuilder::addLinear(std::vector<LinearTerm> terms, ComparisonSign comparison,
                                  double bound, std::string name) {
    if (units_ == Units::Original && data_.isScaled()) {
        collectLikeTerms(terms);
        if (!terms.empty() && terms.back().feature == data_.intercept) {
            const double ofIntercept = terms.back().coefficient;
            for (Index j = 0; j < data_.plainCount(); ++j) {
                terms.push_back({j, -ofIntercept * data_.centre(j)});
            }
        }
        for (LinearTerm& term : terms) {
            term.coefficient /= data_.scale(term.feature);
        }
    }
    addRow(std::move(terms), comparison, bound, std::move(name));
}

void ConstraintBuilder::addRule(ConstraintRule rule) {
    rule.first = std::ssize(offsets_) - rule.count;
    assert(rule.first >= 0);
    constraints_.rules.push_back(std::move(rule));
}

void ConstraintBuilder::addRow(std::vector<LinearTerm> terms, ComparisonSign comparison,
                               double bound, std::string name) {
    collectLikeTerms(terms);
    if (terms.empty()) {
        throw LineFault("every coefficient is zero, so this constrains no feature");
    }
    assert(terms.front().feature >= 0 && terms.back().feature < data_.features.cols());
    const long double length = lengthOf(terms);
    const long double divisor = comparison == ComparisonSign::AtLeast ? -length : length;
    const auto offset = static_cast<double>(bound / divisor);
    if (!std::isfinite(length) || !std::isfinite(offset)) {
        throw LineFault("the numbers are too large: the constraint is not finite");
    }
    countNumbers(terms.size());
    for (const LinearTerm& term : terms) {
        if (const auto value = static_cast<double>(term.coefficient / divisor); value != 0) {
            normals_.columns.push_back(static_cast<std::int32_t>(term.feature));
            normals_.values.push_back(value);
        }
    }
    normals_.starts.push_back(std::ssize(normals_.values));
    offsets_.push_back(offset + 0.0); // −0 becomes 0.
    constraints_.linear.relations.push_back(comparison == ComparisonSign::Equal ? Relation::Equal
                                                                                : Relation::AtMost);
    constraints_.names.push_back(std::move(name));
    constraints_.lengths.push_back(static_cast<double>(length));
}

void ConstraintBuilder::addSet(std::shared_ptr<const CoordinateSet> set, std::string name) {
    countNumbers(set->coordinates().size());
    constraints_.others.push_back(std::move(set));
    setNames_.push_back(std::move(name));
}

Constraints ConstraintBuilder::finish() && {
    constraints_.linear.normals = packRows(data_.features.cols(), std::move(normals_));
    constraints_.linear.offsets = Vector::Map(offsets_.data(), std::ssize(offsets_));
    std::ranges::move(setNames_, std::back_inserter(constraints_.names));
    return std::move(constraints_);
}

} // namespace lambdascope
