#pragma once

#include "core/data/reading/reading.h"

#include <cstdint>
#include <map>

namespace lambdascope {

/// What two spellings of one class have in common: "Yes", "yes" and "yes." give the same.
std::string classKey(std::string_view label);

/// Gathers the label of each row, and in the end turns them into ±1. Labels that are equal as
/// numbers, such as +1 and 1.0, are one class, and so are words with one classKey.
class LabelCollector {
public:
    struct Class {
        std::string name;
        std::optional<double> number;
        std::size_t firstLine = 0;
        Index rows = 0;
    };

    LabelCollector(std::string file, char decimalMark)
        : file_(std::move(file)), decimalMark_(decimalMark) {}

    void add(std::string_view label, std::size_t line);

    /// In the order in which they first came.
    const std::vector<Class>& classes() const { return classes_; }

    /// +1 for the positive classes of the options, or else for the later of two, and −1 for the
    /// rest. It reports the classes.
    Vector finish(const Reading& reading);

    /// The same for held-out rows, by the classes that the training rows had.
    Vector finishLike(const ImportReport& training) const;

private:
    std::optional<std::size_t> find(std::string_view label) const;
    std::optional<std::size_t> findAlike(std::string_view label) const;
    std::vector<std::size_t> sortedClasses() const;
    void joinSpellings(const Reading& reading);
    Vector signsOfRows(const std::vector<double>& signOfClass) const;

    std::string file_;
    char decimalMark_;
    std::vector<Class> classes_;
    std::map<std::string, std::uint16_t, std::less<>> classOfSpelling_;
    std::vector<std::uint16_t> classOfRow_;
};

} // namespace lambdascope
