#pragma once

#include "core/data/experiment/lineup.h"
#include "core/data/result/result.h"

namespace lambdascope {

/// Where the user was in an experiment, for the next start to take up.
struct ExperimentState {
    ProblemRecord problem;
    Lineup lineup;
    RaceSettings limits;
    /// What is in no file: constraints that were typed, whether or not they are in use, and a race.
    ConstraintText typed = {};
    std::optional<SavedResult> race = {};
    int tab = 0;
};

std::string formatState(const ExperimentState& state);

/// Throws InputError.
ExperimentState parseState(std::string_view text);

} // namespace lambdascope
