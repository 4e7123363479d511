#pragma once

#include "app/command.h"
#include "core/data/result/result.h"

#include <vector>

namespace lambdascope {

/// The flags that say how to read DATA, with the defaults of `usual`.
std::vector<Flag> dataFlags(const ImportOptions& usual = {});

/// A command's own flags, then those that make the problem, then dataFlags().
std::vector<Flag> withProblemFlags(std::vector<Flag> own, const ProblemSpec& usual = {});

/// The options `usual`, as the flags change them.
ImportOptions importOptionsFrom(const Arguments& arguments, ImportOptions usual = {});

/// What the first operand and the flags ask for, as a result with no runs. The operand is DATA,
/// which starts from `usual`, or a saved set-up or result. It reads the file of `--constraints`,
/// but not the data.
SavedResult setUpFrom(const Arguments& arguments, const ProblemSpec& usual = {});

/// On standard error.
void printNotices(const std::vector<Notice>& notices);

/// Loads the data and prints its notices on standard error.
LoadedData loadDataWithNotices(const DataSpec& spec, const Progress& progress);

/// The same, with those about the problem too.
LoadedData loadDataWithNotices(const ProblemRecord& problem, const Progress& progress);

} // namespace lambdascope
