#include "core/io/data/table_cells.h"
#include "core/io/data/table_plan.h"
#include "core/io/text/words.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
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

} // namespace

std::size_t findLabelColumn(const std::vector<ColumnProfile>& profiles, const Reading& reading) {
    const ImportReport& report = reading.report;
    Columns open;
    for (std::size_t column = 0; column < profiles.size(); ++column) {
        if (report.columns[column].role == ColumnRole::Undecided &&
            profiles[column].present() > 0) {
            open.push_back(column);
        }
    }
    if (open.empty()) {
        throw InputError(reading.file(), "no column is left to be the label");
    }
    const auto isNamed = [&](std::size_t k) { return isUsualLabelName(report.columns[k].name); };
    const auto isAtEnd = [&](std::size_t k) { return k == open.front() || k == open.back(); };
    const Columns twoValued =
        columnsWhere(open, [&](std::size_t k) { return profiles[k].classCount() == 2U; });
    const Columns fewValued = columnsWhere(open, [&](std::size_t k) {
        const std::optional<std::size_t> classes = profiles[k].classCount();
        return classes && (*classes <= 2 || std::cmp_less(*classes, profiles[k].present()));
    });

    const std::array rules{
        LabelRule{columnsWhere(twoValued, isNamed), "by its name"},
        LabelRule{columnsWhere(fewValued, isNamed), "by its name"},
        LabelRule{twoValued.size() == 1 ? twoValued : Columns(), "the only one with two values"},
        LabelRule{columnsWhere(twoValued, isAtEnd), "which has two values and is first or last"},
        LabelRule{twoValued, ""},
        LabelRule{columnsWhere(fewValued, isAtEnd), "which has few values and is first or last"},
    };
    const auto* const rule =
        std::ranges::find_if(rules, [](const LabelRule& each) { return !each.columns.empty(); });
    if (rule != rules.end() && rule->columns.size() == 1) {
        const std::size_t label = rule->columns.front();
        reading.note(ImportTopic::Label,
                     fmt::format("The label is the column {}, {}",
                                 inQuotes(report.columns[label].name), rule->reason),
                     "--label COLUMN");
        return label;
    }

    // The likeliest candidates come first.
    Columns candidates = rule != rules.end() ? rule->columns : fewValued.empty() ? open : fewValued;
    const Columns likeliest = candidates;
    std::ranges::set_difference(twoValued, likeliest, std::back_inserter(candidates));
    AmbiguousImport::Question question{ImportTopic::Label, "the label column is ambiguous", {}};
    for (const std::size_t column : candidates) {
        question.candidates.push_back(report.columns[column].name);
    }
    throw AmbiguousImport(reading.file(), 0, question, "--label");
}

} // namespace lambdascope
