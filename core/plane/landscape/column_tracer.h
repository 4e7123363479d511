#pragma once

#include "core/plane/landscape/camera.h"
#include "core/plane/landscape/terrain.h"

namespace lambdascope {

/// A terrain at one λ, as a camera sees it.
struct SurfaceScene {
    const Terrain& terrain;
    const std::vector<float>& heights;
    const Camera& camera;
};

/// Finds values between the nodes of the grid, from a pixel's distance to the right of the centre
/// and its depth. It is all in floats and without branches, so that loops over it vectorise.
class GroundSampler {
public:
    /// A cell by its first node, and a place within it.
    struct Place {
        int node;
        float x;
        float y;
    };

    explicit GroundSampler(const SurfaceScene& scene)
        : columns_(scene.terrain.grid.columns), rows_(scene.terrain.grid.rows),
          cellsPerPixel_(static_cast<float>((columns_ - 1) / scene.camera.sides.x)),
          cos_(static_cast<float>(scene.camera.right.x)),
          sin_(static_cast<float>(scene.camera.right.y)) {}

    float cellsPerPixel() const { return cellsPerPixel_; }

    /// The place is moved inwards if it is within `border` cells of the grid's edge.
    Place place(float across, float depth, int border = 0) const {
        const auto within = [border](float offset, int nodes) {
            const float at = offset + 0.5F * static_cast<float>(nodes - 1);
            const auto low = static_cast<float>(border);
            const float high = static_cast<float>(nodes - 1 - border) - 0.001F;
            return at > low ? (at < high ? at : high) : low;
        };
        const float x = within(cellsPerPixel_ * (across * cos_ - depth * sin_), columns_);
        const float y = within(cellsPerPixel_ * (across * sin_ + depth * cos_), rows_);
        const auto column = static_cast<int>(x);
        const auto row = static_cast<int>(y);
        return {row * columns_ + column, x - static_cast<float>(column),
                y - static_cast<float>(row)};
    }

    /// `shift` moves the place by that many nodes.
    float value(const float* nodes, Place at, int shift = 0) const {
        const int low = at.node + shift;
        const int high = low + columns_;
        const float below = nodes[low] + at.x * (nodes[low + 1] - nodes[low]);
        const float above = nodes[high] + at.x * (nodes[high + 1] - nodes[high]);
        return below + at.y * (above - below);
    }

private:
    int columns_;
    int rows_;
    float cellsPerPixel_;
    float cos_;
    float sin_;
};

/// Finds what one upright line of the picture sees. It walks away from the eye along the line on
/// the ground below, and gives each row the first stretch of surface that reaches it.
class ColumnTracer {
public:
    /// There are two rows to a pixel.
    ColumnTracer(const SurfaceScene& scene, int rows);

    /// `across` is in pixels to the right of the camera's centre.
    void trace(float across);

    /// For each row. Infinite where it sees nothing, as all do outside firstRow() to endRow().
    const float* depths() const { return depths_.data(); }
    int firstRow() const { return firstRow_; }
    int endRow() const { return endRow_; }

private:
    /// A point of the walk.
    struct Station {
        float depth;
        float row;
    };

    void fillRows(Station from, Station to);

    const SurfaceScene& scene_;
    std::vector<float> depths_;
    int firstRow_;
    int endRow_ = 0;
    std::vector<float> heights_;
    std::vector<float> defined_;
};

} // namespace lambdascope
