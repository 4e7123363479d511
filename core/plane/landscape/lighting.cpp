#include "core/plane/landscape/lighting.h"

#include "core/base/vectorised.h"

namespace lambdascope {
namespace {

/// To the right, away from the eye, and up.
struct Direction {
    float across;
    float depth;
    float up;

    float dot(Direction other) const {
        return across * other.across + depth * other.depth + up * other.up;
    }
    Direction scaled(float factor) const { return {across * factor, depth * factor, up * factor}; }
    Direction normalised() const { return scaled(1 / std::sqrt(dot(*this))); }
};

constexpr Direction keyLight{-0.58F, -0.38F, 0.72F};

float withinUnit(float value) {
    return value > 0 ? (value < 1 ? value : 1) : 0;
}

Shade mixedShade(Shade from, Shade to, float share) {
    return {from.red + share * (to.red - from.red), from.green + share * (to.green - from.green),
            from.blue + share * (to.blue - from.blue)};
}

/// Everything that the colour of a point depends on, but for the point.
class Lighting {
public:
    Lighting(const SurfaceScene& scene, const SurfacePaint& paint)
        : paint_(paint), sampler_(scene), heights_(scene.heights.data()),
          feasible_(scene.terrain.feasible.data()), columns_(scene.terrain.grid.columns),
          rise_(static_cast<float>(scene.camera.rise)),
          centreY_(static_cast<float>(scene.camera.centre.y)),
          cosTurn_(static_cast<float>(scene.camera.right.x)),
          sinTurn_(static_cast<float>(scene.camera.right.y)),
          toEye_{0, static_cast<float>(-scene.camera.cosTilt),
                 static_cast<float>(scene.camera.sinTilt)},
          halfway_(
              Direction{keyLight.across, keyLight.depth + toEye_.depth, keyLight.up + toEye_.up}
                  .normalised()) {}

    Shade colourAt(float across, float y, float depth) const {
        const GroundSampler::Place place = sampler_.place(across, depth, 1);
        const float perNode = 0.5F * rise_ * sampler_.cellsPerPixel();
        const float slopeX =
            perNode * (sampler_.value(heights_, place, 1) - sampler_.value(heights_, place, -1));
        const float slopeY = perNode * (sampler_.value(heights_, place, columns_) -
                                        sampler_.value(heights_, place, -columns_));
        const Direction upward{-slopeX * cosTurn_ - slopeY * sinTurn_,
                               slopeX * sinTurn_ - slopeY * cosTurn_, 1};
        const float facing = upward.dot(toEye_);
        const float height = (centreY_ - y - depth * toEye_.up) / (-toEye_.depth * rise_);

        // The parabola through the three shades, as a Bézier curve.
        const float level = withinUnit(height);
        const Shade control = mixedShade(mixedShade(paint_.heights[0], paint_.heights[2], 0.5F),
                                         paint_.heights[1], 2);
        Shade shade = mixedShade(mixedShade(paint_.heights[0], control, level),
                                 mixedShade(control, paint_.heights[2], level), level);
        const float inSets = withinUnit(2.5F * sampler_.value(feasible_, place) - 1.2F);
        shade = mixedShade(shade, paint_.feasible, 0.72F * inSets);
        shade = mixedShade(shade, paint_.underside, facing < 0 ? 0.6F : 0);
        shade = mixedShade(shade, paint_.contour, contourCover(height, upward, facing));
        return lit(shade, upward.normalised().scaled(facing < 0 ? -1.F : 1.F));
    }

private:
    /// A pixel's distance from a contour is its height's, over the change of height in a pixel.
    float contourCover(float height, Direction upward, float facing) const {
        const float sideways = upward.across * toEye_.up;
        const float change = std::sqrt(upward.depth * upward.depth + sideways * sideways);
        const float pixelsPerHeight = rise_ * std::abs(facing) / (change + 1e-6F);
        const float steps = (height - paint_.firstContour) / paint_.contourStep + 64.5F;
        const float offset = std::abs(steps - static_cast<float>(static_cast<int>(steps)) - 0.5F);
        const float spacing = paint_.contourStep * pixelsPerHeight;
        const float reach = 0.5F + 0.5F * paint_.contourWidth;
        // Contours less than a few pixels apart fade, or they would shimmer. So does one that lies
        // on level ground, where it would be a blot.
        const float contour = withinUnit(reach - offset * spacing) *
                              withinUnit(0.3F * spacing / paint_.contourWidth - 0.6F) *
                              withinUnit(40 * change);
        const float rim = withinUnit(2 * reach - (1 - height) * pixelsPerHeight);
        return 0.26F * contour > 0.6F * rim ? 0.26F * contour : 0.6F * rim;
    }

    Shade lit(Shade shade, Direction normal) const {
        // The key light wraps a little round the far side, and a lamp at the eye fills the shadows.
        const float diffuse = 0.44F + 0.52F * withinUnit((normal.dot(keyLight) + 0.3F) / 1.3F) +
                              0.2F * normal.dot(toEye_);
        float gloss = withinUnit(normal.dot(halfway_));
        gloss *= gloss;
        gloss *= gloss;
        gloss *= gloss;
        gloss *= gloss;
        gloss *= gloss;
        const auto channel = [&](float value) {
            return 255 * withinUnit(value * diffuse / 255 + 0.13F * gloss);
        };
        return {channel(shade.red), channel(shade.green), channel(shade.blue)};
    }

    SurfacePaint paint_;
    GroundSampler sampler_;
    const float* heights_;
    const float* feasible_;
    int columns_;
    float rise_;
    float centreY_;
    float cosTurn_;
    float sinTurn_;
    Direction toEye_;
    Direction halfway_;
};

LAMBDASCOPE_VECTORISED void colourFragments(Lighting lighting, const Fragments& fragments,
                                            float* __restrict red, float* __restrict green,
                                            float* __restrict blue) {
    const float* const across = fragments.across.data();
    const float* const y = fragments.y.data();
    const float* const depth = fragments.depth.data();
    const int count = fragments.count;
    for (int i = 0; i < count; ++i) {
        const Shade colour = lighting.colourAt(across[i], y[i], depth[i]);
        red[i] = colour.red;
        green[i] = colour.green;
        blue[i] = colour.blue;
    }
}

} // namespace

void lightFragments(const SurfaceScene& scene, const SurfacePaint& paint, Fragments& fragments) {
    colourFragments(Lighting(scene, paint), fragments, fragments.red.data(), fragments.green.data(),
                    fragments.blue.data());
}

} // namespace lambdascope
