#include "core/plane/landscape/column_tracer.h"

#include "core/base/vectorised.h"

namespace lambdascope {
namespace {

/// Even steps in depth along the ground below a column.
struct GroundWalk {
    float across;
    float firstDepth;
    float stride;
    int count;
};

LAMBDASCOPE_VECTORISED void sampleWalk(GroundSampler sampler, GroundWalk walk, const float* nodes,
                                       float* out) {
#pragma omp simd
    for (int i = 0; i < walk.count; ++i) {
        const float depth = walk.firstDepth + static_cast<float>(i) * walk.stride;
        out[i] = sampler.value(nodes, sampler.place(walk.across, depth));
    }
}

/// The part of a step that is drawn, in shares of it.
struct StepPart {
    float from = 0;
    float to = 1;

    /// Keeps only where a value that runs from `first` to `last` is at least zero.
    void keepPositive(float first, float last) {
        if (first < 0) {
            from = std::max(from, last < 0 ? 2 : first / (first - last));
        } else if (last < 0) {
            to = std::min(to, first / (first - last));
        }
    }
};

/// The surface may dip a little below the window, whose bottom is only the least of some samples.
constexpr auto lowestDrawn = static_cast<float>(Camera::floorHeight);

} // namespace

ColumnTracer::ColumnTracer(const SurfaceScene& scene, int rows)
    : scene_(scene), depths_(rows, INFINITY), firstRow_(rows) {}

inline void ColumnTracer::fillRows(Station from, Station to) {
    // Row r is probed at r + ½.
    const auto rows = static_cast<float>(depths_.size());
    const auto firstBelow = [rows](float row) {
        return static_cast<int>(std::clamp(row + 0.5F, 0.F, rows));
    };
    const int first = firstBelow(std::min(from.row, to.row));
    const int end = firstBelow(std::max(from.row, to.row));
    if (first == end) {
        return;
    }
    const float slope = (to.depth - from.depth) / (to.row - from.row);
    float depth = from.depth + slope * (static_cast<float>(first) + 0.5F - from.row);
    for (int row = first; row < end; ++row) {
        depths_[row] = std::min(depths_[row], depth);
        depth += slope;
    }
    firstRow_ = std::min(firstRow_, first);
    endRow_ = std::max(endRow_, end);
}

void ColumnTracer::trace(float across) {
    if (firstRow_ < endRow_) {
        std::fill(depths_.begin() + firstRow_, depths_.begin() + endRow_, INFINITY);
    }
    firstRow_ = static_cast<int>(depths_.size());
    endRow_ = 0;
    const Camera& camera = scene_.camera;
    const double reach = norm(camera.sides);
    const std::optional<Range> ground =
        clipLine(camera.right * across, leftOf(camera.right), {-reach, reach},
                 {-camera.sides / 2, camera.sides / 2});
    if (!ground) {
        return;
    }
    const GroundSampler sampler(scene_);
    const int steps = static_cast<int>(ground->length() * sampler.cellsPerPixel()) + 1;
    const GroundWalk walk{across, static_cast<float>(ground->low),
                          static_cast<float>(ground->length() / steps), steps + 1};
    heights_.resize(walk.count);
    sampleWalk(sampler, walk, scene_.heights.data(), heights_.data());
    const bool hasHoles = !scene_.terrain.defined.empty();
    if (hasHoles) {
        defined_.resize(walk.count);
        sampleWalk(sampler, walk, scene_.terrain.defined.data(), defined_.data());
    }

    const auto middleRow = static_cast<float>(2 * camera.centre.y);
    const auto rowsPerDepth = static_cast<float>(2 * camera.sinTilt);
    const auto rowsPerHeight = static_cast<float>(2 * camera.rise * camera.cosTilt);
    for (int step = 0; step < steps; ++step) {
        const float first = heights_[step];
        const float last = heights_[step + 1];
        StepPart part;
        part.keepPositive(1 - first, 1 - last);
        part.keepPositive(first - lowestDrawn, last - lowestDrawn);
        if (hasHoles) {
            part.keepPositive(defined_[step] - 0.5F, defined_[step + 1] - 0.5F);
        }
        const auto station = [&](float share) {
            // In this form two steps agree to the last bit where they meet, and leave no gap.
            const float height = (1 - share) * first + share * last;
            const float depth = walk.firstDepth + (static_cast<float>(step) + share) * walk.stride;
            return Station{depth, middleRow - depth * rowsPerDepth - height * rowsPerHeight};
        };
        if (part.from < part.to) {
            fillRows(station(part.from), station(part.to));
        }
    }
}

} // namespace lambdascope
