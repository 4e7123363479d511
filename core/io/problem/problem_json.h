#pragma once

#include "core/io/json.h"
#include "core/io/problem/problem_spec.h"

namespace lambdascope {

/// The `problem` of a result file.
Json toJson(const ProblemRecord& record);

/// Reads it back. Throws InputError naming `file` and the key at fault.
ProblemRecord problemFromJson(const Json& json, const std::string& file);

} // namespace lambdascope
