#pragma once

#include "core/plane/landscape/camera.h"
#include "core/plane/landscape/terrain.h"

#include <array>
#include <cstdint>

namespace lambdascope {

/// Red, green and blue, from 0 to 255.
struct Shade {
    float red = 0;
    float green = 0;
    float blue = 0;
};

struct SurfacePaint {
    std::array<Shade, 3> heights; ///< At the bottom, the middle and the top.
    Shade feasible;
    Shade underside;
    Shade contour;
    /// Contours lie at `firstContour` and at each `contourStep` from there, in heights from 0 to 1.
    float firstContour = 0;
    float contourStep = 0.1F;
    float contourWidth = 1; ///< In pixels.
};

/// A lit picture of a terrain, which knows how far away each of its pixels is. It keeps its memory
/// from one picture to the next.
class SurfaceImage {
public:
    /// The part of the surface between the heights 0 and 1, with smooth edges.
    void render(const Terrain& terrain, PenalisedSum sum, const Camera& camera,
                const SurfacePaint& paint, int width, int height);

    int width() const { return width_; }
    int height() const { return height_; }
    /// Premultiplied ARGB, row by row from the top. Transparent where there is no surface.
    const std::vector<std::uint32_t>& pixels() const { return pixels_; }

    /// Whether the surface stands before something at this pixel and depth, by more than `margin`.
    bool hides(Point pixel, double depth, double margin) const;

private:
    int width_ = 0;
    int height_ = 0;
    std::vector<std::uint32_t> pixels_;
    /// Column by column: the greatest depth in each pixel.
    std::vector<float> depths_;
    std::vector<float> heights_;
};

} // namespace lambdascope
