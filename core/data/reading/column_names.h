#pragma once

#include <string>
#include <string_view>
#include <vector>

// What the name of a column suggests, and how the user refers to one.

namespace lambdascope {

/// How surely a name is that of the label.
enum class LabelHint {
    Feature, ///< "sex": it has two values, but is seldom what is predicted.
    None,
    Outcome, ///< "churn", "default": often the label, and sometimes a feature.
    Usual,   ///< "class", "outcome", "y".
    Certain, ///< "label", "target".
};

LabelHint labelHint(std::string_view name);

/// "id", "customer_id", "PassengerId", "Unnamed: 0" and the like.
bool isIdName(std::string_view name);

/// What R and pandas call the row names once a file has been read and saved again: "row.names",
/// "X".
bool isRowNamesName(std::string_view name);

/// "Account No.", "serial", "key": an id, if its values seldom repeat.
bool isNumberingName(std::string_view name);

bool isSampleWeightName(std::string_view name);
bool isDateName(std::string_view name);

/// By its name, by its name in another case, or by its number from 1. Throws InputError.
std::size_t findColumn(const std::vector<std::string>& names, const std::string& wanted,
                       const std::string& file);

} // namespace lambdascope
