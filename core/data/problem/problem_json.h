#pragma once

#include "core/data/problem/problem_spec.h"
#include "core/text/json_field.h"

namespace lambdascope {

/// The `problem` of a result file.
Json toJson(const ProblemRecord& record);

/// Reads it back. Throws InputError naming the key at fault.
ProblemRecord problemFromJson(const JsonField& problem);

} // namespace lambdascope
