#pragma once

#include "app/command.h"
#include "core/plane/files/deck.h"
#include "ui/export/exporter.h"

namespace lambdascope {

/// --plot, and the flags for its page and its words.
std::vector<Flag> plotFlags(
    const std::string& plotHelp = "draw the figure: .png .jpg .pdf .svg, or .csv for its numbers");

/// The export that --plot asks for, with its subject still to be filled in. Call it before the
/// long work, so that a mistyped name fails at once. Throws UsageError and InputError.
std::optional<ExportRequest> plotRequestFrom(const Arguments& arguments, bool allowsSweep = false);

/// --answers, and what it asks for. Throws UsageError.
Flag answersFlag();
Answers answersFrom(const Arguments& arguments);

/// Draws with no display, just as the window's Export does, and says so if the type had to
/// shrink. A new name may be given under the number of the old one. Throws InputError.
void writePlot(const ExportRequest& request);

} // namespace lambdascope
