#include "core/plane/geometry/polyline.h"

namespace lambdascope {

std::optional<Range> clipLine(Point origin, Point direction, Range range, const Box& box) {
    for (const auto axis : {&Point::x, &Point::y}) {
        const double toMin = box.min.*axis - origin.*axis;
        const double toMax = box.max.*axis - origin.*axis;
        const double speed = direction.*axis;
        if (speed != 0) {
            range.low = std::max(range.low, std::min(toMin / speed, toMax / speed));
            range.high = std::min(range.high, std::max(toMin / speed, toMax / speed));
        } else if (toMin > 0 || toMax < 0) {
            return std::nullopt;
        }
    }
    return range.low <= range.high ? std::optional(range) : std::nullopt;
}

std::vector<Polyline> clipPolyline(const Polyline& line, const Box& box) {
    std::vector<Polyline> pieces;
    bool joined = false;
    for (std::size_t i = 1; i < line.size(); ++i) {
        const Point from = line[i - 1];
        const Point step = line[i] - from;
        const std::optional<Range> kept =
            std::isfinite(step.x + step.y) ? clipLine(from, step, {0, 1}, box) : std::nullopt;
        if (kept) {
            if (!joined) {
                pieces.push_back({from + step * kept->low});
            }
            pieces.back().push_back(kept->high == 1 ? line[i] : from + step * kept->high);
        }
        joined = kept && kept->high == 1;
    }
    return pieces;
}

Polyline clipRing(const Polyline& ring, Point normal, double offset) {
    Polyline kept;
    for (std::size_t i = 1; i < ring.size(); ++i) {
        const double before = dot(normal, ring[i - 1]) - offset;
        const double after = dot(normal, ring[i]) - offset;
        if ((before <= 0) != (after <= 0)) {
            kept.push_back(ring[i - 1] + (ring[i] - ring[i - 1]) * (before / (before - after)));
        }
        if (after <= 0) {
            kept.push_back(ring[i]);
        }
    }
    if (kept.size() < 3) {
        return {};
    }
    kept.push_back(kept.front());
    return kept;
}

Polyline clipRing(Polyline ring, const Box& box) {
    for (const Point axis : {Point{1, 0}, Point{0, 1}}) {
        ring = clipRing(ring, axis, dot(axis, box.max));
        ring = clipRing(ring, -axis, -dot(axis, box.min));
    }
    return ring;
}

double signedArea(const Polyline& ring) {
    double twice = 0;
    for (std::size_t i = 2; i < ring.size(); ++i) {
        twice += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
    }
    return twice / 2;
}

bool ringContains(const Polyline& ring, Point p) {
    bool inside = false;
    for (std::size_t i = 1; i < ring.size(); ++i) {
        const Point a = ring[i - 1];
        const Point b = ring[i];
        if ((a.y > p.y) != (b.y > p.y) && (cross(b - a, p - a) > 0) == (b.y > a.y)) {
            inside = !inside;
        }
    }
    return inside;
}

} // namespace lambdascope
