#pragma once

#include <string_view>

namespace lambdascope {

/// Empty, or a mark such as NA, N/A, NaN, null or ?.
bool isMissingCell(std::string_view cell);

/// A dash, a dot or a word such as "none": missing among numbers, but a value among categories.
bool isPlaceholderCell(std::string_view cell);

/// A number with either decimal mark.
bool isNumberCell(std::string_view cell);

/// A date or a time of day as people and programs write them: 2024-03-01 12:30, 1/3/24, 1 Mar 2024.
bool isDateCell(std::string_view cell);

/// Digits that could be a date: 20240301, or a spreadsheet's count of days from 1954 to 2064.
bool isCompactDateCell(std::string_view cell);

} // namespace lambdascope
