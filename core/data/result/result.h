#pragma once

#include "core/data/problem/problem_spec.h"
#include "core/solver/race/run.h"

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace lambdascope {

/// The `format` of a result file.
inline constexpr std::string_view resultFormat = "lambdascope-result";

/// A race with its problem: all that is needed to draw it, and to run it again. With no runs, it
/// is the set-up of a race.
struct SavedResult {
    ProblemRecord problem;
    RaceResult race;
};

/// The text of a result file. A run that is still under way is written as cancelled.
std::string formatResult(const SavedResult& result);

/// Writes it so that a failure leaves an older file whole. Throws InputError.
void saveResult(const std::filesystem::path& path, const SavedResult& result);

/// Reads the bytes of a result file called `name`. Throws InputError naming the field at fault.
SavedResult parseResult(std::string_view text, const std::string& name);

SavedResult loadResult(const std::filesystem::path& path);

/// A result, and what to call it in a message.
struct NamedResult {
    std::string name;
    SavedResult result;
};

/// The runs of one or more results as one. Runs of the same method and options become repeats of
/// one entry, and a run that is there twice is kept once. The budget and the target are the first
/// result's. Throws InputError, naming both, if two are of different problems.
SavedResult mergeResults(const std::vector<NamedResult>& results);

} // namespace lambdascope
