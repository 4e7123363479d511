#pragma once

#include "core/io/json_field.h"
#include "core/io/problem/problem_spec.h"

namespace lambdascope {

/// The `problem` of a result file.
Json toJson(const ProblemRecord& record);

/// Reads it back. Throws InputError naming the key at fault.
ProblemRecord problemFromJson(const JsonField& problem);

} // namespace lambdascope
