#pragma once

#include <QImage>

#include <string>

namespace lambdascope {

/// A JPEG with colour at every pixel. Qt's own writer keeps it for one pixel in four, which smears
/// thin coloured lines. Throws InputError.
std::string encodeJpeg(const QImage& image);

} // namespace lambdascope
