#pragma once

#include "app/command.h"
#include "ui/export/exporter.h"

namespace lambdascope {

/// --plot, --size, --dpi and --background.
std::vector<Flag> plotFlags(
    const std::string& plotHelp = "draw the figure: .png .jpg .pdf .svg, or .csv for its numbers");

/// The page that the flags ask for. Throws UsageError.
Page pageFrom(const Arguments& arguments);

/// The export that --plot asks for, with its subject still to be filled in. Call it before the
/// long work, so that a mistyped name fails at once. Throws UsageError and InputError.
std::optional<ExportRequest> plotRequestFrom(const Arguments& arguments, bool allowsGif = false);

/// Draws with no display, just as the window's Export does. Throws InputError.
void writePlot(const ExportRequest& request);

} // namespace lambdascope
