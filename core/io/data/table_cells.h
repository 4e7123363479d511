#pragma once

#include <string_view>

namespace lambdascope {

/// Empty, or a mark such as NA, N/A, NaN, null or ?.
bool isMissingCell(std::string_view cell);

/// A dash, a dot or a word such as "none": missing among numbers, but a value among categories.
bool isPlaceholderCell(std::string_view cell);

/// A number with either decimal mark.
bool isNumberCell(std::string_view cell);

bool isUsualLabelName(std::string_view name);

/// "id", "customer_id", "PassengerId", "Unnamed: 0" and the like.
bool isIdName(std::string_view name);

} // namespace lambdascope
