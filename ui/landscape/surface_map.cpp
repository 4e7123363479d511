#include "ui/landscape/surface_map.h"

#include "ui/paint/polyline.h"

namespace lambdascope {
namespace {

/// The pixels between the points of a line that are tested for being hidden.
constexpr double drapeStride = 2.5;

const QPointF lineBreak(NAN, NAN);

} // namespace

SurfaceMap::SurfaceMap(const Terrain& terrain, PenalisedSum sum, const Camera& camera,
                       const SurfaceImage& image, QPointF origin, double density)
    : terrain_(terrain), sum_(sum), camera_(camera), image_(image), origin_(origin),
      density_(density) {}

Point SurfaceMap::shareOf(Point p) const {
    const Box& view = terrain_.grid.box;
    return {(p.x - view.min.x) / view.width(), (p.y - view.min.y) / view.height()};
}

double SurfaceMap::heightAt(Point p) const {
    const double height = terrain_.heightAt(p, sum_);
    return height >= Camera::floorHeight && height <= 1 ? height : NAN;
}

QPointF SurfaceMap::pixel(Point p, double height) const {
    const Point at = camera_.pixel(shareOf(p), height);
    return {at.x, at.y};
}

bool SurfaceMap::shows(Point p, QPointF pixel, double thickness) const {
    // What lies on the surface must not be hidden by the pixel that it lies in.
    const double margin = thickness + 0.006 * norm(camera_.sides) + 1 / camera_.sinTilt;
    const QPointF inImage = (pixel - origin_) * density_;
    return isFinite(pixel) &&
           !image_.hides({inImage.x(), inImage.y()}, camera_.depth(shareOf(p)) * density_,
                         margin * density_);
}

bool SurfaceMap::isBehindWall(Point p, double reach) const {
    const Box& box = terrain_.grid.box;
    const Point share = shareOf(p) + camera_.towardsEye(reach);
    const double climb = terrain_.heightAt(box.at(share.x, share.y), sum_) - heightAt(p);
    return climb * camera_.rise * camera_.cosTilt > reach * (1 + camera_.sinTilt);
}

void SurfaceMap::drape(Point from, Point to, int halvings, QPolygonF& pixels) const {
    const double first = terrain_.heightAt(from, sum_);
    const double last = terrain_.heightAt(to, sum_);
    const bool isSteep = std::abs(last - first) * camera_.rise * camera_.cosTilt > drapeStride;
    if (halvings > 0 && isSteep && std::min(first, last) < 1) {
        drape(from, (from + to) / 2, halvings - 1, pixels);
        drape((from + to) / 2, to, halvings - 1, pixels);
        return;
    }
    if (const QPointF end = pixel(to, heightAt(to)); shows(to, end)) {
        pixels.append(end);
    } else if (!pixels.isEmpty() && isFinite(pixels.last())) {
        pixels.append(lineBreak);
    }
}

QPolygonF SurfaceMap::draped(const Polyline& line) const {
    QPolygonF pixels;
    for (const Polyline& piece : clipPolyline(line, terrain_.grid.box)) {
        drape(piece.front(), piece.front(), 0, pixels);
        for (std::size_t i = 1; i < piece.size(); ++i) {
            const Point way = piece[i] - piece[i - 1];
            const double onGround = distance(camera_.onGround(shareOf(piece[i])),
                                             camera_.onGround(shareOf(piece[i - 1])));
            const int steps = 1 + static_cast<int>(onGround / drapeStride);
            for (int step = 0; step < steps; ++step) {
                drape(piece[i - 1] + way * step / steps, piece[i - 1] + way * (step + 1) / steps, 5,
                      pixels);
            }
        }
        pixels.append(lineBreak);
    }
    return pixels;
}

QPolygonF SurfaceMap::upright(Point p, Range heights) const {
    QPolygonF pixels;
    const int steps = 1 + static_cast<int>(heights.length() * camera_.rise / drapeStride);
    for (int step = 0; step <= steps; ++step) {
        const QPointF at = pixel(p, heights.low + heights.length() * step / steps);
        pixels.append(shows(p, at) ? at : lineBreak);
    }
    return pixels;
}

QPolygonF SurfaceMap::onFloor(const Polyline& line) const {
    QPolygonF pixels;
    for (const Polyline& piece : clipPolyline(line, terrain_.grid.box)) {
        for (const Point p : piece) {
            pixels.append(pixel(p, Camera::floorHeight));
        }
        pixels.append(lineBreak);
    }
    return pixels;
}

} // namespace lambdascope
