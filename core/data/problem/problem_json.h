#pragma once

#include "core/data/problem/problem_spec.h"
#include "core/data/problem/settings.h"
#include "core/text/json_field.h"

namespace lambdascope {

/// Throws InputError unless the field is a number in the setting's range.
double numberFor(const SettingInfo& setting, const JsonField& field);

/// The `problem` of a result file.
Json toJson(const ProblemRecord& record);

/// Reads it back. Throws InputError naming the key at fault.
ProblemRecord problemFromJson(const JsonField& problem);

} // namespace lambdascope
