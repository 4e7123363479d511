#include "core/plane/landscape/sight.h"

#include "core/plane/landscape/camera.h"

namespace lambdascope {
namespace {

struct BallStop {
    Point at;
    PenalisedSum sum;
};

/// Follows the ray from just above the ball to the eye, until it leaves the box.
bool isBallHidden(const Terrain& terrain, const Camera& camera, const BallStop& ball) {
    const double stride = 0.006 * std::max(camera.sides.x, camera.sides.y);
    const Point toEye = camera.towardsEye(stride);
    const Point step{toEye.x * terrain.grid.box.width(), toEye.y * terrain.grid.box.height()};
    const double climb = stride * camera.sinTilt / camera.cosTilt / camera.rise;
    double height = terrain.heightAt(ball.at, ball.sum) + 0.005;
    for (Point p = ball.at + step; height < 1 && terrain.grid.box.contains(p); p += step) {
        height += climb;
        if (terrain.heightAt(p, ball.sum) > height) {
            return true;
        }
    }
    return false;
}

} // namespace

SurfaceAngles clearestAngles(const Terrain& terrain, const Analysis& analysis) {
    std::vector<BallStop> stops;
    double next = 0;
    for (const PathBranch& branch : analysis.branches) {
        for (const PathPoint& point : branch) {
            if (point.measures.lambda >= next) {
                stops.push_back({point.x, analysis.scene->penalty().at(point.measures.lambda)});
                next = 3.1 * point.measures.lambda;
            }
        }
    }
    SurfaceAngles best;
    double leastCost = INFINITY;
    for (const double tilt : {32.0, 40.0, 48.0, 56.0, 64.0, 72.0}) {
        for (const double turn : {30.0, -30.0, 60.0, -60.0, 120.0, -120.0, 150.0, -150.0}) {
            const Camera camera =
                Camera::fitted({turn, tilt}, groundAspect(terrain), {{0, 0}, {1000, 1000}});
            const auto hidden = std::ranges::count_if(
                stops, [&](const BallStop& stop) { return isBallHidden(terrain, camera, stop); });
            // One more sight of the ball is worth any tilt and turn.
            const double cost = 4 * static_cast<double>(hidden) + tilt / 12 + std::abs(turn) / 240;
            if (cost < leastCost) {
                leastCost = cost;
                best = {turn, tilt};
            }
        }
    }
    return best;
}

} // namespace lambdascope
