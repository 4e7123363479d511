#include "core/plane/landscape/surface_image.h"

#include "core/base/parallel.h"
#include "core/plane/landscape/column_tracer.h"
#include "core/plane/landscape/lighting.h"

namespace lambdascope {
namespace {

/// As many as share a line of the cache, so that no two threads write to one.
constexpr int columnsInStrip = 16;

std::uint32_t packedPixel(float red, float green, float blue, float cover) {
    // No value is negative, and a call of lround for each would cost more than the rest of a pixel.
    // NOLINTNEXTLINE(bugprone-incorrect-roundings)
    const auto byte = [](float value) { return static_cast<std::uint32_t>(value + 0.5F); };
    return byte(255 * cover) << 24U | byte(red) << 16U | byte(green) << 8U | byte(blue);
}

/// Draws columns of pixels. Each pixel is probed at four points, but is lit only once unless an
/// edge runs through it.
class ColumnPainter {
public:
    ColumnPainter(const SurfaceScene& scene, const SurfacePaint& paint, int height)
        : scene_(scene), paint_(paint), height_(height), left_(scene, 2 * height),
          right_(scene, 2 * height) {}

    /// `pixels` is the top one of the column, in rows of `stride`.
    void paint(int column, std::uint32_t* pixels, std::ptrdiff_t stride, float* depths) {
        const auto middle = static_cast<float>(column + 0.5 - scene_.camera.centre.x);
        left_.trace(middle - 0.25F);
        right_.trace(middle + 0.25F);
        gatherFragments(middle, depths);
        lightFragments(scene_, paint_, fragments_);
        for (int first = 0; first < fragments_.count;) {
            const int row = fragments_.row[first];
            Shade sum;
            float cover = 0;
            for (; first < fragments_.count && fragments_.row[first] == row; ++first) {
                const float share = fragments_.share[first];
                sum.red += share * fragments_.red[first];
                sum.green += share * fragments_.green[first];
                sum.blue += share * fragments_.blue[first];
                cover += share;
            }
            pixels[row * stride] = packedPixel(sum.red, sum.green, sum.blue, cover);
        }
    }

private:
    void gatherFragments(float middle, float* depths) {
        const float* const left = left_.depths();
        const float* const right = right_.depths();
        // On level ground, the depth changes by 1/sin(tilt) from one pixel to the next.
        const auto sameSheet = static_cast<float>(4 / scene_.camera.sinTilt);
        const int end = (std::max(left_.endRow(), right_.endRow()) + 1) / 2;
        fragments_.reset(4 * height_);
        for (int row = std::min(left_.firstRow(), right_.firstRow()) / 2; row < end; ++row) {
            const int upper = 2 * row;
            const std::array<float, 4> probes{left[upper], right[upper], left[upper + 1],
                                              right[upper + 1]};
            const float nearest =
                std::min(std::min(probes[0], probes[1]), std::min(probes[2], probes[3]));
            depths[row] = std::max(std::max(probes[0], probes[1]), std::max(probes[2], probes[3]));
            const float y = static_cast<float>(row) + 0.5F;
            if (depths[row] - nearest < sameSheet) {
                const float mean = (probes[0] + probes[1] + probes[2] + probes[3]) / 4;
                fragments_.add(row, 1, {middle, y, mean});
            } else if (std::isfinite(nearest)) {
                for (int probe = 0; probe < 4; ++probe) {
                    if (std::isfinite(probes[probe])) {
                        fragments_.add(row, 0.25F,
                                       {middle + (probe % 2 == 0 ? -0.25F : 0.25F),
                                        y + (probe < 2 ? -0.25F : 0.25F), probes[probe]});
                    }
                }
            }
        }
    }

    const SurfaceScene& scene_;
    const SurfacePaint& paint_;
    int height_;
    ColumnTracer left_;
    ColumnTracer right_;
    Fragments fragments_;
};

} // namespace

void SurfaceImage::render(const Terrain& terrain, PenalisedSum sum, const Camera& camera,
                          const SurfacePaint& paint, int width, int height) {
    width_ = width;
    height_ = height;
    pixels_.assign(static_cast<std::size_t>(width) * height, 0);
    depths_.assign(pixels_.size(), INFINITY);
    terrain.heights(sum, heights_);
    const SurfaceScene scene{terrain, heights_, camera};
    forEachPart((width + columnsInStrip - 1) / columnsInStrip, [&](int strip) {
        ColumnPainter painter(scene, paint, height);
        for (int column = strip * columnsInStrip;
             column < std::min(width, (strip + 1) * columnsInStrip); ++column) {
            painter.paint(column, &pixels_[column], width,
                          &depths_[static_cast<std::size_t>(column) * height]);
        }
    });
}

bool SurfaceImage::hides(Point pixel, double depth, double margin) const {
    if (!(pixel.x >= 0 && pixel.x < width_ && pixel.y >= 1 && pixel.y < height_ - 1)) {
        return false;
    }
    // Where the surface is seen edge on, one pixel spans a great depth.
    const float* const at =
        &depths_[static_cast<std::size_t>(pixel.x) * height_ + static_cast<std::size_t>(pixel.y)];
    return std::max({at[-1], at[0], at[1]}) < depth - margin;
}

} // namespace lambdascope
