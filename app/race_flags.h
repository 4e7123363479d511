#pragma once

#include "app/command.h"
#include "core/solver/race/run.h"

#include <string>
#include <vector>

namespace lambdascope {

/// The flags that choose the methods, their budget, the target and the repeats.
std::vector<Flag> raceFlags();

/// What those flags say. Where one is absent, `defaults` decides. Throws UsageError.
RaceSettings raceSettingsFrom(const Arguments& arguments, RaceSettings defaults = {});

/// Every method with its options, for the end of a command's help.
std::string methodsHelp();

} // namespace lambdascope
