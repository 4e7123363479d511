#pragma once

#include "app/command.h"
#include "core/data/problem/problem_spec.h"

#include <vector>

namespace lambdascope {

/// The flags that say how to read DATA.
std::vector<Flag> dataFlags();

/// A command's own flags, then those that make the problem, then dataFlags().
std::vector<Flag> withProblemFlags(std::vector<Flag> own);

/// DATA is the first operand.
DataSpec dataSpecFrom(const Arguments& arguments);

/// Reads the file of `--constraints`, but not the data.
ProblemSpec problemSpecFrom(const Arguments& arguments);

/// Loads the data and prints its notices on standard error.
LoadedData loadDataWithNotices(const DataSpec& spec, const Progress& progress);

/// The same, with the warnings about the problem too.
LoadedData loadDataWithNotices(const ProblemSpec& spec, const Progress& progress);

} // namespace lambdascope
