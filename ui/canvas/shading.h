#pragma once

#include "core/plane/field/field.h"
#include "ui/paint/theme.h"

#include <QImage>

namespace lambdascope {

/// The colour of the contour lines, and of the field where it is undefined.
QColor contourColour(const Theme& theme);
QColor undefinedColour(const Theme& theme);

/// The field's shade at a height from 0 to 1.
QColor shadeAt(const Theme& theme, double height);

/// Fills an RGB32 image with the relief. Contours `contourWidth` pixels wide are drawn in the same
/// pass, smoothly and far faster than they could be stroked: a pixel's distance from a contour is
/// its height's distance from the contour's, over the gradient. A width of zero leaves them out.
void shadeRelief(const Relief& relief, const Theme& theme, double contourWidth, QImage& image);

} // namespace lambdascope
