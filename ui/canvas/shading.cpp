#include "ui/canvas/shading.h"

#include "core/base/vectorised.h"

#include <array>
#include <cstdint>

namespace lambdascope {
namespace {

/// One channel's part of the palette, from 0 to 255.
struct ChannelRamp {
    /// The parabola through the low, middle and high shades.
    float constant;
    float linear;
    float quadratic;
    float contour;

    float at(float height) const { return constant + height * (linear + height * quadratic); }

    std::int32_t blended(float height, float cover) const {
        const float shade = at(height);
        return static_cast<std::int32_t>(shade + cover * (contour - shade));
    }
};

struct Ramp {
    ChannelRamp red;
    ChannelRamp green;
    ChannelRamp blue;
    float contourOpacity;
    QRgb undefined;
};

Ramp rampOf(const Theme& theme) {
    const auto channel = [&theme](int (QColor::*of)() const) {
        const auto low = static_cast<float>((theme.field[0].*of)());
        const auto middle = static_cast<float>((theme.field[1].*of)());
        const auto high = static_cast<float>((theme.field[2].*of)());
        return ChannelRamp{low, 4 * middle - 3 * low - high, 2 * (low + high) - 4 * middle,
                           static_cast<float>((contourColour(theme).*of)())};
    };
    return {channel(&QColor::red), channel(&QColor::green), channel(&QColor::blue),
            contourColour(theme).alphaF(), undefinedColour(theme).rgb()};
}

/// Where the centre of a pixel falls between two nodes.
struct Between {
    std::vector<std::int32_t> node;
    std::vector<float> share;

    Between(int pixels, int nodes) {
        // One more at each end, for differences.
        for (int pixel = -1; pixel <= pixels; ++pixel) {
            const double position = (pixel + 0.5) * (nodes - 1) / pixels;
            node.push_back(std::clamp(static_cast<int>(position), 0, nodes - 2));
            share.push_back(static_cast<float>(position - node.back()));
        }
    }
};

LAMBDASCOPE_VECTORISED void stretchRow(const float* nodes, const Between& columns, float* out) {
    const std::int32_t* const node = columns.node.data();
    const float* const share = columns.share.data();
    const std::size_t count = columns.node.size();
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) {
        out[i] = nodes[node[i]] + share[i] * (nodes[node[i] + 1] - nodes[node[i]]);
    }
}

/// A row of pixels that lies `share` of the way between two stretched rows of nodes.
struct PixelRow {
    const float* below;
    const float* above;
    float share;
    float nodesPerPixel;
    float contourWidth;
    int width;
};

LAMBDASCOPE_VECTORISED void shadeRow(PixelRow row, Ramp ramp, QRgb* out) {
    constexpr auto levels = static_cast<float>(Relief::contourCount);
    const auto heightAt = [&](int i) {
        return row.below[i] + row.share * (row.above[i] - row.below[i]);
    };
    const auto unitRange = [](float value) { return value > 0 ? (value < 1 ? value : 1) : 0; };
    const float strength = ramp.contourOpacity * unitRange(row.contourWidth);
    const float reach = 0.5F + 0.5F * std::max(1.F, row.contourWidth);
#pragma omp simd
    for (int i = 1; i <= row.width; ++i) {
        const float raw = heightAt(i);
        const float height = unitRange(raw);
        const float riseX = 0.5F * (heightAt(i + 1) - heightAt(i - 1));
        const float riseY = row.nodesPerPixel * (row.above[i] - row.below[i]);
        const float spacing = 1 / (levels * std::sqrt(riseX * riseX + riseY * riseY) + 1e-9F);

        const float level = levels * height;
        const float offset =
            std::abs(level - static_cast<float>(static_cast<std::int32_t>(level)) - 0.5F);
        // Contours less than a few pixels apart fade, or they would shimmer.
        const float cover =
            strength * unitRange(reach - offset * spacing) * unitRange(0.35F * spacing - 0.6F);

        const auto colour = static_cast<QRgb>(ramp.red.blended(height, cover) << 16 |
                                              ramp.green.blended(height, cover) << 8 |
                                              ramp.blue.blended(height, cover));
        out[i - 1] = std::isnan(raw) ? ramp.undefined : colour | 0xff000000U;
    }
}

} // namespace

QColor contourColour(const Theme& theme) {
    return theme.isDark ? QColor(170, 200, 235, 80) : QColor(35, 70, 110, 95);
}

QColor undefinedColour(const Theme& theme) {
    return theme.isDark ? QColor(0x3a3632) : QColor(0xd9d4cc);
}

QColor shadeAt(const Theme& theme, double height) {
    const Ramp ramp = rampOf(theme);
    const auto at = static_cast<float>(height);
    return {ramp.red.blended(at, 0), ramp.green.blended(at, 0), ramp.blue.blended(at, 0)};
}

void shadeRelief(const Relief& relief, const Theme& theme, double contourWidth, QImage& image) {
    const Grid& grid = relief.grid;
    const Ramp ramp = rampOf(theme);
    const Between columns(image.width(), grid.columns);
    const Between rows(image.height(), grid.rows);
    const float nodesPerPixel =
        static_cast<float>(grid.rows - 1) / static_cast<float>(image.height());

    std::vector<float> below(columns.node.size());
    std::vector<float> above(columns.node.size());
    const auto nodesOf = [&](int row) {
        return &relief.heights[static_cast<std::size_t>(row) * grid.columns];
    };
    int stretched = -2;
    for (int y = 0; y < image.height(); ++y) {
        if (const int row = rows.node[y + 1]; row != stretched) {
            if (row == stretched + 1) {
                below.swap(above);
            } else {
                stretchRow(nodesOf(row), columns, below.data());
            }
            stretchRow(nodesOf(row + 1), columns, above.data());
            stretched = row;
        }
        const PixelRow row{below.data(),
                           above.data(),
                           rows.share[y + 1],
                           nodesPerPixel,
                           static_cast<float>(contourWidth),
                           image.width()};
        shadeRow(row, ramp, reinterpret_cast<QRgb*>(image.scanLine(image.height() - 1 - y)));
    }
}

} // namespace lambdascope
