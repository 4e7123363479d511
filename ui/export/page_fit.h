#pragma once

#include "ui/export/page.h"

// These measure text, and so are for the GUI thread only.

namespace lambdascope {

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
