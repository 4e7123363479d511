#include "core/data/reading/classes.h"
#include "core/data/reading/column_names.h"
#include "core/data/table/table_plan.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <set>
#include <utility>

namespace lambdascope {
namespace {

using Columns = std::vector<std::size_t>;

template <typename Predicate>
Columns columnsWhere(Columns columns, Predicate holds) {
    std::erase_if(columns, [&](std::size_t column) { return !holds(column); });
    return columns;
}

/// The columns that one way of finding the label allows.
struct LabelRule {
    Columns columns;
    std::string_view reason;
};

class LabelFinder {
public:
    LabelFinder(const Columns& open, const Table& table, const std::vector<ColumnProfile>& profiles,
                const Reading& reading)
        : open_(open), table_(table), profiles_(profiles), reading_(reading),
          classes_(profiles.size()) {
        assert(!open.empty());
        for (const std::size_t k : open) {
            const auto count = profiles[k].classCount(!reading.options.firstReleaseRules);
            if (count && (*count <= 2 || std::cmp_less(*count, profiles[k].present()))) {
                classes_[k] = *count;
                fewValued_.push_back(k);
            }
        }
        twoValued_ = columnsWhere(fewValued_, [this](std::size_t k) { return classes_[k] == 2; });
    }

    std::size_t find() const {
        const Loss* const loss = intendedLoss(reading_.options);
        if (loss != nullptr && !loss->hasClasses()) {
            return findNumber();
        }
        const Columns named = namedAmong(measured());
        if (named.size() == 1 && std::ranges::none_of(fewValued_, [&](std::size_t k) {
                return hint(k) >= LabelHint::Usual;
            })) {
            return noted(named.front(), "by its name");
        }
        const LabelRule rule = firstRuleThatFits();
        Columns candidates = rule.columns;
        if (candidates.size() == 1) {
            const std::size_t label = candidates.front();
            Columns rivals =
                columnsWhere(fewValued_, [&](std::size_t k) { return isRival(k, label); });
            if (hint(label) < LabelHint::Outcome && label != open_.front() && isLastMeasured()) {
                rivals.push_back(open_.back());
            }
            if (rivals.empty()) {
                return noted(label, rule.reason);
            }
            candidates.insert(candidates.end(), rivals.begin(), rivals.end());
        } else if (candidates.empty()) {
            candidates = fewValued_.empty() ? open_ : fewValued_;
        }
        throw questionAmong(candidates);
    }

private:
    LabelHint hint(std::size_t k) const { return labelHint(table_.names[k]); }

    std::size_t noted(std::size_t label, std::string_view reason) const {
        reading_.note(
            ImportTopic::Label,
            fmt::format("The label is the column {}, {}", inQuotes(table_.names[label]), reason),
            "--label COLUMN");
        return label;
    }

    bool holdsNumbers(std::size_t k) const {
        return profiles_[k].numbers > profiles_[k].words.count;
    }

    /// The columns of many numbers, which can be the label only where it is left to choose the
    /// loss.
    Columns measured() const {
        const bool mayBe = intendedLoss(reading_.options) == nullptr;
        return columnsWhere(
            open_, [&](std::size_t k) { return mayBe && classes_[k] == 0 && holdsNumbers(k); });
    }

    /// Those with a label's name. A y in the midst of a table that has an x is only a coordinate.
    Columns namedAmong(const Columns& numeric) const {
        const bool hasX = std::ranges::count(table_.names, "x", lowerCase) > 0;
        return columnsWhere(numeric, [&](std::size_t k) {
            const bool isCoordinate = hasX && lowerCase(table_.names[k]) == "y" &&
                                      k != open_.front() && k != open_.back();
            return hint(k) >= LabelHint::Usual && !isCoordinate;
        });
    }

    bool isLastMeasured() const { return std::ranges::count(measured(), open_.back()) > 0; }

    /// Under a loss for numbers only a name tells the label from the features. The last is offered
    /// first.
    std::size_t findNumber() const {
        const Columns numeric =
            columnsWhere(open_, [this](std::size_t k) { return holdsNumbers(k); });
        const Columns named = namedAmong(numeric);
        if (named.size() == 1) {
            return noted(named.front(), "by its name");
        }
        throw questionAmong(numeric.empty() ? open_ : Columns(numeric.rbegin(), numeric.rend()));
    }

