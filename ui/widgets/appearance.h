#pragma once

#include "ui/paint/theme.h"

namespace lambdascope {

/// Dresses the whole application: style, typeface, palette and style sheet.
///
/// A widget asks for a look by its `role` property: "heading", "muted", "warning" and "error" for
/// labels, "primary" for the one button that a panel is about, and "panel", "paper" or "banner" for
/// a background.
void applyTheme(const Theme& theme);

/// The theme last applied.
const Theme& currentTheme();

} // namespace lambdascope
