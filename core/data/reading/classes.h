#pragma once

#include "core/data/reading/reading.h"
#include "core/solver/model/dataset.h"

#include <cstdint>
#include <map>

namespace lambdascope {

/// What two spellings of one class have in common: "Yes", "yes" and "yes." give the same.
std::string classKey(std::string_view label);

/// The loss that the options ask for or imply, or null if the labels are to decide.
const Loss* intendedLoss(const ImportOptions& options);

/// Gathers the label of each row: a number, or a class that in the end becomes ±1. Labels that are
/// equal as numbers, such as +1 and 1.0, are one class, and so are words with one classKey.
class LabelCollector {
public:
    struct Class {
        std::string name;
        std::optional<double> number;
        std::size_t firstLine = 0;
        Index rows = 0;
    };

    /// With no loss, it chooses one by the labels.
    LabelCollector(std::string file, char decimalMark, const Loss* loss)
        : file_(std::move(file)), decimalMark_(decimalMark), loss_(loss) {}

    void add(std::string_view label, std::size_t line);

    /// In the order in which they first came.
    const std::vector<Class>& classes() const { return classes_; }

    /// Gives the rows their loss and their labels. Of classes, those that the options call
    /// positive, or else the later of two, are +1 and the rest −1; or they go by the `training`
    /// rows' classes, if given.
    void finish(Dataset& rows, const Reading& reading, const ImportReport* training);

private:
    bool takesNumbers() const { return loss_ != nullptr && !loss_->hasClasses(); }
    double numberIn(std::string_view label, std::size_t line) const;
    void takeAsNumbersIfMeasured(bool isComplete);
    Vector finishNumbers(const Reading& reading) const;
    Vector finishClasses(const Reading& reading);
    Vector finishLike(const ImportReport& training) const;
    std::optional<std::size_t> find(std::string_view label) const;
    std::optional<std::size_t> findAlike(std::string_view label) const;
    std::vector<std::size_t> sortedClasses() const;
    void joinSpellings(const Reading& reading);
    Vector signsOfRows(const std::vector<double>& signOfClass) const;

    std::string file_;
    char decimalMark_;
    const Loss* loss_;
    std::vector<double> numbers_;
    std::vector<Class> classes_;
    std::map<std::string, std::uint16_t, std::less<>> classOfSpelling_;
    std::vector<std::uint16_t> classOfRow_;
};

} // namespace lambdascope