    LabelRule firstRuleThatFits() const {
        const auto isNamed = [&](std::size_t k) { return hint(k) >= LabelHint::Usual; };
        const auto isAtEnd = [&](std::size_t k) { return k == open_.front() || k == open_.back(); };
        const auto isLastOutcome = [&](std::size_t k) {
            return k == open_.back() && hint(k) == LabelHint::Outcome &&
                   hint(open_.front()) != LabelHint::Outcome;
        };
        const auto isWekaClass = [&](std::size_t k) {
            return k + 1 == table_.declaredRoles.size() &&
                   table_.declaredRoles[k] == ColumnRole::Categorical;
        };
        const std::array rules{
            LabelRule{columnsWhere(twoValued_, isNamed), "by its name"},
            LabelRule{columnsWhere(fewValued_, isNamed), "by its name"},
            LabelRule{columnsWhere(fewValued_, isWekaClass), "the last attribute"},
            LabelRule{twoValued_.size() == 1 ? twoValued_ : Columns(),
                      "the only one with two values"},
            LabelRule{columnsWhere(twoValued_, isLastOutcome), "by its name and place"},
            LabelRule{columnsWhere(twoValued_, isAtEnd),
                      "which has two values and is first or last"},
            LabelRule{twoValued_, ""},
            LabelRule{columnsWhere(fewValued_, isAtEnd),
                      "which has few values and is first or last"},
        };
        const auto* const rule = std::ranges::find_if(
            rules, [](const LabelRule& each) { return !each.columns.empty(); });
        return rule != rules.end() ? *rule : LabelRule();
    }

    /// Whether the column has every class that the options call positive.
    bool hasPositives(std::size_t k) const {
        return std::ranges::all_of(reading_.options.positive, [&](const std::string& positive) {
            return std::ranges::count(*profiles_[k].values, classKey(positive), classKey) > 0;
        });
    }

    /// In a table of categories, having few values says nothing for the last column.
    bool lastStandsOut() const {
        const std::size_t last = classes_[open_.back()];
        const auto asFew =
            columnsWhere(fewValued_, [&](std::size_t k) { return classes_[k] <= last; });
        return last <= 10 && 2 * asFew.size() <= open_.size();
    }

    /// Whether column k is as likely to be the label as the one that a rule chose.
    bool isRival(std::size_t k, std::size_t chosen) const {
        const bool isLast = chosen == open_.back();
        const bool isBeyondDoubt =
            (hint(chosen) == LabelHint::Certain && classes_[chosen] == 2) ||
            (isLast && (hint(chosen) >= LabelHint::Outcome || !table_.declaredRoles.empty()));
        if (k == chosen || classes_[k] < 2 || isBeyondDoubt || !hasPositives(k) ||
            reading_.options.firstReleaseRules) {
            return false;
        }
        if (hint(k) >= LabelHint::Outcome &&
            (classes_[k] == 2 || hint(chosen) < LabelHint::Outcome)) {
            return true;
        }
        if (k != open_.back() || hint(k) == LabelHint::Feature) {
            return false;
        }
        if (hint(chosen) < LabelHint::Outcome) {
            return hint(chosen) == LabelHint::Feature || lastStandsOut();
        }
        // A class is also a seat on a flight, and a diagnosis a thing known beforehand.
        const std::string name = lowerCase(table_.names[chosen]);
        const bool mayBeFeature = classes_[chosen] > 2 || name == "class" || name == "diagnosis";
        return classes_[k] == 2 && mayBeFeature && lastStandsOut();
    }

    /// The likeliest come first, then the last column and the others with two values.
    AmbiguousImport questionAmong(Columns candidates) const {
        Columns others = twoValued_;
        if (classes_[open_.back()] > 2) {
            others.insert(others.begin(), open_.back());
        }
        const Columns numbers = measured();
        others.insert(others.end(), numbers.rbegin(), numbers.rend());
        const std::set likeliest(candidates.begin(), candidates.end());
        std::ranges::copy_if(others, std::back_inserter(candidates),
                             [&](std::size_t k) { return !likeliest.contains(k); });
        AmbiguousImport::Question question{ImportTopic::Label, "the label column is ambiguous", {}};
        for (const std::size_t column : candidates) {
            question.candidates.push_back(table_.names[column]);
        }
        return {reading_.file(), 0, question, "--label"};
    }

    const Columns& open_;
    const Table& table_;
    const std::vector<ColumnProfile>& profiles_;
    const Reading& reading_;
    std::vector<std::size_t> classes_; ///< By column; zero where there are too many for a label.
    Columns fewValued_;
    Columns twoValued_;
};

} // namespace

std::size_t findLabelColumn(const std::vector<std::size_t>& open, const Table& table,
                            const std::vector<ColumnProfile>& profiles, const Reading& reading) {
    return LabelFinder(open, table, profiles, reading).find();
}

} // namespace lambdascope
