#pragma once

#include "ui/export/page.h"

// These measure text, and so are for the GUI thread only.

namespace lambdascope {

/// The places of the plots to draw where the user has chosen none: all but the spares that are idle
/// or that the page has no room for.
std::vector<int> plotsToShow(const Sheet& sheet, const Page& page);
/// Only these plots, or those to show if none are given: as they stand if they fit the page in its
/// own type, or else in any number of columns that does.
Sheet fittedSheet(const Sheet& sheet, const std::vector<int>& places, const Page& page);

/// The page, with smaller type if the sheet's plots would otherwise be crowded.
Page fittedPage(const Sheet& sheet, const Page& page);

/// The most of these plots, from the first on, that fit the page in its own type. None if even one
/// does not.
std::vector<int> plotsThatFit(const Sheet& sheet, std::vector<int> places, const Page& page);

/// The places of all the sheet's plots.
std::vector<int> everyPlot(const Sheet& sheet);

/// The names that a Wording of the sheet can replace.
QStringList namesIn(const Sheet& sheet);

} // namespace lambdascope
