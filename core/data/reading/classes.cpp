#include "core/data/reading/classes.h"

#include "core/data/reading/limits.h"
#include "core/text/words.h"
#include "core/text/written_number.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>
#include <utility>

namespace lambdascope {
namespace {

constexpr Index maxLabelSpellings = 10'000;

} // namespace

std::string classKey(std::string_view label) {
    const bool endsInStop = label.size() > 1 && label.ends_with('.');
    return foldedForm(endsInStop ? label.substr(0, label.size() - 1) : label);
}

const Loss* intendedLoss(const ImportOptions& options) {
    if (options.loss == nullptr && options.exposure) {
        return &poissonLoss();
    }
    return options.loss == nullptr && !options.positive.empty() ? &logisticLoss() : options.loss;
}

std::optional<std::size_t> LabelCollector::find(std::string_view label) const {
    const std::optional<double> number = parseWrittenNumber(label, decimalMark_);
    for (std::size_t k = 0; k < classes_.size(); ++k) {
        if (number ? classes_[k].number == number : classes_[k].name == label) {
            return k;
        }
    }
    return std::nullopt;
}

std::optional<std::size_t> LabelCollector::findAlike(std::string_view label) const {
    const auto named = std::ranges::find(classes_, label, &Class::name);
    if (named != classes_.end()) {
        return named - classes_.begin();
    }
    const auto alike = std::ranges::find(classes_, classKey(label),
                                         [](const Class& entry) { return classKey(entry.name); });
    return alike != classes_.end() ? alike - classes_.begin() : find(label);
}

double LabelCollector::numberIn(std::string_view label, std::size_t line) const {
    const std::optional<double> number = parseWrittenNumber(label, decimalMark_);
    if (!number) {
        throw InputError(file_, line,
                         fmt::format("the label {} is not a finite number, which the {} loss needs",
                                     inQuotes(label), loss_->name));
    }
    if (const std::string_view need = loss_->unmetNeed(*number); !need.empty()) {
        throw InputError(file_, line,
                         fmt::format("the label is {}, but under the {} loss it must be {}",
                                     printable(label), loss_->name, need));
    }
    return *number;
}

/// Labels are measurements if there are over twenty, and nearly all are numbers. In a whole file
/// three numbers will do, if some have fractions or they seldom repeat.
void LabelCollector::takeAsNumbersIfMeasured(bool isComplete) {
    const auto count = std::ssize(classes_);
    const auto numbers =
        std::ranges::count_if(classes_, [](const Class& each) { return each.number.has_value(); });
    const bool hasFractions = std::ranges::any_of(
        classes_, [](const Class& each) { return std::fmod(each.number.value_or(0), 1) != 0; });
    const bool areFewButMeasured = isComplete && numbers == count && count > 2 &&
                                   (hasFractions || 2 * count > std::ssize(classOfRow_));
    if (!areFewButMeasured && !(numbers > 20 && 10 * numbers >= 8 * count)) {
        return;
    }
    loss_ = &squaredLoss();
    for (const std::uint16_t k : std::exchange(classOfRow_, {})) {
        const Class& entry = classes_[k];
        numbers_.push_back(entry.number ? *entry.number : numberIn(entry.name, entry.firstLine));
    }
    classes_.clear();
}

void LabelCollector::add(std::string_view label, std::size_t line) {
    if (std::ssize(classOfRow_) + std::ssize(numbers_) == maxRows) {
        throw InputError(file_, line, "the data is past the limit of " + counted(maxRows, "row"));
    }
    if (takesNumbers()) {
        numbers_.push_back(numberIn(label, line));
        return;
    }
    auto known = classOfSpelling_.find(label);
    const bool isNew = known == classOfSpelling_.end();
    if (isNew) {
        if (isInfiniteNumber(label) || lowerCase(label) == "nan") {
            throw InputError(file_, line,
                             fmt::format("the label {} is not finite", inQuotes(label)));
        }
        if (std::ssize(classOfSpelling_) == maxLabelSpellings) {
            throw AvoidableImportError(
                file_, line,
                fmt::format("there are more than {}; a label must be a class, "
                            "not a measurement",
                            counted(maxLabelSpellings, "different label")),
                "--label, or --loss squared");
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
    if (isNew && loss_ == nullptr) {
        takeAsNumbersIfMeasured(false);
    }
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

/// Each class takes its commonest spelling. Two labels alone, such as "a" and "A", stay two.
void LabelCollector::joinSpellings(const Reading& reading) {
    if (classes_.size() <= 2 || reading.options.firstReleaseRules) {
        return;
    }
    std::vector<Class> joined;
    std::vector<std::vector<std::string>> spellings;
    std::vector<Index> commonest;
    std::map<std::string, std::uint16_t> placeOfKey;
    std::vector<std::uint16_t> newClass;
    for (const Class& entry : classes_) {
        const auto [known, isNew] = placeOfKey.emplace(classKey(entry.name), joined.size());
        const std::uint16_t k = newClass.emplace_back(known->second);
        if (isNew) {
            joined.push_back(entry);
            spellings.push_back({entry.name});
            commonest.push_back(entry.rows);
            continue;
        }
        spellings[k].push_back(entry.name);
        joined[k].rows += entry.rows;
        if (entry.rows > commonest[k]) {
            commonest[k] = entry.rows;
            joined[k].name = entry.name;
        }
    }
    for (const std::vector<std::string>& names : spellings) {
        if (names.size() > 1) {
            reading.note(ImportTopic::None, "The labels " + listInQuotes(names) + " are one class");
        }
    }
    classes_ = std::move(joined);
    for (std::uint16_t& k : classOfRow_) {
        k = newClass[k];
    }
}

Vector LabelCollector::signsOfRows(const std::vector<double>& signOfClass) const {
    if (classOfRow_.empty()) {
        throw InputError(file_, 1, "the file has no rows of data");
    }
    Vector labels(std::ssize(classOfRow_));
    std::ranges::transform(classOfRow_, labels.begin(),
                           [&](std::size_t k) { return signOfClass[k]; });
    return labels;
}

void LabelCollector::finish(Dataset& rows, const Reading& reading, const ImportReport* training) {
    if (loss_ == nullptr) {
        takeAsNumbersIfMeasured(true);
    }
    rows.loss = reading.report.loss = loss_ != nullptr ? loss_ : &logisticLoss();
    if (takesNumbers()) {
        rows.labels = finishNumbers(reading);
    } else {
        rows.labels = training != nullptr ? finishLike(*training) : finishClasses(reading);
    }
}

Vector LabelCollector::finishNumbers(const Reading& reading) const {
    if (numbers_.empty()) {
        throw InputError(file_, 1, "the file has no rows of data");
    }
    if (reading.options.loss == nullptr) {
        reading.note(ImportTopic::Loss,
                     fmt::format("{}, so the loss is {}",
                                 reading.options.exposure
                                     ? "There is an exposure"
                                     : "The label is a number with many values",
                                 loss_->name),
                     "--loss NAME");
    }
    if (!reading.options.positive.empty()) {
        reading.warn(ImportTopic::Loss, "A label that is a number has no positive class",
                     "--loss logistic");
    }
    return Vector::Map(numbers_.data(), std::ssize(numbers_));
}

Vector LabelCollector::finishClasses(const Reading& reading) {
    joinSpellings(reading);
    const std::vector<std::size_t> order = sortedClasses();
    std::vector<std::string> names;
    for (const std::size_t k : order) {
        names.push_back(classes_[k].name);
        reading.report.classes.push_back({classes_[k].name, classes_[k].rows});
    }
    if (names.size() == 1) {
        throw InputError(file_, classes_[0].firstLine,
                         fmt::format("there is only one class: every row has the label {}, and "
                                     "two classes are needed",
                                     inQuotes(names[0])));
    }

    const std::vector<std::string>& wanted = reading.options.positive;
    std::vector<double> signs(classes_.size(), -1);
    for (const std::string& positive : wanted) {
        const std::optional<std::size_t> chosen = findAlike(positive);
        if (!chosen) {
            const std::string text = "no row has the label " + inQuotes(positive);
            throw AmbiguousImport(file_, 0, {ImportTopic::Positive, text, names}, "--positive");
        }
        signs[*chosen] = 1;
    }
    if (wanted.empty() && names.size() > 2) {
        const std::string text = fmt::format(
            "there are {} classes, and one or more must be positive against the rest{}",
            names.size(),
            classes_[order.back()].number ? ", unless the loss is one for numbers or counts" : "");
        throw AmbiguousImport(file_, classes_[2].firstLine, {ImportTopic::Positive, text, names},
                              "--positive");
    }
    if (wanted.empty() && names.size() == 2) {
        signs[order.back()] = 1;
        if (names != std::vector<std::string>{"-1", "1"}) {
            reading.note(ImportTopic::Positive,
                         fmt::format("The positive class is {} and the negative is {}",
                                     inQuotes(names[1]), inQuotes(names[0])),
                         "--positive VALUE");
        }
    }
    Vector labels = signsOfRows(signs);
    for (const std::size_t k : order) {
        if (signs[k] > 0) {
            reading.report.positiveClasses.push_back(classes_[k].name);
        }
    }
    if (reading.report.positiveClasses.size() == names.size()) {
        throw AvoidableImportError({file_, "every class is positive; leave one to be negative"},
                                   "--positive");
    }
    return labels;
}

Vector LabelCollector::finishLike(const ImportReport& training) const {
    LabelCollector known(file_, '.', &logisticLoss());
    std::vector<std::string> names;
    for (const ClassCount& entry : training.classes) {
        known.add(names.emplace_back(entry.name), 0);
    }
    std::vector<double> signs;
    for (const Class& entry : classes_) {
        const std::optional<std::size_t> match = known.findAlike(entry.name);
        if (!match) {
            throw InputError(file_, entry.firstLine,
                             fmt::format("the label {} is not among those of the training rows, {}",
                                         inQuotes(entry.name), listInQuotes(names)));
        }
        signs.push_back(std::ranges::count(training.positiveClasses, names[*match]) > 0 ? 1 : -1);
    }
    return signsOfRows(signs);
}

} // namespace lambdascope
