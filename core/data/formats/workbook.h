#pragma once

#include "core/data/reading/table.h"

namespace lambdascope {

/// An Excel workbook (.xlsx, ECMA-376), whose sheets are streamed as rows of text.
class Workbook {
public:
    struct Sheet {
        std::string name;
        std::string entry; ///< Its file in the archive.
        bool isHidden = false;
    };

    static constexpr std::string_view mainEntry = "xl/workbook.xml";

    /// Reads what the sheets share: their names, the strings and the styles. Throws InputError.
    Workbook(Source source, const Progress& progress);

    const std::vector<Sheet>& sheets() const { return sheets_; }

    /// Visits the rows that are not blank, each up to its last filled cell, and perhaps a few more
    /// than `mostRows`. A date is written as 2024-03-01, and a formula as the value that was saved.
    void forEachRow(const Sheet& sheet, Index mostRows, const Progress& progress,
                    const Table::Visit& visit) const;

private:
    void readSheets(const Progress& progress);
    void readStrings(const std::string& entry, const Progress& progress);
    void readStyles(const std::string& entry, const Progress& progress);
    std::string cellText(std::string_view type, std::string_view style,
                         const std::string& value) const;

    Source source_;
    std::vector<Sheet> sheets_;
    std::vector<std::string> strings_;
    std::vector<bool> isDateStyle_;
    bool countsFrom1904_ = false;
};

} // namespace lambdascope
