#include "core/io/data/classes.h"

#include "core/io/data/limits.h"
#include "core/io/text/words.h"
#include "core/io/text/written_number.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <tuple>

namespace lambdascope {
namespace {

constexpr Index maxLabelSpellings = 10'000;

} // namespace

std::optional<std::size_t> LabelCollector::find(std::string_view label) const {
    const std::optional<double> number = parseWrittenNumber(label, decimalMark_);
    for (std::size_t k = 0; k < classes_.size(); ++k) {
        if (number ? classes_[k].number == number : classes_[k].name == label) {
            return k;
        }
    }
    return std::nullopt;
}

void LabelCollector::add(std::string_view label, std::size_t line) {
    if (std::ssize(classOfRow_) == maxRows) {
        throw InputError(file_, line, "the data is past the limit of " + counted(maxRows, "row"));
    }
    auto known = classOfSpelling_.find(label);
    if (known == classOfSpelling_.end()) {
        if (isInfiniteNumber(label) || lowerCase(label) == "nan") {
            throw InputError(file_, line,
                             fmt::format("the label {} is not finite", inQuotes(label)));
        }
        if (std::ssize(classOfSpelling_) == maxLabelSpellings) {
            throw InputError(file_, line,
                             fmt::format("there are more than {}; a label must be a class, "
                                         "not a measurement",
                                         counted(maxLabelSpellings, "different label")));
        }
        const std::size_t index = find(label).value_or(classes_.size());
        if (index == classes_.size()) {
            const std::optional<double> number = parseWrittenNumber(label, decimalMark_);
            const std::string name = number ? fmt::format("{}", *number + 0.0) : std::string(label);
            classes_.push_back({name, number, line});
        }
        known = classOfSpelling_.emplace(label, static_cast<std::uint16_t>(index)).first;
    }
    ++classes_[known->second].rows;
    classOfRow_.push_back(known->second);
}

std::vector<std::size_t> LabelCollector::sortedClasses() const {
    std::vector<std::size_t> order(classes_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [this](std::size_t k) {
        const Class& entry = classes_[k];
        // The signs have no alphabetical order, and ASCII's would make "-" the positive class.
        const std::string word = entry.name == "+" ? "~" : lowerCase(entry.name);
        return std::tuple(!entry.number, entry.number.value_or(0), word, entry.name);
    });
    return order;
}

Vector LabelCollector::finish(const Reading& reading) const {
    const std::optional<std::string>& positive = reading.options.positive;
    ImportReport& report = reading.report;
    if (classes_.empty()) {
        throw InputError(file_, 1, "the file has no rows of data");
    }
    const std::vector<std::size_t> order = sortedClasses();
    std::vector<std::string> names;
    for (const std::size_t k : order) {
        names.push_back(classes_[k].name);
        report.classes.push_back({classes_[k].name, classes_[k].rows});
    }
    if (names.size() == 1) {
        throw InputError(file_, classes_[0].firstLine,
                         fmt::format("there is only one class: every row has the label {}, and "
                                     "two classes are needed",
                                     inQuotes(names[0])));
    }

    std::optional<std::size_t> chosen = order.back();
    if (positive) {
        const auto named = std::ranges::find(names, *positive);
        chosen = named != names.end() ? order[named - names.begin()] : find(*positive);
    }
    if (!chosen) {
        const std::string text = "no row has the label " + inQuotes(*positive);
        throw AmbiguousImport(file_, 0, {ImportTopic::Positive, text, names}, "--positive");
    }
    if (!positive && names.size() > 2) {
        const std::string text = fmt::format(
            "there are {} classes, and one must be positive against the rest", names.size());
        throw AmbiguousImport(file_, classes_[2].firstLine, {ImportTopic::Positive, text, names},
                              "--positive");
    }

    report.positiveClass = classes_[*chosen].name;
    report.positives = classes_[*chosen].rows;
    report.negatives = std::ssize(classOfRow_) - report.positives;
    if (!positive && names != std::vector<std::string>{"-1", "1"}) {
        reading.note(ImportTopic::Positive,
                     fmt::format("The positive class is {} and the negative is {}",
                                 inQuotes(names[1]), inQuotes(names[0])),
                     "--positive VALUE");
    }
    Vector labels(std::ssize(classOfRow_));
    std::ranges::transform(classOfRow_, labels.begin(),
                           [&](std::size_t k) { return k == *chosen ? 1.0 : -1.0; });
    return labels;
}

} // namespace lambdascope
