#pragma once

#include "app/command.h"
#include "app/problem_flags.h"
#include "core/io/result/result.h"

namespace lambdascope {

/// `lambdascope run DATA`: races the methods.
Command raceCommand();

/// Finds x* and runs the race. Where x* cannot be certified it says why on standard error and goes
/// on; where there is none it throws InputError.
SavedResult solveAndRace(const LoadedProblem& loaded, const RaceSettings& settings,
                         const Progress& progress);

/// The table of a race, on standard output.
void printRaceSummary(const SavedResult& result);

} // namespace lambdascope
