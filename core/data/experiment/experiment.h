#pragma once

#include "core/data/experiment/lineup.h"
#include "core/data/problem/problem_spec.h"
#include "core/solver/race/run.h"

namespace lambdascope {

/// All that the user sets in the window.
struct Experiment {
    ProblemSpec problem;
    Lineup lineup = Lineup::of(papersSix());
    /// Its entries are not used: the lineup's ticked methods stand in their place.
    RaceSettings limits = {.entries = {}};

    RaceSettings raceSettings() const;
};

/// The entries of a tuned race, each with the step that the search chose for it.
std::vector<MethodChoice> entriesAsRun(const RaceResult& race);

/// A sample with the options that suit it: a table gets a good start.
DataSpec sampleSpec(const std::string& name);

/// The problem `spec` on `data` in place of its own. Written constraints that do not fit the data
/// are left out. Another table starts with no random constraints, and other new data
/// with the usual ones unless it has some.
ProblemSpec movedToData(ProblemSpec spec, const LoadedData& data, const Progress& progress = {});

} // namespace lambdascope
