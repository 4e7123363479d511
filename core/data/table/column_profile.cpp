#include "core/data/table/column_profile.h"

#include "core/data/reading/classes.h"
#include "core/data/table/table_cells.h"
#include "core/text/words.h"
#include "core/text/written_number.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <variant>

namespace lambdascope {

void CellTally::add(std::string_view cell, std::size_t cellLine) {
    if (count++ == 0) {
        line = cellLine;
        example = printable(cell);
    }
}

void ColumnProfile::add(std::string_view cell, std::size_t line) {
    if (isMissingCell(cell)) {
        ++missing;
        countsRows = false;
        return;
    }
    const std::optional<double> withPoint = parseWrittenNumber(cell, '.');
    std::optional<double> withComma = withPoint;
    if (const std::size_t mark = cell.find_first_of(".,"); mark != std::string_view::npos) {
        // A point can only be read as grouping thousands if three digits follow it.
        const bool mayBeGrouped = mark <= 6 && cell.size() >= mark + 4 &&
                                  (cell.size() == mark + 4 || !isDigitCharacter(cell[mark + 4]));
        withComma =
            cell[mark] == ',' || mayBeGrouped ? parseWrittenNumber(cell, ',') : std::nullopt;
    }
    if (withPoint || withComma) {
        addNumber(cell, line, withPoint, withComma);
        dates += expectsDates && isCompactDateCell(cell) ? 1 : 0;
    } else if (isPlaceholderCell(cell)) {
        ++placeholders;
    } else {
        (isInfiniteNumber(cell) ? infinities : words).add(cell, line);
        // Most columns of words show at once that they hold no dates.
        dates += words.count <= 20 + 2 * dates && isDateCell(cell) ? 1 : 0;
    }
    countsRows = countsRows && numbers == present();
    remember(cell);
}

void ColumnProfile::addNumber(std::string_view cell, std::size_t line,
                              std::optional<double> withPoint, std::optional<double> withComma) {
    if (withPoint != withComma) {
        (!withComma ? pointNumbers : !withPoint ? commaNumbers : ambiguousNumbers).add(cell, line);
    }
    const bool startsCount = withPoint == 0.0 || withPoint == 1.0;
    countsRows = countsRows && (numbers == 0 ? startsCount : withPoint == lastNumber_ + 1);
    lastNumber_ = withPoint.value_or(withComma.value_or(0));
    hasFractions = hasFractions || lastNumber_ != std::floor(lastNumber_);
    zeros += lastNumber_ == 0 ? 1 : 0;
    if (watchesRepeats && numbers < 1000) {
        firstNumbers_.push_back(lastNumber_);
    }
    ++numbers;
}

void ColumnProfile::remember(std::string_view cell) {
    if (!values) {
        return;
    }
    const auto place = std::lower_bound(values->begin(), values->end(), cell);
    if (place != values->end() && *place == cell) {
        return;
    }
    const std::size_t room = keepsManyValues   ? maxCategories
                             : words.count > 0 ? maxCategories / 10
                                               : fewValues;
    if (values->size() >= room) {
        values.reset();
    } else {
        values->emplace(place, cell);
    }
}

std::optional<std::size_t> ColumnProfile::classCount(bool joinsSpellings) const {
    if (!values || values->size() > fewValues) {
        return std::nullopt;
    }
    std::set<std::variant<double, std::string>> classes;
    for (const std::string& value : *values) {
        if (const auto number = parseWrittenNumber(value, commaNumbers.count > 0 ? ',' : '.')) {
            classes.emplace(*number);
        } else {
            classes.emplace(joinsSpellings && values->size() > 2 ? classKey(value) : value);
        }
    }
    return classes.size();
}

bool ColumnProfile::seldomRepeats() const {
    const std::set different(firstNumbers_.begin(), firstNumbers_.end());
    return !hasFractions && different.size() > fewValues &&
           10 * different.size() >= 9 * firstNumbers_.size();
}

bool ColumnProfile::looksLikeCodes() const {
    if (!seldomRepeats()) {
        return false;
    }
    const auto [least, most] = std::ranges::minmax(firstNumbers_);
    const bool areOfOneLength =
        least >= 1e5 && std::floor(std::log10(least)) == std::floor(std::log10(most));
    const bool fillTheirRange = most - least < static_cast<double>(numbers) &&
                                most - least > 0.9 * static_cast<double>(numbers);
    return areOfOneLength || fillTheirRange;
}

} // namespace lambdascope
