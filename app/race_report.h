#pragma once

#include "app/command.h"
#include "ui/experiment/sheets/race_sheet.h"
#include "ui/export/exporter.h"

namespace lambdascope {

/// A command's own flags, then plotFlags() and those that choose the x axis of a race.
std::vector<Flag> withRacePlotFlags(std::vector<Flag> own);

/// The figure of a race that --plot asks for.
struct RacePlotRequest {
    ExportRequest file;
    RaceAxis axis;

    /// Throws InputError.
    void draw(const SavedResult& result) const;
};

/// Call it before the long work, as plotRequestFrom. Throws UsageError and InputError.
std::optional<RacePlotRequest> racePlotFrom(const Arguments& arguments);

/// Saves the result if --out asks for it, and prints it as a table or as JSON.
void reportRace(const SavedResult& result, const Arguments& arguments);

} // namespace lambdascope
