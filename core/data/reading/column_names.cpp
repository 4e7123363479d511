#include "core/data/reading/column_names.h"

#include "core/base/error.h"
#include "core/base/numbers.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace lambdascope {
namespace {

using NameList = std::initializer_list<std::string_view>;

bool isNamedOneOf(std::string_view name, NameList names) {
    return std::ranges::count(names, lowerCase(name)) > 0;
}

/// Whether a word of the name is one of these: "has_churned" and "HasChurned" have two words.
bool hasWordOf(std::string_view name, NameList words) {
    const auto isLower = [](char letter) { return letter >= 'a' && letter <= 'z'; };
    const auto isUpper = [](char letter) { return letter >= 'A' && letter <= 'Z'; };
    std::string spaced;
    for (std::size_t at = 0; at < name.size(); ++at) {
        spaced += at > 0 && isLower(name[at - 1]) && isUpper(name[at]) ? " " : "";
        spaced += isLower(name[at]) || isUpper(name[at]) ? name[at] : ' ';
    }
    for (std::string_view rest = spaced; !rest.empty();) {
        if (isNamedOneOf(takeWord(rest), words)) {
            return true;
        }
    }
    return false;
}

} // namespace

LabelHint labelHint(std::string_view name) {
    if (isNamedOneOf(name, {"label", "labels", "target"})) {
        return LabelHint::Certain;
    }
    if (isNamedOneOf(name, {"class", "y", "outcome", "response", "diagnosis", "survived"})) {
        return LabelHint::Usual;
    }
    if (hasWordOf(name, {"label",     "target",    "outcome",   "result",    "default",
                         "defaulted", "churn",     "churned",   "exited",    "attrition",
                         "fraud",     "spam",      "died",      "death",     "dead",
                         "alive",     "sick",      "disease",   "satisfied", "satisfaction",
                         "approved",  "accepted",  "admit",     "admitted",  "readmitted",
                         "passed",    "purchased", "clicked",   "converted", "subscribed",
                         "success",   "failure",   "malignant", "hired"})) {
        return LabelHint::Outcome;
    }
    return hasWordOf(name, {"sex", "gender", "male", "female", "married", "smoker"})
               ? LabelHint::Feature
               : LabelHint::None;
}

bool isIdName(std::string_view name) {
    if (isNamedOneOf(name, {"id", "uuid", "index", "idx", "row", "rownames", "#", "unnamed: 0"})) {
        return true;
    }
    if (name.size() <= 2) {
        return false;
    }
    const std::string lower = lowerCase(name);
    const char before = name[name.size() - 3];
    const bool startsWord = std::string_view("_-. ").find(before) != std::string_view::npos ||
                            (before >= 'a' && before <= 'z' && name[name.size() - 2] == 'I');
    return (lower.ends_with("id") && startsWord) || lower.starts_with("id_") ||
           lower.starts_with("id ");
}

bool isRowNamesName(std::string_view name) {
    return name == "X" || name.starts_with("Unnamed: ") ||
           isNamedOneOf(name,
                        {"row.names", "row_names", "row names", "rowname", "...1", "level_0"});
}

bool isNumberingName(std::string_view name) {
    return hasWordOf(name, {"no", "nr", "number", "serial", "key", "code", "identifier"});
}

bool isSampleWeightName(std::string_view name) {
    const bool saysWhose = hasWordOf(name, {"sample", "sampling", "survey", "case", "row",
                                            "instance", "final", "person", "household", "obs"});
    return (saysWhose && hasWordOf(name, {"weight", "weights", "wt", "wgt"})) ||
           isNamedOneOf(name, {"weight", "weights", "wt", "wgt", "fnlwgt", "pweight", "fweight",
                               "sampleweight", "freq"});
}

bool isDateName(std::string_view name) {
    return hasWordOf(name, {"date", "dt", "dob", "datum"});
}

std::size_t findColumn(const std::vector<std::string>& names, const std::string& wanted,
                       const std::string& file) {
    if (const auto found = std::ranges::find(names, wanted); found != names.end()) {
        return found - names.begin();
    }
    if (std::ranges::count(names, foldedForm(wanted), foldedForm) == 1) {
        return std::ranges::find(names, foldedForm(wanted), foldedForm) - names.begin();
    }
    const double number = parseNumber(wanted).value_or(0);
    if (number >= 1 && number <= static_cast<double>(names.size()) &&
        number == std::floor(number)) {
        return static_cast<std::size_t>(number) - 1;
    }
    const std::vector<std::string> nearest = nearestNames(wanted, names);
    throw InputError(file, fmt::format("there is no column {}; {} {}", inQuotes(wanted),
                                       nearest.empty() ? "the columns are" : "the nearest:",
                                       listInQuotes(nearest.empty() ? names : nearest)));
}

} // namespace lambdascope
